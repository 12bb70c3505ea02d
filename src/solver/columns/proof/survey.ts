import type { Model } from "../../model.js";
import { Random } from "../../random.js";
import { Grid } from "../completions/grid.js";
import { type Section, sectionsOf } from "../completions/sections.js";
import type { Pace } from "../jobs/pace.js";
import type { Rows } from "../rows.js";
import { type DutyListener, Walk } from "../walk/walk.js";

/** The search from one row is broken off this soon at first, to look at the clock. What it has learnt is kept. */
const STEPS_AT_ONCE = 20_000;

export interface SurveyGuide {
  /** Read before each search. It may fall. */
  bar: number;
  /** It may hear of a duty more than once. */
  onDuty: DutyListener;
  /** Called after each search with the share of the rows done. False gives up. */
  onProgress(share: number): boolean;
}

export interface FoundDuty {
  rows: number[];
  cost: number;
  /** In each limit on the schedule. */
  weights: Float64Array;
  reducedCost: number;
}

/** Walks every legal duty of some rows whose reduced cost is below a bar. */
export class Survey {
  readonly walk: Walk;
  private readonly model: Model;
  private readonly sections: Section[];
  private readonly pace: Pace;
  private readonly rowCount: number;

  /** `tableSteps` are for filling the tables of all homes once. */
  constructor(model: Model, rows: Rows, tableSteps: number, pace: Pace) {
    const grid = Grid.of(model.bending(false));
    const plan = { links: null, leanings: null, stepsPerRow: tableSteps / rows.count, mostHomes: Infinity };
    this.model = grid.model;
    this.pace = pace;
    this.rowCount = rows.count;
    this.walk = new Walk(grid, rows.count);
    this.sections = sectionsOf(grid, rows, plan, pace);
  }

  /** What filling the tables of all homes takes. */
  get tableSteps(): number {
    return this.sections.reduce((sum, { table, starts }) => sum + table.steps * starts.size, 0);
  }

  get canBeFiner(): boolean {
    return this.sections.some(({ isFinest }) => !isFinest);
  }

  /** False if it was given up. */
  run(guide: SurveyGuide): boolean {
    const { walk, pace } = this;
    const random = new Random(0);
    let done = 0;
    for (const { table, starts } of this.sections) {
      for (const [home, rows] of random.shuffle([...starts])) {
        const signOnOf = (row: number): number => this.model.day.signOn[table.network.rows.task[row]];
        // Latest first, so that each filling of the table can leave out more of the day's end.
        const inTurn = rows.toSorted((a, b) => signOnOf(b) - signOnOf(a));
        walk.fill(table, home, signOnOf(inTurn[0]));
        walk.setOut(home);
        for (const row of inTurn) {
          for (let steps = STEPS_AT_ONCE, isDone = false; !isDone; steps *= 1.5) {
            walk.from(row, guide.bar, steps, guide.onDuty);
            isDone = !walk.isCut;
            done += Number(isDone);
            walk.charge(pace);
            if (pace.mustStop() || !guide.onProgress(done / this.rowCount)) return false;
            walk.refillIfStale(signOnOf(row));
          }
        }
      }
    }
    return true;
  }

  /**
   * Lists the duties below a bar. `barFor` is asked now and then for the bar from here on, which may only fall; null
   * gives up, and so is the answer.
   */
  list(
    bar: number,
    barFor: (found: number, share: number, bar: number) => number | null,
  ): FoundDuty[] | null {
    const { limits, evaluator } = this.model;
    const seen = new Set<string>();
    let found: FoundDuty[] = [];
    let first = -1;
    const guide: SurveyGuide = {
      bar,
      onDuty: (path, length, cost, reducedCost) => {
        if (path[0] !== first) seen.clear();
        first = path[0];
        const rows = Array.from(path.subarray(0, length));
        this.walk.steps += 5;
        if (seen.size === seen.add(rows.join()).size) return true;
        found.push({
          rows,
          cost,
          weights: limits.weigh(evaluator, this.walk.firstTask).slice(),
          reducedCost,
        });
        return true;
      },
      onProgress: (share) => {
        const next = barFor(found.length, share, guide.bar);
        if (next === null) return false;
        if (next < guide.bar) found = found.filter(({ reducedCost }) => reducedCost < next);
        guide.bar = next;
        return true;
      },
    };
    return this.run(guide) ? found : null;
  }
}
