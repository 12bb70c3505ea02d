import type { Seconds } from "../../../timetable/timetable.js";
import type { CostFloor } from "./cost-floor.js";
import type { Phases } from "./phases.js";
import type { Rates } from "./rates.js";

/** Where only night work depends on the time of day, sign-offs within so long share their floors. */
const NIGHT_BAND = 1800;
const WHOLE_DAY = 10_000_000;

/** What ending a duty costs at least, by phase and slot, as candidates: one for each type that it may then have. */
export interface Ending {
  cell: Int32Array;
  cost: Float64Array;
  /** For each candidate, its weight in each limit on the schedule. */
  weights: Float64Array;
}

/** The cost floors of finished duties, on a grid of slots. They are worked out once for a day. */
export class Endings {
  readonly slot: Seconds;
  /** A multiple of four. */
  readonly slots: number;
  /** From one phase to the next. The four extra cells take the kernel's overshoot. */
  readonly stride: number;
  /** In the phase of tails, ending is free up to this slot and impossible after it. */
  readonly tailSlots: number;
  private readonly floor: CostFloor;
  private readonly phases: Phases;
  private readonly rates: Rates;
  private readonly band: Seconds;
  private readonly known = new Map<number, Ending>();
  /** By phase: the first that differs from it only in its vehicle changes. */
  private readonly alike: number[];

  constructor(floor: CostFloor, phases: Phases, rates: Rates, slot: Seconds) {
    this.floor = floor;
    this.phases = phases;
    this.rates = rates;
    this.slot = slot;
    this.slots = 4 * Math.ceil((rates.longestClock / slot + 2) / 4);
    this.stride = this.slots + 4;
    this.tailSlots = phases.tail < 0 ? 0 : Math.min(this.slots - 2, Math.ceil(rates.longestTail / slot) + 2);
    this.band = floor.dependsOnTimeOfDay ? 60 : rates.lengthening + rates.night > 0 ? NIGHT_BAND : WHOLE_DAY;
    const keys = phases.all.map((phase) => JSON.stringify({ ...phase, changes: 0 }));
    this.alike = keys.map((key, phase) => (phase === phases.tail ? phase : keys.indexOf(key)));
  }

  /** For duties that sign off at this time. */
  at(signOff: Seconds): Ending {
    const { band, slot, rates } = this;
    const clock = rates.clock(signOff);
    const minutesShort = Math.ceil((Math.ceil(clock / slot) * slot - clock) / 60);
    const number = Math.floor((signOff - rates.firstSignOn) / band);
    const key = number * 1000 + minutesShort;
    let ending = this.known.get(key);
    if (!ending) {
      const from = rates.firstSignOn + number * band;
      ending = this.workOut(60 * minutesShort, from, from + band - 1);
      this.known.set(key, ending);
    }
    return ending;
  }

  /** Fills a node of a table. Each cell answers for the later ones too, so that rounding work down is safe. */
  write({ cell, cost, weights }: Ending, prices: Float64Array, cells: Float32Array, node: number): void {
    const { stride, alike } = this;
    const rows = this.floor.weights.length;
    cells.fill(Infinity, node, node + alike.length * stride);
    for (let index = 0; index < cell.length; index++) {
      let priced = cost[index];
      for (let row = 0; row < rows; row++) priced += prices[row] * weights[index * rows + row];
      if (priced < cells[node + cell[index]]) cells[node + cell[index]] = priced;
    }
    if (this.phases.tail >= 0) cells[node + this.phases.tail * stride + this.tailSlots] = 0;
    for (let phase = 0; phase < alike.length; phase++) {
      const [own, model] = [node + phase * stride, node + alike[phase] * stride];
      if (own !== model) cells.copyWithin(own, model, model + stride);
      else
        for (let at = own + stride - 2; at >= own; at--)
          if (cells[at + 1] < cells[at]) cells[at] = cells[at + 1];
    }
  }

  private workOut(short: Seconds, firstSignOff: Seconds, lastSignOff: Seconds): Ending {
    const { floor, slot } = this;
    const [cell, cost, weights]: number[][] = [[], [], []];
    this.phases.all.forEach((phase, number) => {
      if (this.alike[number] !== number || number === this.phases.tail) return;
      for (let index = 0; index < this.slots; index++) {
        const clock = index * slot - short;
        floor.describe(phase, clock, clock + slot, firstSignOff, lastSignOff);
        for (const type of floor.types) {
          const least = floor.ofType(type);
          if (least === Infinity) continue;
          cell.push(number * this.stride + index);
          cost.push(least);
          for (const weight of floor.weights) weights.push(weight);
        }
      }
    });
    return {
      cell: Int32Array.from(cell),
      cost: Float64Array.from(cost),
      weights: Float64Array.from(weights),
    };
  }
}
