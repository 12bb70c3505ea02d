import type { Day } from "../../../rules/fast/day.js";
import type { Seconds } from "../../../timetable/timetable.js";
import type { Grid } from "../completions/grid.js";
import type { Home } from "../completions/homes.js";
import { type Junction, type Network, SIGN_OFF } from "../completions/network.js";
import { STEP, STEP_COUNT } from "../completions/phases.js";
import type { Table } from "../completions/table.js";
import { NOTHING, OP } from "../completions/tape.js";
import type { Pace } from "../jobs/pace.js";
import { CLOCK, CLOCK_COUNT } from "./clocks.js";
import { LearntBounds } from "./learnt-bounds.js";
import type { Shortlist } from "./shortlist.js";
import { Trail } from "./trail.js";

const { SOURCE, COST, MOVES, SHIFT, FIRST, LAST, OP_SIZE } = OP;
const { MEAL, LONG } = STEP;
const { SIGN_ON, EARLINESS, PIECE_DUE, CREDIT, AFTER_MEAL } = CLOCK;
const [STEPS, CLOCKS, ENDS, NO_WAY_ON] = [STEP_COUNT, CLOCK_COUNT, SIGN_OFF, NOTHING];

/** Looking up so many cells of a table takes about one step. */
const LOOKS_PER_STEP = 16;
/** A table is filled again once the walk has taken this many times as long as that takes. */
const STALE_AFTER = 2;
/** In minutes: a rise in a bound that is not worth resting it on more clocks. */
const NEGLIGIBLE = 1e-4;

/** Hears of a legal duty below the bar, until its next call. It may lower duals. False ends the search. */
export type DutyListener = (rows: Int32Array, length: number, cost: number, reducedCost: number) => boolean;

/**
 * Searches depth first for legal duties whose reduced cost is below a bar. It prunes by a table, by the trail's clocks
 * and by what it has learnt, and has the evaluator judge what is left; so with a whole table it misses none.
 */
export class Walk {
  /** As a measure of effort. */
  steps = 0;
  /** By row. They may fall at any time, but rise only before `fill` and `setOut`. */
  readonly duals: Float64Array;
  /** By limit on the schedule; then, if the number of duties is fixed, for its cap and its floor. */
  prices = new Float64Array();
  /** With one, only the few best ways on are tried at each task, best first. That is quick, but misses duties. */
  shortlist: Shortlist | null = null;
  /** After `from`: it ran out of steps, or the listener ended it. */
  isCut = false;

  private readonly grid: Grid;
  private readonly day: Day;
  private readonly trail: Trail;
  private readonly learnt: LearntBounds;
  // By depth. `origin` is when the clock of counted time was zero, and `balance` the reduced cost so far by the Rates.
  private readonly pathRows: Int32Array;
  private readonly pathTasks: Int32Array;
  private readonly phase: Int32Array;
  private readonly origin: Float64Array;
  private readonly balance: Float64Array;
  private table!: Table;
  private network!: Network;
  private home!: Home;
  private listener!: DutyListener;
  /** The home that the table was filled for, and how things then stood. */
  private filled: { home: Home; horizon: Seconds; steps: number; worth: number } | null = null;
  private tableSteps = 0;
  private charged = 0;
  private bar = 0;
  /** Ways on go to the shortlist, and are not followed. */
  private isListing = false;
  private lastStep = 0;
  /** The clocks that the bound last given rests on. */
  private blamed = 0;

  constructor(grid: Grid, rowCount: number) {
    this.grid = grid;
    this.day = grid.model.day;
    this.duals = new Float64Array(rowCount);
    this.learnt = new LearntBounds(rowCount);
    this.trail = new Trail(this.day, rowCount + 1);
    this.pathRows = new Int32Array(rowCount + 1);
    this.pathTasks = new Int32Array(rowCount + 1);
    this.phase = new Int32Array(rowCount + 1);
    this.origin = new Float64Array(rowCount + 1);
    this.balance = new Float64Array(rowCount + 1);
  }

  /** Of the duty just heard of. */
  get firstTask(): number {
    return this.pathTasks[0];
  }

  /** Goes on with this table, filled under the present duals for duties of this home that sign on by this time. */
  fill(table: Table, home: Home, lastSignOn: Seconds = Infinity): void {
    const horizon = this.horizonOf(lastSignOn);
    this.table = table;
    this.network = table.network;
    table.fill(home, horizon, this.duals, this.prices);
    this.tableSteps += table.steps;
    this.filled = { home, horizon, steps: this.steps, worth: this.worth() };
  }

  /** A table that has not seen duals fall, or that allows for later duties than are left, still bounds, but prunes less. */
  refillIfStale(lastSignOn: Seconds = Infinity): void {
    const { filled, table } = this;
    if (filled === null || this.steps - filled.steps < STALE_AFTER * table.steps) return;
    if (this.worth() < filled.worth || this.horizonOf(lastSignOn) < filled.horizon)
      this.fill(table, filled.home, lastSignOn);
    else filled.steps = this.steps;
  }

  /** Turns to the duties of a home. The table may be another's, if it is only to guide. */
  setOut(home: Home): void {
    this.home = home;
    this.learnt.forget();
  }

  /** Counts what it has done since the last call. */
  charge(pace: Pace): void {
    pace.walk(this.steps + this.tableSteps - this.charged);
    this.charged = this.steps + this.tableSteps;
  }

  /**
   * Searches the duties that begin with a row, for at most so many steps. Unless it is cut, it gives a bound on
   * their reduced costs, which is below the bar only where the clocks could not rule out a duty that the rules do.
   */
  from(row: number, bar: number, steps: number, listener: DutyListener): number {
    const { grid, day, network, table, prices } = this;
    const task = network.rows.task[row];
    const limits = grid.model.limits.rows;
    let cost = day.tariff.travelRate * day.travelOut[task] - grid.rates.upTo(day.signOn[task]);
    for (let limit = 0; limit < prices.length; limit++) {
      if (limit >= limits.length) cost += limit === limits.length ? prices[limit] : -prices[limit];
      else if (limits[limit].depot === day.depot[task]) cost += prices[limit];
    }
    this.isCut = false;
    this.origin[0] = grid.rates.clock(day.signOn[task]);
    this.balance[0] = cost - this.duals[row];
    const least = this.balance[0] + table.after(row, 0, this.origin[0]);
    if (least >= bar) return least;
    if (this.trail.begin(task) === Infinity) return Infinity;
    this.bar = bar;
    this.listener = listener;
    this.lastStep = this.steps + steps;
    this.pathRows[0] = row;
    this.pathTasks[0] = task;
    this.phase[0] = 0;
    return this.explore(0) + this.balance[0];
  }

  /** Lowers the dual of the row at this depth of the duty just heard of. */
  lower(depth: number, length: number, amount: number): void {
    this.duals[this.pathRows[depth]] -= amount;
    for (let deeper = depth; deeper < length; deeper++) this.balance[deeper] += amount;
  }

  /** A table knows nothing of spread but this. */
  private horizonOf(lastSignOn: Seconds): Seconds {
    return Math.min(this.grid.rates.lastSignOff, lastSignOn + this.day.tolls.most.spread);
  }

  private worth(): number {
    return this.duals.reduce((sum, dual) => sum + dual, 0);
  }

  /** Gives a bound on what finishing adds to the balance at this depth. */
  private explore(depth: number): number {
    if (++this.steps > this.lastStep) this.isCut = true;
    const { shortlist, table, bar, balance } = this;
    if (shortlist === null) return this.tryAll(depth);
    const row = this.pathRows[depth];
    const origin = this.origin[depth];
    const inTime = table.inTimeAfter(row, origin, this.trail.dueAt(depth), Infinity);
    const best = balance[depth] + Math.max(table.after(row, this.phase[depth], origin), inTime);
    // Staying on is mostly best, and then there is no need to look further.
    const stay = this.network.stay[row];
    this.startListing(depth, best + shortlist.staySlack);
    if (stay >= 0) this.cross(depth, stay, false);
    [this.isListing, this.bar] = [false, bar];
    if (shortlist.count[depth] > 0) this.cross(depth, stay, false);
    if (this.isCut) return -Infinity;

    this.startListing(depth, best + shortlist.slack);
    this.tryAll(depth);
    let least = this.bar - balance[depth];
    let { blamed } = this;
    [this.isListing, this.bar] = [false, bar];
    for (let place = 0; place < shortlist.count[depth] && !this.isCut; place++) {
      const way = shortlist.wayAt(depth, place);
      least = Math.min(
        least,
        way === ENDS ? this.signOff(depth) : this.cross(depth, way >> 1, (way & 1) === 1),
      );
      blamed |= this.blamed;
    }
    if (--shortlist.deadEndsLeft < 0) this.isCut = true;
    this.blamed = blamed;
    return least;
  }

  private startListing(depth: number, bar: number): void {
    this.bar = Math.min(this.bar, bar);
    this.isListing = true;
    this.shortlist?.open(depth);
  }

  private list(depth: number, way: number, bound: number): number {
    this.bar = Math.min(this.bar, (this.shortlist as Shortlist).add(depth, way, this.balance[depth] + bound));
    return bound;
  }

  private tryAll(depth: number): number {
    const row = this.pathRows[depth];
    const shared = this.network.shared[row];
    if (this.trail.mustStay(depth, this.pathTasks[depth])) {
      const stay = this.network.stay[row];
      const plain = stay < 0 ? Infinity : this.cross(depth, stay, false);
      const blamed = (stay < 0 ? 0 : this.blamed) | (1 << PIECE_DUE);
      const least = stay < 0 || this.isCut ? plain : Math.min(plain, this.cross(depth, stay, true));
      this.blamed = stay < 0 ? blamed : blamed | this.blamed;
      return least;
    }
    let least = this.follow(depth, this.network.own[row], true);
    if (shared === null || this.isCut) return least;
    const { blamed } = this;
    least = Math.min(least, this.follow(depth, shared, false));
    this.blamed |= blamed;
    return least;
  }

  private follow(depth: number, { node, first, end }: Junction, isOwn: boolean): number {
    const { network, balance } = this;
    const { kernel, opsAt, error } = this.table;
    const { ints, floats } = kernel;
    const { slots, stride } = network.endings;
    const { next } = this.grid.phases;
    const { listSize, landing } = network.tape;
    const phase = this.phase[depth];
    const cell = Math.max(0, network.endSlot[this.pathRows[depth]] - network.slotsIn(this.origin[depth]));
    this.blamed = 0;
    const best = floats[node + phase * stride + cell] - error;
    if (!isOwn && balance[depth] + best >= this.bar) return best;

    let least = Infinity;
    let blamed = 0;
    this.steps += (end - first) / (OP_SIZE * LOOKS_PER_STEP);
    for (let op = opsAt + first; op < opsAt + end && !this.isCut; op += OP_SIZE) {
      const list = (ints[op + MOVES] / listSize) | 0;
      const step = list & (STEPS - 1);
      const after = next[phase * STEPS + step];
      const shift = ints[op + SHIFT];
      const target = ints[op + FIRST];
      if (after < 0 || cell + shift >= slots || target === NO_WAY_ON) continue;
      const source =
        (ints[op + SOURCE] >> 2) +
        landing[phase * 2 * STEPS + list] +
        (shift < 0 ? Math.max(0, cell + shift) : cell);
      let bound = floats[op + COST] + floats[source] - error;
      if (balance[depth] + bound < this.bar) {
        if (target === ENDS) bound = this.signOff(depth);
        else if (isOwn) bound = this.cross(depth, target, (step & MEAL) !== 0);
        else bound = this.depart(depth, op, step, after, cell);
        blamed |= this.blamed;
      }
      if (bound < least) least = bound;
    }
    this.blamed = blamed;
    return least;
  }

  /** Tries the departures of a window. */
  private depart(depth: number, op: number, step: number, phase: number, cell: number): number {
    const { network, balance, day } = this;
    const { kernel, error } = this.table;
    const { ints, floats } = kernel;
    const { slots, stride } = network.endings;
    const { departures, departureSlot, rows, hasOwnArcs } = network;
    const due = this.trail.dueAt(depth);
    const nodes = step & MEAL ? network.afterMealNode : network.departureNode;
    const task = this.pathTasks[depth];
    const first = ints[op + FIRST];
    const last = Math.max(ints[op + LAST], ~ints[op + LAST]);
    const isUnpaid = ints[op + LAST] < 0;
    const cost =
      floats[op + COST] -
      error -
      (isUnpaid && first === last ? network.unpaidUpTo(step, departures.time[first]) : 0);
    const firstCell = cell + ints[op + SHIFT];
    let least = Infinity;
    let blamed = 0;
    this.steps += (last - first) / LOOKS_PER_STEP;
    for (let departure = first; departure <= last && !this.isCut; departure++) {
      const at = isUnpaid ? firstCell : firstCell + departureSlot[departure] - departureSlot[first];
      if (at >= slots) break;
      const before = isUnpaid ? cost + network.unpaidUpTo(step, departures.time[departure]) : cost;
      let bound = before + floats[nodes[departure] + phase * stride + Math.max(0, at)];
      if (due < Infinity && balance[depth] + bound < this.bar) {
        const wanted = this.bar - balance[depth] - before - error;
        const rest = this.table.inTime(nodes[departure], departureSlot[departure], at, due, wanted);
        this.steps += 0.25;
        if (rest >= wanted) {
          bound = before + error + rest;
          blamed |= 1 << AFTER_MEAL;
        }
      }
      if (balance[depth] + bound < this.bar) {
        bound = Infinity;
        for (const row of departures.rows[departure]) {
          const next = rows.task[row];
          const isOwn = day.block[next] === day.block[task] || this.grid.model.referenceNext[task] === next;
          if ((hasOwnArcs && isOwn) || this.isCut) continue;
          bound = Math.min(bound, this.cross(depth, row, (step & MEAL) !== 0));
          blamed |= this.blamed;
        }
      }
      if (bound < least) least = bound;
    }
    this.blamed = blamed;
    return least;
  }

  /** Gives a bound on going on to this row and finishing. */
  private cross(depth: number, row: number, asMeal: boolean): number {
    const { trail, table, learnt, balance, duals } = this;
    const { crossing, phases, rates } = this.grid;
    const before = this.pathTasks[depth];
    const task = this.network.rows.task[row];
    this.steps += 0.25;
    this.blamed = 0;
    if (!crossing.take(before, task, asMeal)) return Infinity;
    const phase = phases.next[this.phase[depth] * STEPS + crossing.step];
    if (phase < 0) return Infinity;
    let origin = this.origin[depth] + crossing.skipped;
    let cost = crossing.cost - (this.network.plan.leanings?.between(this.pathRows[depth], row) ?? 0);
    let blamed = 0;
    if (phases.all[phase].isLong) {
      cost += rates.longUnpaid * (crossing.unpaid - crossing.rest);
      if (crossing.step & LONG && !phases.all[this.phase[depth]].isLong && this.phase[depth] !== 0) {
        const skipped = this.origin[depth] - rates.clock(trail.clocks[SIGN_ON]);
        cost += (rates.longUnpaid * skipped) / (1 + rates.lengthening);
        if (skipped > 0) blamed = 1 << EARLINESS;
      }
    }
    this.blamed = blamed;
    let rough = table.after(row, phase, origin);
    if (balance[depth] + cost - duals[row] + rough >= this.bar) return cost - duals[row] + rough;

    this.steps += 0.5;
    trail.blamed = blamed;
    cost += trail.extend(depth, before, task, crossing.gap, asMeal);
    const { inherited, clocks } = trail;
    if (trail.credited < crossing.rest && cost < Infinity) {
      origin -= crossing.rest - trail.credited;
      rough = table.after(row, phase, origin);
      trail.blamed |= (1 << SIGN_ON) | (1 << CREDIT);
    }
    this.blamed = blamed = trail.blamed;
    const wanted = this.bar - (balance[depth] + cost - duals[row]);
    if (rough >= wanted) return cost - duals[row] + rough;
    const inTime = table.inTimeAfter(row, origin, trail.dueAt(depth + 1), wanted);
    if (inTime >= wanted) {
      this.blamed |= inherited & (1 << AFTER_MEAL);
      return cost - duals[row] + inTime;
    }
    const state = row * phases.all.length + phase;
    const at = (depth + 1) * CLOCKS;
    let rest = learnt.recall(state, origin, clocks, at, wanted);
    if (rest >= wanted) this.blamed = learnt.blamed;
    else if (this.isListing)
      return this.list(depth, 2 * row + Number(asMeal), cost - duals[row] + Math.max(rough, inTime));
    else {
      this.pathRows[depth + 1] = row;
      this.pathTasks[depth + 1] = task;
      this.phase[depth + 1] = phase;
      this.origin[depth + 1] = origin;
      balance[depth + 1] = balance[depth] + cost - duals[row];
      rest = this.explore(depth + 1);
      if (!this.isCut && rest > rough) learnt.learn(state, origin, clocks, at, rest, this.blamed);
    }
    this.blamed = blamed | (this.blamed & inherited);
    return cost - duals[row] + Math.max(rough, rest);
  }

  /** Gives a bound on ending here, resting on as few clocks as will reach the bar, and reports the duty if none will. */
  private signOff(depth: number): number {
    const { day, trail, prices, balance } = this;
    const { floor, rates, phases } = this.grid;
    const task = this.pathTasks[depth];
    const signOff = day.end[task] + this.home.finish[day.to[task]];
    this.steps += 1;
    this.blamed = 0;
    if (signOff === Infinity) return Infinity;
    const clock = rates.clock(signOff) - this.origin[depth];
    let cost = rates.upTo(signOff) + day.tariff.travelRate * this.home.travelBack[day.to[task]];
    floor.describe(phases.all[this.phase[depth]], clock, clock, signOff, signOff);
    let least = floor.least(prices);
    if (balance[depth] + cost + least >= this.bar) return cost + least;
    trail.blamed = 0;
    cost += trail.end(depth, task, signOff, floor);
    if (balance[depth] + cost + least < this.bar) {
      const { blamed } = trail;
      trail.narrow(depth, floor);
      const narrowed = floor.least(prices);
      if (narrowed > least + NEGLIGIBLE) least = narrowed;
      else trail.blamed = blamed;
      if (balance[depth] + cost + least < this.bar) {
        if (this.isListing) this.list(depth, ENDS, cost + least);
        else this.report(depth + 1);
      }
    }
    this.blamed = trail.blamed;
    return cost + least;
  }

  private report(length: number): void {
    const { model } = this.grid;
    const { prices, pathTasks, pathRows } = this;
    const cost = model.costOf(pathTasks, length);
    this.steps += 3;
    if (cost === Infinity) return;
    const limits = model.limits.rows.length;
    let reduced = cost + model.limits.priceOf(model.evaluator, pathTasks[0], prices);
    if (prices.length > limits) reduced += prices[limits] - prices[limits + 1];
    for (let depth = 0; depth < length; depth++) reduced -= this.duals[pathRows[depth]];
    reduced -= this.network.plan.leanings?.within(pathRows, 0, length) ?? 0;
    if (reduced < this.bar && !this.listener(pathRows, length, cost, reduced)) this.isCut = true;
  }
}
