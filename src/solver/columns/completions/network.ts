import type { Day } from "../../../rules/fast/day.js";
import type { Seconds } from "../../../timetable/timetable.js";
import type { Leanings } from "../master/leanings.js";
import type { Links } from "../master/links.js";
import { type Rows, vehiclesMatter } from "../rows.js";
import { Departures, type Line } from "./departures.js";
import type { Endings } from "./endings.js";
import type { GapClass } from "./gap-classes.js";
import type { Grid } from "./grid.js";
import { MealDeadline } from "./meal-deadline.js";
import { STEP } from "./phases.js";
import { LIST, NOTHING, Tape } from "./tape.js";

const { LONG, MEAL } = STEP;

/** In place of an operation's rows: the duty ends here. */
export const SIGN_OFF = -2;

/** What a row's driver can do next. Each range is of operations, from its first up to its end. */
export interface Junction {
  /** The least that finishing from here costs. */
  node: number;
  first: number;
  end: number;
}

export interface NetworkPlan {
  /** Rows that can share duties, rising. */
  live: number[];
  links: Links | null;
  leanings: Leanings | null;
  slot: Seconds;
  /**
   * Makes a table that guides better for its size, but proves nothing: it looks only at these journeys between
   * places, and rounds time to the nearest slot, not in a duty's favour.
   */
  travels?(here: number, there: number): boolean;
}

/**
 * Compiles the ways of going from row to row into a tape, which works backward from the day's end. Rows that end
 * together share an *arrival*. It leads to each line of departures by one operation for each class of gap, through a
 * node that holds the best of a *window* of departures; so the tape grows with the places, not the pairs of tasks.
 */
export class Network {
  readonly grid: Grid;
  readonly rows: Rows;
  readonly plan: NetworkPlan;
  readonly endings: Endings;
  readonly tape: Tape;
  readonly departures: Departures;
  /** By row: its own ways on, such as staying with its vehicle, and those that it shares. `own.node` has both. */
  readonly own: Junction[] = [];
  readonly shared: (Junction | null)[] = [];
  /** By departure, once it has one. */
  readonly departureNode: Int32Array;
  /** The same, for a duty that comes to it from its meal break. */
  readonly afterMealNode: Int32Array;
  readonly deadline: MealDeadline | null;
  readonly departureSlot: Int32Array;
  /** By row. */
  readonly endSlot: Int32Array;
  /** By row: the next of its block if it may go on to that, or else -1. */
  readonly stay: Int32Array;
  /** Operations whose cost is less the duals of some rows, and those that end a duty after a task. */
  readonly earning: { op: number; cost: number; before: number; rows: number[] }[] = [];
  readonly closing: { op: number; task: number; cells: number }[] = [];
  readonly hasOwnArcs: boolean;
  private readonly rounding: number;

  private readonly day: Day;
  private readonly isLive: Uint8Array;
  /** By row: the task that leans to it, or -1. */
  private readonly leaner: Int32Array;
  /** By kind of window and first departure: pairs of a last departure and a node. */
  private readonly windows: number[][][] = [];
  private readonly pieces: (number[] | null | undefined)[] = [];

  constructor(grid: Grid, rows: Rows, plan: NetworkPlan) {
    const { day } = grid.model;
    const { live, links } = plan;
    this.grid = grid;
    this.rows = rows;
    this.plan = plan;
    this.day = day;
    this.rounding = plan.travels ? 0.5 : 0;
    this.endings = grid.endingsBy(plan.slot);
    this.tape = new Tape(grid.phases, this.endings);
    this.deadline = grid.phases.tail < 0 ? null : new MealDeadline(this.tape, this.endings, grid.phases);
    this.hasOwnArcs = vehiclesMatter(grid.model);
    this.isLive = new Uint8Array(rows.count);
    for (const row of live) this.isLive[row] = 1;
    this.leaner = new Int32Array(rows.count).fill(-1);
    plan.leanings?.before.forEach((before, row) => {
      if (before >= 0) this.leaner[before] = rows.task[row];
    });
    this.departures = new Departures(
      grid,
      rows,
      live.filter((row) => this.isOpen(row)),
    );
    this.departureSlot = this.departures.time.map((time) => this.slotOf(time));
    this.departureNode = new Int32Array(this.departureSlot.length);
    this.afterMealNode = this.deadline ? this.departureNode.slice() : this.departureNode;
    this.endSlot = rows.task.map((task) => this.slotOf(day.end[task]));
    this.stay = rows.task.map((task, row) => {
      const next = day.nextInBlock[task] < 0 ? undefined : rows.rowOf(day.nextInBlock[task]);
      return next !== undefined && this.hasOwnArcs && this.isLive[next] && this.mayFollow(row, next)
        ? next
        : -1;
    });
    this.own.length = this.shared.length = rows.count;

    const arrivals = new Map<number, Junction>();
    for (const row of live.toReversed()) {
      const task = rows.task[row];
      let arrival: Junction | null = null;
      if ((links?.next[row] ?? -1) < 0) {
        const place = 2 * day.to[task] + day.hasVehicle[task];
        const key =
          day.start[task] === day.end[task] ? row + 0.5 : day.end[task] * 2 * day.sites.places.length + place;
        arrival = arrivals.get(key) ?? this.arrive(row);
        arrivals.set(key, arrival);
      }
      this.shared[row] = arrival;
      this.own[row] = this.goOn(row, arrival);
    }
  }

  /** Slots are counted up, from the day's first sign-on. */
  slotOf(time: Seconds): number {
    return Math.ceil(this.grid.rates.clock(time) / this.plan.slot);
  }

  /** The slots of a time on the clock of counted work. */
  slotsIn(clock: number): number {
    return Math.ceil(clock / this.plan.slot - this.rounding);
  }

  /** Whether a duty may begin with the row, or come to it from any other. */
  isOpen(row: number): boolean {
    return (this.plan.links?.previous[row] ?? -1) < 0;
  }

  private arrive(row: number): Junction {
    const { day, tape, departures, plan } = this;
    const task = this.rows.task[row];
    const [here, end] = [day.to[task], day.end[task]];
    const ways: { gap: GapClass; first: number; last: number; window: number }[] = [];
    for (const line of departures.lines) {
      if (line.place !== here && plan.travels?.(here, line.place) === false) continue;
      for (const gap of this.grid.gapClasses(
        here,
        line.place,
        line.hasVehicle && day.hasVehicle[task] === 1,
      )) {
        if (!tape.allows(gap.step)) continue;
        const first = this.firstAfter(row, line, end + gap.shortest);
        const last = departures.firstFrom(line, end + gap.longest + 1) - 1;
        if (first <= last) ways.push({ gap, first, last, window: this.window(gap, first, last) });
      }
    }
    const { rates, model } = this.grid;
    const slot = this.slotOf(end);
    const node = tape.newNode();
    const first = tape.length;
    const op = tape.lower(node, node, 0, 0, 0, this.cellsAt(slot));
    tape.label(op, SIGN_OFF, SIGN_OFF);
    this.closing.push({ op, task, cells: this.cellsAt(slot) });
    for (const way of ways) {
      const { gap } = way;
      let cost = gap.cost + model.departurePrice;
      let shift: number;
      if (gap.isMostlyUnpaid) {
        cost +=
          (way.first === way.last ? this.unpaidUpTo(gap.step, departures.time[way.first]) : 0) -
          this.unpaidUpTo(gap.step, end);
        if (gap.step & LONG) cost -= rates.longUnpaid * gap.fixed;
        shift = Math.floor((rates.clock(end) + gap.fixed) / plan.slot) - slot + 2 * this.rounding;
      } else {
        const atNight = gap.fixed > 0 ? day.night.between(end, end + gap.fixed) : 0;
        cost -= rates.night * atNight;
        shift = this.departureSlot[way.first] - slot - this.slotsIn(gap.fixed + rates.lengthening * atNight);
      }
      const list = gap.step + (way.first === way.last ? 0 : LIST.FROM_WINDOW);
      tape.label(
        tape.lower(node, way.window, shift, cost, list, this.cellsFor(row, gap.step)),
        way.first,
        gap.isMostlyUnpaid ? ~way.last : way.last,
      );
    }
    return { node, first, end: tape.length };
  }

  /** No duty has more behind it than the day so far, but a tail is looked up by what lies ahead. */
  private cellsAt(slot: number): number {
    return Math.max(slot + 1, this.deadline ? this.endings.tailSlots + 2 : 0);
  }

  /** How many slots of counted time a duty may have behind it when it takes this step after this row. */
  private cellsFor(row: number, step: number): number {
    const { flat, end } = this.day;
    const { rates } = this.grid;
    const all = this.cellsAt(this.endSlot[row]);
    if (!(step & MEAL) || flat.mealMaxBefore === Infinity) return all;
    const now = end[this.rows.task[row]];
    return Math.min(
      all,
      Math.ceil((rates.clock(now) - rates.clock(now - flat.mealMaxBefore)) / this.plan.slot) + 2,
    );
  }

  private firstAfter(row: number, line: Line, time: Seconds): number {
    let first = this.departures.firstFrom(line, time);
    while (first < line.end && this.departures.rows[first][0] <= row) first++;
    return first;
  }

  /** Unpaid time between two moments costs the difference of this. */
  unpaidUpTo(step: number, time: Seconds): number {
    const { rates } = this.grid;
    const forLength = step & LONG ? rates.longUnpaid * (time - rates.firstSignOn) : 0;
    return rates.night === 0 ? forLength : forLength - rates.night * rates.nightUpTo(time);
  }

  /**
   * The best of these departures, as of the first. Each is made of two smaller ones, cut at round numbers so that
   * neighbouring windows share them.
   */
  private window(gap: GapClass, first: number, last: number): number {
    if (first === last) return gap.step & MEAL ? this.departAfterMeal(first) : this.depart(first);
    const kind = 2 * gap.step + Number(gap.isMostlyUnpaid);
    this.windows[kind] ??= Array.from(this.departureSlot, () => []);
    const known = this.windows[kind][first];
    for (let at = known.length - 2; at >= 0; at -= 2) if (known[at] === last) return known[at + 1];

    const half = 1 << (31 - Math.clz32(first ^ last));
    const cut = (last + 1) % (2 * half) === 0 ? first + 1 : first % (2 * half) === 0 ? last : last & -half;
    const [early, late] = [this.window(gap, first, cut - 1), this.window(gap, cut, last)];
    const node = this.tape.newWindow(gap.step);
    this.widen(node, gap, first, first, first === cut - 1, early);
    this.widen(node, gap, first, cut, cut === last, late);
    known.push(last, node);
    return node;
  }

  private widen(
    node: number,
    gap: GapClass,
    first: number,
    from: number,
    isOne: boolean,
    source: number,
  ): void {
    const { departureSlot } = this;
    const shift = gap.isMostlyUnpaid ? 0 : departureSlot[from] - departureSlot[first];
    const cost = gap.isMostlyUnpaid && isOne ? this.unpaidUpTo(gap.step, this.departures.time[from]) : 0;
    const list = gap.step + (isOne ? LIST.OPEN_WINDOW : LIST.JOIN_WINDOWS);
    this.tape.lower(node, source, shift, cost, list, this.cellsAt(departureSlot[first]));
  }

  private depart(departure: number): number {
    if (this.departureNode[departure] === 0) {
      const node = this.tape.newNode();
      const slot = this.departureSlot[departure];
      for (const row of this.departures.rows[departure])
        this.enter(node, -1, this.pieceFrom(row), slot, 0, 0, this.cellsAt(slot));
      this.departureNode[departure] = node;
    }
    return this.departureNode[departure];
  }

  private departAfterMeal(departure: number): number {
    const node = this.depart(departure);
    if (this.deadline && this.afterMealNode[departure] === 0) {
      const slot = this.departureSlot[departure];
      const due = this.slotOf(this.departures.time[departure] + this.day.flat.mealMaxAfter);
      this.afterMealNode[departure] = this.deadline.tightened(node, due - slot, slot + 1);
    }
    return this.afterMealNode[departure];
  }

  private goOn(row: number, arrival: Junction | null): Junction {
    const { day, tape, rows } = this;
    const { crossing, rates } = this.grid;
    const task = rows.task[row];
    const followers = arrival ? this.ownFollowers(row) : [(this.plan.links as Links).next[row]];
    if (arrival && followers.length === 0) return { node: arrival.node, first: 0, end: 0 };
    const slot = this.endSlot[row];
    const node = tape.newNode();
    if (arrival) tape.lower(node, arrival.node, 0, 0, 0, this.cellsAt(slot));
    const first = tape.length;
    for (const next of followers.filter((follower) => this.isLive[follower])) {
      for (const asMeal of day.flat.mealMin < Infinity ? [false, true] : [false]) {
        if (!crossing.take(task, rows.task[next], asMeal) || !tape.allows(crossing.step)) continue;
        const { step, unpaid, skipped, gap } = crossing;
        const cost = crossing.cost + (step & LONG ? rates.longUnpaid * unpaid : 0);
        const piece = gap.stays && !gap.isSplit ? [next] : this.pieceFrom(next);
        tape.label(
          this.enter(node, row, piece, slot + this.slotsIn(skipped), cost, step, this.cellsFor(row, step)),
          next,
          next,
        );
      }
    }
    return { node, first, end: tape.length };
  }

  /** The rows that cost less to go on to than their departure says: later ones of the block, the reference's, and one that leans to it. */
  private ownFollowers(before: number): number[] {
    const { day } = this;
    const task = this.rows.task[before];
    const tasks = new Set([this.leaner[before]]);
    if (this.hasOwnArcs) {
      tasks.add(this.grid.model.referenceNext[task]);
      for (let next = day.nextInBlock[task]; next >= 0; next = day.nextInBlock[next]) {
        if (day.start[next] - day.end[task] > day.tolls.most.spread) break;
        tasks.add(next);
      }
    }
    return [...tasks].flatMap((next) => {
      const row = next < 0 ? undefined : this.rows.rowOf(next);
      return row !== undefined && this.isLive[row] && this.isOpen(row) ? row : [];
    });
  }

  /** Leads from a node through these rows, which follow one another with no break. */
  private enter(
    node: number,
    before: number,
    rows: number[] | null,
    slot: number,
    cost: number,
    step: number,
    cells: number,
  ): number {
    if (rows === null) return NOTHING;
    const last = rows[rows.length - 1];
    const shift = this.endSlot[last] - slot;
    const op = this.tape.lower(node, this.own[last].node, shift, cost, step, cells);
    // A shift below zero takes two operations.
    for (let each = op - (shift < 0 ? Tape.OP_SIZE : 0); op !== NOTHING && each <= op; each += Tape.OP_SIZE)
      this.earning.push({ op: each, cost, before, rows });
    return op;
  }

  /** The rows that a piece which begins with this one must hold to be long enough, as far as that is plain. Null if none can. */
  private pieceFrom(row: number): number[] | null {
    const { day, rows } = this;
    if (this.pieces[row] !== undefined) return this.pieces[row];
    const first = rows.task[row];
    let piece: number[] | null = [row];
    for (let task = first; piece && day.end[task] - day.start[first] < day.tolls.least.shortestPiece; ) {
      const next = day.nextInBlock[task];
      if (next < 0 && day.opensBlock[first]) break;
      const follower: number = this.stay[piece[piece.length - 1]];
      if (follower < 0) piece = null;
      else if (day.start[next] - day.end[task] >= this.grid.rates.shortestBreak) break;
      else piece.push(follower);
      task = next;
    }
    this.pieces[row] = piece;
    return piece;
  }

  private mayFollow(row: number, follower: number): boolean {
    const linked = this.plan.links?.next[row] ?? -1;
    return linked < 0 ? this.isOpen(follower) : linked === follower;
  }
}
