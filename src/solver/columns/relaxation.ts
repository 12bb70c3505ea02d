import type { Model } from "../model.js";
import type { Random } from "../random.js";
import { COEFFICIENTS_PER_STEP, type Pace } from "./jobs/pace.js";
import { Master } from "./master/master.js";
import { BeamPricer } from "./pricing/beam-pricer.js";
import { Network } from "./pricing/network.js";
import { type Reserve, ReservePricer } from "./proof/reserve.js";
import { Rows } from "./rows.js";
import { tuning } from "./tuning.js";

/** The network is built again once this share of its rows is left. */
const REBUILD_BELOW = 0.6;
/** Convergence is judged over this many rounds. */
const WINDOW = 10;

/** A duty of an earlier relaxation, with its value there. */
export interface Hint {
  tasks: number[];
  value: number;
}

/** What a relaxation can teach the jobs after it. */
export interface Lessons {
  /** By task of the day; NaN for tasks outside the part. */
  duals: Float64Array;
  hints: Hint[];
}

/** Some of the day's tasks, to be covered afresh. Plain data. */
export interface Part {
  /** How the best schedule covers them now. */
  duties: number[][];
  uncovered: number[];
  /** By task of the day: what it is thought to be worth. */
  duals: Float64Array;
  /** Pairs of tasks that are to stay one after the other. */
  links: [number, number][];
  hints: Hint[];
  reserve: Reserve | null;
  /** By limit on the schedule. Two more rows may follow, which cap the number of duties and its negative. */
  room: Float64Array;
  /** The cost of a typical duty. */
  scale: number;
}

/** Column generation over a part: the master and the pricer, taking turns. */
export class Relaxation {
  readonly rows: Rows;
  readonly master: Master;
  /** Of the relaxation's value over the rows still to cover. */
  estimate = Infinity;
  private readonly model: Model;
  private readonly random: Random;
  private readonly pace: Pace;
  private pricer: BeamPricer;
  private readonly reservePricer: ReservePricer | null;
  private rounds = 0;
  private depth = 1;
  private isFlooded = false;

  constructor(model: Model, part: Part, random: Random, pace: Pace) {
    this.model = model;
    this.random = random;
    this.pace = pace;
    this.rows = new Rows(model, [...part.duties.flat(), ...part.uncovered]);
    const duals = Float64Array.from(this.rows.task, (task) => part.duals[task]);
    this.master = new Master(model, this.rows, part.room, new Float64Array(), duals, part.scale, random);
    for (const link of part.links) {
      const [before, after] = this.rows.of(link) as number[];
      if (this.rows.demand[before] === 1 && this.rows.demand[after] === 1)
        this.master.links.join(before, after);
    }
    for (const { tasks, value } of part.hints) {
      const rows = this.rows.of(tasks);
      if (rows) this.master.include(rows, value);
    }
    const isWarm = part.hints.some((hint) => hint.value > 0);
    for (const duty of part.duties) this.master.include(this.rows.of(duty) as number[], isWarm ? 0 : 1);
    this.master.includeSingles();
    this.pricer = this.newPricer();
    this.reservePricer =
      part.reserve && new ReservePricer(part.reserve, this.rows, this.master, model.day.tasks.length);
  }

  get network(): Network {
    return this.pricer.network;
  }

  settle(passes: number, step: number = tuning.step): void {
    this.master.steps = 0;
    this.estimate = this.master.solve(passes, step);
    this.pace.spend(this.master.steps / COEFFICIENTS_PER_STEP);
  }

  /** Solves the master closely, unless pricing is still far from done: its duals would then be worse, not better. */
  polish(): void {
    if (!this.isFlooded) this.settle(tuning.polishPasses);
  }

  /** From now on the beam is several times wider, and slower by more than that. */
  deepen(): void {
    if (this.depth > 1) return;
    this.depth = tuning.deepening;
    this.pricer = this.newPricer();
  }

  /** Prices once and solves the master again. Gives the number of new columns. */
  round(step: number = tuning.step): number {
    const { reservePricer } = this;
    let added = 0;
    if (reservePricer) {
      reservePricer.steps = 0;
      added += reservePricer.price();
      this.pace.spend(reservePricer.steps);
    }
    if (!reservePricer || added === 0 || ++this.rounds % tuning.roundsPerBeam === 0)
      added += this.priceByBeam(tuning.columnsPerRow, -this.master.tolerance);
    this.isFlooded = added > tuning.flood * this.network.live.length;
    this.settle(tuning.passesPerRound, step);
    return added;
  }

  /** Runs rounds until the estimate moves by less than `tolerance` of itself over a window, or `isOver`. */
  converge(tolerance: number, isOver: () => boolean): void {
    const estimates: number[] = [];
    do {
      // While columns flood in, duals that move slowly keep them useful.
      this.round(this.isFlooded ? tuning.floodStep : tuning.step);
      estimates.push(this.estimate);
      const recent = estimates.slice(-WINDOW);
      const drift = Math.max(...recent) - Math.min(...recent);
      if (
        recent.length === WINDOW &&
        drift <= tolerance * Math.max(Math.abs(this.estimate), this.master.scale)
      )
        return;
    } while (estimates.length < tuning.mostRounds && !isOver() && !this.pace.mustStop());
  }

  /** Adds duties that are of no use to the relaxation, but might be to a cover that is `gap` dearer. */
  harvest(gap: number): void {
    const { master, reservePricer } = this;
    for (let round = 0; round < tuning.harvestRounds && !this.pace.mustStop(); round++) {
      master.shake(tuning.harvestShake * master.scale);
      this.priceByBeam(tuning.harvestPerRow, Math.min(gap, tuning.harvestSlack * master.scale));
    }
    if (!reservePricer) return;
    master.shake(0);
    reservePricer.steps = 0;
    reservePricer.offerBelow(gap);
    this.pace.spend(reservePricer.steps);
  }

  lessons(): Lessons {
    return { duals: this.dualsByTask(), hints: this.hints() };
  }

  private dualsByTask(): Float64Array {
    const duals = new Float64Array(this.model.day.tasks.length).fill(Number.NaN);
    this.rows.members.forEach((twins, row) => {
      for (const task of twins) duals[task] = this.master.multipliers[row];
    });
    return duals;
  }

  /** The columns in use, and those that nearly are. */
  private hints(): Hint[] {
    const { pool, scale } = this.master;
    const hints: Hint[] = [];
    for (let column = 0; column < pool.count; column++) {
      const value = pool.value[column];
      if (!pool.isDuty[column]) continue;
      if (value === 0 && this.master.reducedCost(column) > tuning.nearlyUseful * scale) continue;
      hints.push({ tasks: pool.rowsOf(column).map((row) => this.rows.task[row]), value });
    }
    return hints;
  }

  private priceByBeam(perRow: number, below: number): number {
    const live = this.network.live.filter((row) => this.rows.demand[row] > 0).length;
    if (live < REBUILD_BELOW * this.network.live.length) this.pricer = this.newPricer();
    this.pricer.steps = 0;
    const added = this.pricer.price({
      slack: this.depth * tuning.beamSlack * this.master.scale,
      sample: this.depth * tuning.arcSample,
      perRow,
      below,
    });
    this.pace.spend(this.pricer.steps);
    return added;
  }

  private newPricer(): BeamPricer {
    const network = new Network(this.model, this.rows);
    this.pace.spend(2 * network.arcCount);
    return new BeamPricer(
      network,
      this.master,
      this.random,
      this.depth * tuning.beamWidth,
      this.depth * tuning.buckets,
    );
  }
}
