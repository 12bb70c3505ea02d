import type { Day } from "../../../rules/fast/day.js";
import { ARC, ARC_FLAG, LABEL, MARK } from "../pricing/layout.js";
import type { Network } from "../pricing/network.js";
import { type CostFloor, costFloors } from "./cost-floors.js";

const { ARC_SIZE, FLAGS, IDLE, SOURCE, UNPAID, UNPAID_NIGHT } = ARC;
const { CHANGES_VEHICLE, IS_MEAL, IS_REST, IS_SPLIT } = ARC_FLAG;
const { SIGN_ON, DEADLINE, MARKS, UNPAID_TIME, REST_CREDIT, NIGHT_ORIGIN, DRIVING, SPLITS, CHANGES } = LABEL;
const { HAD_MEAL } = MARK;

const MOST_CHANGES_TRACKED = 6;
const FINEST_SLOT = 300;
/** This many cells take about as long as extending one label. */
export const CELLS_PER_STEP = 12;

/**
 * For each node, sign-off slot and cost floor: the least that finishing a duty from there can add to its
 * reduced cost. Most rules are relaxed in it, so it is a true lower bound, and stays one if duals fall.
 */
export class Completions {
  steps = 0;
  /** By arc: the least that crossing it and finishing adds to `roughPrefix`. */
  readonly roughRest: Float64Array;
  private readonly network: Network;
  private readonly day: Day;
  private readonly floors: CostFloor[];
  private readonly byWork: boolean;
  /** A phase says whether the rest of the duty has its meal break, and whether it has a split. */
  private readonly mealBit: number;
  private readonly splitBit: number;
  private readonly phases: number;
  /** The phases, once for each number of vehicle changes still allowed. */
  private readonly planes: number;
  private readonly slot: number;
  private readonly slots: number;
  /** From the end of a node's task, or a shared departure's start. Slots count from the one that holds that moment. */
  private readonly after: Float64Array;
  private readonly prefix: Float64Array;
  private readonly longestWork: number;

  /** Slots widen until filling takes about `steps`. With `byWork`, they go by a clock that stops in splits and the meal break, so they pin down work, not spread. */
  constructor(network: Network, duals: Float64Array, steps: number, byWork: boolean) {
    const { day } = network.model;
    const { flat, tolls, tariff } = day;
    this.network = network;
    this.day = day;
    this.byWork = byWork;
    this.mealBit = flat.mealMin < Infinity ? 1 : 0;
    this.splitBit = flat.splitMin < Infinity ? this.mealBit + 1 : 0;
    this.phases = this.mealBit + this.splitBit + 1;
    this.planes =
      this.phases * (tolls.most.vehicleChanges <= MOST_CHANGES_TRACKED ? tolls.most.vehicleChanges + 1 : 1);
    this.floors = costFloors(day);
    this.prefix = new Float64Array(this.floors.length);
    this.longestWork =
      Math.min(tolls.most.work, tariff.overtimeAfter + tolls.most.overtime) + flat.centredCap;
    const wholeDay =
      day.end.reduce((a, b) => Math.max(a, b)) - day.start[0] + Math.max(...day.sites.signOffTime);
    const span = Math.min(tolls.most.spread, wholeDay);
    const cells =
      Math.ceil(this.planes / 2) * this.floors.length * (network.arcCount + 8 * network.rowsAt.length);
    this.slot = FINEST_SLOT * Math.max(1, Math.ceil((cells * span) / FINEST_SLOT / (CELLS_PER_STEP * steps)));
    this.slots = Math.floor(span / this.slot) + 2;
    this.after = new Float64Array(this.cell(network.rowsAt.length, 0, 0)).fill(Infinity);
    this.roughRest = new Float64Array(network.arcCount).fill(Infinity);
    this.fill(duals);
  }

  /** The first floor's value for a label at the end of its task. */
  roughPrefix(fields: Int32Array, at: number, balance: number, now: number): number {
    return this.floorOf(this.floors[0], fields, at, balance, now, this.day.night.upTo(now));
  }

  /** Whether some duty that begins with this label might have reduced cost + `margin` * cost below `allowance`. */
  mayBeat(
    node: number,
    now: number,
    fields: Int32Array,
    at: number,
    balance: number,
    margin: number,
    allowance: number,
  ): boolean {
    const { day, floors, prefix, after, slot, slots } = this;
    const { flat, tolls, tariff } = day;
    const night = day.night.upTo(now);
    const signOn = fields[at + SIGN_ON];
    const hadMeal = (fields[at + MARKS] & HAD_MEAL) !== 0;
    for (let f = 0; f < floors.length; f++)
      prefix[f] = this.floorOf(floors[f], fields, at, balance, now, night);
    const work = now - signOn - fields[at + UNPAID_TIME] - fields[at + REST_CREDIT];
    const leastPay = tariff.dutyCost + tariff.payRate * Math.max(tariff.guarantee, work);
    const latest = hadMeal ? fields[at + DEADLINE] : signOn + tolls.most.spread;
    const spent =
      (hadMeal ? this.mealBit : 0) | (fields[at + SPLITS] < tolls.most.splits ? 0 : this.splitBit);
    const firstPlane = Math.max(0, this.planes - this.phases * (1 + fields[at + CHANGES]));
    const base = Math.floor(now / slot);

    for (let phase = 0; phase < this.phases; phase++) {
      if (phase & spent) continue;
      const lastSignOff = Math.min(
        latest,
        signOn + fields[at + UNPAID_TIME] + this.longestSpan(phase),
        hadMeal || phase & this.mealBit ? Infinity : signOn + flat.mealOverSpread,
      );
      const last = Math.min(slots - 1, Math.floor(lastSignOff / slot) - base);
      const cell = this.cell(node, firstPlane + phase, 0);
      for (let index = last; index >= 0; index--) {
        const spread = Math.max(now, (base + index) * slot) - signOn;
        const premium =
          spread > tariff.spreadAfter
            ? tariff.payRate * tariff.spreadPremium * (spread - tariff.spreadAfter)
            : 0;
        const bar = allowance - margin * (leastPay + tariff.spreadRate * spread);
        let f = 0;
        while (
          f < floors.length &&
          prefix[f] + after[cell + f * slots + index] + (floors[f].addsSpreadPremium ? premium : 0) < bar
        )
          f++;
        if (f === floors.length) return true;
      }
      this.steps += Math.max(0, last);
    }
    return false;
  }

  private cell(node: number, plane: number, floor: number): number {
    return ((this.planes * node + plane) * this.floors.length + floor) * this.slots;
  }

  private floorOf(
    floor: CostFloor,
    fields: Int32Array,
    at: number,
    balance: number,
    now: number,
    night: number,
  ): number {
    const elapsed = now - fields[at + SIGN_ON];
    const work = elapsed - fields[at + UNPAID_TIME] - (floor.creditsRests ? fields[at + REST_CREDIT] : 0);
    return (
      balance +
      floor.constant +
      this.day.tariff.spreadRate * elapsed +
      floor.perWork * work +
      floor.perNight * (night - fields[at + NIGHT_ORIGIN]) +
      floor.perDriving * fields[at + DRIVING]
    );
  }

  private timeCost(floor: CostFloor, from: number, to: number): number {
    return (
      (this.day.tariff.spreadRate + floor.perWork) * (to - from) +
      floor.perNight * this.day.night.between(from, to)
    );
  }

  private arcCost(floor: CostFloor, arc: number, from: number, to: number): number {
    const { arcs, extraCost } = this.network;
    const unpaid =
      floor.perWork * arcs[arc * ARC_SIZE + UNPAID] + floor.perNight * arcs[arc * ARC_SIZE + UNPAID_NIGHT];
    return extraCost[arc] + this.timeCost(floor, from, to) - unpaid;
  }

  /** The most that an arc's rest takes off a floor, for a duty that signs off by `signOff`. */
  private restCredit(floor: CostFloor, arc: number, from: number, signOff: number): number {
    const { flat, night } = this.day;
    const { arcs } = this.network;
    const isRest = (arcs[arc * ARC_SIZE + FLAGS] & (IS_REST | IS_MEAL | IS_SPLIT)) === IS_REST;
    if (!isRest || !floor.creditsRests || flat.centredCap === 0) return 0;
    const to = Math.min(
      from + arcs[arc * ARC_SIZE + IDLE],
      flat.travelsBack ? Infinity : signOff - flat.unpaidEdge,
    );
    if (to - from < flat.restMin) return 0;
    return floor.perWork * Math.min(flat.centredCap, to - from) + floor.perNight * night.between(from, to);
  }

  private fill(duals: Float64Array): void {
    const { network, day, floors, after, slot, slots } = this;
    const size = this.cell(1, 0, 0);
    const fromStart = new Float64Array(size);
    const leastSignOff = Math.min(...day.sites.signOffTime);
    for (const row of network.live.toReversed()) {
      const task = network.rows.task[row];
      const [own, arrival] = [this.cell(row, 0, 0), this.cell(network.arrivalOf[row], 0, 0)];
      for (let k = 0; k < size; k++) after[own + k] = Math.min(after[own + k], after[arrival + k]);
      const [start, end] = [day.start[task], day.end[task]];
      const signOff = end + (day.flat.travelsBack ? leastSignOff : day.sites.signOffTime[day.to[task]]);
      const stopSlot = Math.floor(signOff / slot) - Math.floor(end / slot);
      const shift = Math.floor(end / slot) - Math.floor(start / slot);
      fromStart.fill(Infinity);
      floors.forEach((floor, f) => {
        for (let plane = 0; plane < this.planes && stopSlot < slots; plane += this.phases) {
          const stop = this.cell(row, plane, f) + stopSlot;
          after[stop] = Math.min(after[stop], this.timeCost(floor, end, signOff));
        }
        const cost = this.timeCost(floor, start, end) + floor.perDriving * day.driving[task] - duals[row];
        for (let plane = 0; plane < this.planes; plane++) {
          const cell = this.cell(0, plane, f);
          for (let k = shift; k < slots; k++) fromStart[cell + k] = cost + after[own + cell + k - shift];
        }
      });
      this.relaxArcsInto(row, fromStart);
      const departure = network.departureOf[row];
      if (departure === row) continue;
      const shared = after.subarray(this.cell(departure, 0, 0), this.cell(departure + 1, 0, 0));
      for (let k = 0; k < size; k++) shared[k] = Math.min(shared[k], fromStart[k]);
      if (network.rowsAt[departure][0] === row) this.relaxArcsInto(departure, shared);
    }
  }

  private relaxArcsInto(node: number, fromStart: Float64Array): void {
    const { network } = this;
    const start = this.day.start[network.taskAt(node)];
    for (let arc = network.firstArc[node]; arc < network.endArc[node]; arc++)
      this.relax(arc, start, fromStart);
  }

  private relax(arc: number, start: number, fromStart: Float64Array): void {
    const { day, floors, after, slot, slots } = this;
    const { arcs } = this.network;
    const source = arcs[arc * ARC_SIZE + SOURCE];
    const flags = arcs[arc * ARC_SIZE + FLAGS];
    const from = day.end[this.network.taskAt(source)];
    const base = Math.floor(from / slot);
    const skipped = this.byWork ? Math.ceil(arcs[arc * ARC_SIZE + UNPAID] / slot) : 0;
    const shift = Math.floor(start / slot) - base - skipped;
    const uses = (flags & IS_MEAL ? this.mealBit : 0) | (flags & IS_SPLIT ? this.splitBit : 0);
    const usesUp = day.tolls.most.splits > 1 ? uses & this.mealBit : uses;
    const climb = flags & CHANGES_VEHICLE && this.planes > this.phases ? this.phases : 0;
    const mealEnds = flags & IS_MEAL ? from + arcs[arc * ARC_SIZE + IDLE] : Infinity;
    for (let f = 0; f < floors.length; f++) {
      const cost = this.arcCost(floors[f], arc, from, start);
      const fullCredit = this.restCredit(floors[f], arc, from, Infinity);
      for (let plane = 0; plane + climb < this.planes; plane++) {
        const phase = plane % this.phases;
        if (phase & usesUp) continue;
        const target = this.cell(source, (plane | uses) + climb, f);
        const origin = this.cell(0, plane, f) - shift;
        const latest = Math.min(mealEnds + day.flat.mealMaxAfter, start + this.longestSpan(phase));
        const stop = Math.min(slots, slots + shift, Math.floor(latest / slot) - base + 1 - skipped);
        let k = shift;
        let least = Infinity;
        for (; k < 0; k++) after[target] = Math.min(after[target], cost + fromStart[origin + k]);
        // A rest too near the end of the duty is paid, in part or whole.
        for (; fullCredit > 0 && !this.byWork && k < stop; k++) {
          const credit = this.restCredit(floors[f], arc, from, (base + k + 1) * slot - 1);
          if (credit >= fullCredit) break;
          least = Math.min(least, lower(after, target, fromStart, origin, k, k + 1, cost - credit));
        }
        least = Math.min(least, lower(after, target, fromStart, origin, k, stop, cost - fullCredit));
        if (f === 0 && least < this.roughRest[arc]) this.roughRest[arc] = least;
        this.steps += Math.max(0, stop - shift);
      }
    }
  }

  /** How long the rest of a duty can last on this table's clock, by the limit on work. */
  private longestSpan(phase: number): number {
    const { flat } = this.day;
    if (this.byWork || phase === 0) return this.longestWork;
    return phase & this.splitBit ? Infinity : this.longestWork + Math.min(flat.mealMax, flat.mealMaxUnpaid);
  }
}

/** Lowers a run of the table to `cost` plus the values, and gives the least of those. */
function lower(
  table: Float64Array,
  target: number,
  values: Float64Array,
  origin: number,
  from: number,
  to: number,
  cost: number,
): number {
  let least = Infinity;
  for (let k = from; k < to; k++) {
    const value = cost + values[origin + k];
    if (value < table[target + k]) table[target + k] = value;
    if (value < least) least = value;
  }
  return least;
}
