import type { StopReason } from "../../solver/problem.js";
import type { RosterSolution } from "../problem.js";
import { anneal, type Cooling, type Pace, scaleOf } from "./anneal.js";
import { type Board, type Layout, leftCount } from "./board.js";
import { needsOf, totalOf } from "./bounds.js";
import { emptyRow, type RosterModel, type Row } from "./model.js";
import { evenPlan, fill } from "./plan.js";
import { type Proofs, sum } from "./proofs.js";
import { RotatingBoard } from "./rotating-board.js";
import type { RosterSearch } from "./search.js";
import { completed, trimmed } from "./settle.js";
import { layoutOf, warmLayouts, withPins } from "./starts.js";
import { WeeklyBoard } from "./weekly-board.js";

const FIT: Cooling = { heat: [0.5, 0.05], faultWeight: [2, 10], focus: 0.7 };
const POLISH: Cooling = { heat: [0.4, 0.012], faultWeight: [1, 4], focus: 0 };
const MEND: Cooling = { heat: [0.02, 0.02], faultWeight: [4, 200], focus: 0.9 };
/** A duty on the bench costs more than any preference, and in the end less than any broken rule. */
const BENCH_COST = 20;
const WITH_BENCH: Cooling = { heat: [2, 0.003], faultWeight: [40, 40_000], focus: 0.3 };

/** Moves for each duty in the first round. Each round makes `GROWTH` times as many as the last. */
const FIRST_MOVES = 200;
const GROWTH = 5;
const SMALLEST_SIZE = 40;
const ROUNDS_WITHOUT_LIMIT = 3;
const MOST_ROUNDS = 7;

/** Rounds of growing length. Each looks for fewer lines, or more duties covered, and then for a lower cost. */
export class Campaign {
  /** By group: the best legal lines so far. A rotation may have none. */
  private layouts: (Layout | null)[];
  private readonly scale: number;
  /** Multiplies the weight of broken rules. It rises when a round cannot mend what it broke. */
  private caution = 1;
  private boundFor = Infinity;

  constructor(
    private readonly model: RosterModel,
    private readonly search: RosterSearch,
    private readonly proofs: Proofs,
  ) {
    this.layouts = model.groups.map(() => null);
    this.scale = scaleOf(model.flat);
  }

  /** Legal lines at once, with no search. */
  begin(): void {
    const { model } = this;
    const { warmStart } = model.problem;
    const sizes = this.sizesFor(model.groups.map((group) => needsOf(group, model.flat)[0].lines));
    if (!model.rotating)
      for (const [index, group] of model.groups.entries())
        this.keep(index, this.settled(fill(group, evenPlan(group, sizes[index])), sizes[index]));
    if (warmStart) {
      const warm = warmLayouts(model, warmStart);
      const isRightSize = sum(warm.map(({ rows }) => rows.length)) === model.freeLineCount;
      if (isRightSize) this.offer(warm.map((layout) => this.settled(layout, layout.rows.length)));
      else if (model.freeLineCount === undefined)
        for (const [index, layout] of warm.entries()) this.keep(index, this.settled(layout, Infinity), true);
    }
    this.offer(this.layouts);
  }

  run(): StopReason {
    const { search } = this;
    const rounds = search.isLimited ? MOST_ROUNDS : ROUNDS_WITHOUT_LIMIT;
    let [idleRounds, movesPerMillisecond] = [0, Infinity];
    for (let round = 0; round < rounds && !search.stopReason() && (idleRounds < 2 || round < 4); round++) {
      const [before, movesPerDuty] = [search.best, FIRST_MOVES * GROWTH ** round];
      this.size(movesPerDuty);
      if (this.isProven()) return "OPTIMAL";

      const planned = movesPerDuty * Math.max(SMALLEST_SIZE, sum(this.model.groups.map(({ size }) => size)));
      const affordable = Math.min(search.movesLeft, search.millisecondsLeft * movesPerMillisecond);
      // One long cooling beats two short ones, so a round that would leave too little for the next takes it all.
      const isLast = affordable < planned * (1 + GROWTH);
      const [from, startedAt] = [search.movesMade, performance.now()];
      this.polish(isLast ? Infinity : planned);
      movesPerMillisecond = (search.movesMade - from + 1) / (performance.now() - startedAt);
      if (this.isProven()) return "OPTIMAL";
      if (isLast)
        return (
          search.stopReason() ??
          (affordable < search.movesMade - from + search.movesLeft ? "TIME_LIMIT" : "EFFORT_LIMIT")
        );
      idleRounds = search.best === before ? idleRounds + 1 : 0;
    }
    return search.stopReason() ?? "CONVERGED";
  }

  private isProven(): boolean {
    const { search, proofs, model } = this;
    if (search.best?.uncovered.length !== model.hopeless.size) search.diagnosis ??= proofs.diagnose();
    if (!search.isSound) return false;
    const lineCount = (search.best as RosterSolution).lines.length;
    if (lineCount < this.boundFor) search.raiseBound(proofs.costApart + sum(proofs.leastCosts(lineCount)));
    this.boundFor = lineCount;
    return search.isBoundMet && (model.freeLineCount !== undefined || lineCount === proofs.fewestLines);
  }

  /** Each group's share of the lines asked for, given what each needs. Extra lines go where lines are paid most. */
  private sizesFor(needed: number[]): number[] {
    const { groups, freeLineCount = sum(needed) } = this.model;
    const pay = groups.map((group) => totalOf(group, (duty) => duty.paidMinutes));
    const sizes = [...needed];
    const highest = (scoreOf: (size: number, index: number) => number): number => {
      const scores = sizes.map(scoreOf);
      return scores.indexOf(Math.max(...scores));
    };
    for (let count = sum(sizes); count < freeLineCount; count++)
      sizes[highest((size, index) => pay[index] / (size + 1))]++;
    for (let count = sum(sizes); count > freeLineCount; count--)
      sizes[highest((size, index) => (size > 0 ? size / groups[index].size : -1))]--;
    return sizes;
  }

  private size(movesPerDuty: number): void {
    const { model, search } = this;
    const { groups, freeLineCount } = model;
    if (freeLineCount === undefined) {
      for (const index of groups.keys())
        this.keep(index, this.fewest(index, this.layouts[index], movesPerDuty));
      this.offer(this.layouts);
    } else if (
      search.best?.uncovered.length !== model.hopeless.size ||
      search.best.lines.length !== model.problem.lineCount
    ) {
      const least = groups.map((_, index) =>
        groups.length > 1 ? this.fewest(index, null, movesPerDuty) : null,
      );
      const sizes = this.sizesFor(
        least.map(
          (layout, index) => layout?.rows.length ?? (groups.length > 1 ? this.proofs.floors[index].lines : 0),
        ),
      );
      this.offer(
        sizes.map((size, index) => {
          const layout = least[index];
          const spare = size - (layout?.rows.length ?? Infinity);
          if (layout && (spare === 0 || (spare > 0 && model.meter.allows(emptyRow()))))
            return { ...layout, rows: [...layout.rows, ...Array.from({ length: spare }, emptyRow)] };
          return this.fit(index, size, movesPerDuty, true) ?? this.layouts[index];
        }),
      );
    }
  }

  /** Tries the proven fewest lines, then steps up ever faster, and halves the way back from any success. */
  private fewest(index: number, known: Layout | null, movesPerDuty: number): Layout | null {
    const floor = this.proofs.floors[index];
    const isFull = (layout: Layout | null): boolean =>
      layout !== null && leftCount(layout) <= floor.uncovered;
    let [best, low, step] = [known, floor.lines, 0];
    const high = (): number => (best && isFull(best) ? best.rows.length : 3 * floor.lines + 8);
    while (low < high() && !this.search.stopReason()) {
      const lines = low + Math.min(step, (high() - low) >> 1);
      const layout = this.fit(index, lines, movesPerDuty, false);
      if (isBetter(layout, best)) best = layout;
      if (!layout || !isFull(layout) || layout.rows.length > lines) [low, step] = [lines + 1, 2 * step + 1];
    }
    if (isFull(best) || !this.model.rotating || this.search.stopReason()) return best;
    const partial = this.fit(index, best?.rows.length ?? floor.lines, movesPerDuty, true);
    return isBetter(partial, best) ? partial : best;
  }

  /** Legal lines for one group, from a fresh plan with so many. Unless that number `isFirm`, weekly lines may be more. */
  private fit(index: number, lines: number, movesPerDuty: number, isFirm: boolean): Layout | null {
    const { model, search } = this;
    const group = model.groups[index];
    const moves = movesPerDuty * Math.max(SMALLEST_SIZE, group.size);
    const plan = this.proofs.planners[index].plan(lines) ?? evenPlan(group, lines);
    const cool = (start: Layout, cooling: Cooling): Layout => {
      const board = this.boardOf([start]);
      this.cool(board, cooling, { ...search.pace(moves, 0.3), untilSound: true });
      return board.layouts()[0];
    };
    const start = withPins(model, fill(group, plan));
    const layout = cool(start, leftCount(start) > 0 ? WITH_BENCH : FIT);
    const settled = this.settled(layout, isFirm ? lines : Infinity);
    if (settled || !isFirm) return settled;
    return this.settled(cool({ ...layout, spareSeats: 1 + (lines >> 1) }, WITH_BENCH), lines);
  }

  private polish(moves: number): void {
    const { search, layouts, caution } = this;
    if (!layouts.every((layout) => layout !== null) || search.stopReason()) return;
    const board = this.boardOf(layouts, this.model.apart);
    const [from, to] = POLISH.faultWeight;
    const hasBench = layouts.some((layout) => leftCount(layout) > 0);
    const cooling: Cooling = hasBench
      ? WITH_BENCH
      : { ...POLISH, faultWeight: [caution * from, caution * to] };
    const before = search.movesMade;
    this.cool(board, cooling, search.pace(moves, 0.97));
    if (!hasBench)
      this.cool(board, MEND, { ...search.pace((search.movesMade - before) / 4), untilSound: true });
    if (board.troubledRows().length > 0) this.caution *= 4;
    this.offer(board.layouts().map((layout) => this.settled(layout, layout.rows.length)));
  }

  private cool(board: Board, cooling: Cooling, pace: Pace): void {
    board.benchCost = BENCH_COST * this.scale;
    anneal(board, this.scale, cooling, this.search.random, pace);
  }

  /** `outside` are the roster's other lines, where the board has all the rest. */
  private boardOf(layouts: Layout[], outside?: Row[]): Board {
    const { model } = this;
    if (model.rotating) return new RotatingBoard(model, layouts[0]);
    const rosterSize = outside
      ? outside.length + sum(layouts.map(({ rows }) => rows.length))
      : this.proofs.fewestLines;
    return new WeeklyBoard(model, layouts, rosterSize, outside);
  }

  /** Legal lines made of these. A rotation is legal as it is, or of no use. */
  private settled(layout: Layout, mostLines: number): Layout | null {
    const { model } = this;
    if (model.rotating) return this.boardOf([layout]).isLegal() ? layout : null;
    const isFree = model.freeLineCount === undefined;
    const full = completed(model, trimmed(model, layout), isFree ? Infinity : mostLines);
    return isFree ? { ...full, rows: full.rows.filter((row) => row.some(Boolean)) } : full;
  }

  private keep(index: number, layout: Layout | null, winsTies = false): void {
    const known = this.layouts[index];
    if (winsTies ? !isBetter(known, layout) : isBetter(layout, known)) this.layouts[index] = layout;
  }

  /** Offers these to the search, and goes on from them if they are its new best. */
  offer(layouts: (Layout | null)[]): void {
    if (!layouts.every((layout) => layout !== null)) return;
    const rows = layouts.flatMap((layout) => (this.model.rotating ? layout.rows : inOrder(layout.rows)));
    if (this.search.offer([...this.model.apart, ...rows])) this.layouts = [...layouts];
  }

  offerRows(rows: Row[]): void {
    const { groups, flat } = this.model;
    const groupOf = (row: Row): number =>
      flat.singleDepot
        ? Math.max(
            0,
            groups.findIndex(({ depot }) => depot === row.find(Boolean)?.depot),
          )
        : 0;
    this.offer(
      groups.map((group, index) =>
        layoutOf(
          group,
          rows.filter((row) => groupOf(row) === index),
        ),
      ),
    );
  }
}

function isBetter(layout: Layout | null, known: Layout | null): boolean {
  if (!layout || !known) return layout !== null;
  return (leftCount(layout) - leftCount(known) || layout.rows.length - known.rows.length) < 0;
}

/** From the earliest line to the latest. */
function inOrder(rows: Row[]): Row[] {
  const signOnOf = (row: Row): number => row.find(Boolean)?.signOn ?? Number.MAX_VALUE;
  return rows.toSorted((a, b) => signOnOf(a) - signOnOf(b));
}
