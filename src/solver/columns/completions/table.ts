import type { Seconds } from "../../../timetable/timetable.js";
import type { Ending } from "./endings.js";
import type { Home } from "./homes.js";
import { Kernel } from "./kernel.js";
import type { Network } from "./network.js";
import { OP } from "./tape.js";

const { COST, SHIFT } = OP;

/** Filling so many vectors takes about one step of a walk. */
export const VECTORS_PER_STEP = 250;
/** 64 additions in single precision lose no more than this share of their largest sum. */
const ROUNDING = 2 ** -18;

/**
 * The least that finishing a duty can add to its reduced cost, from each node of a network and for each phase and
 * slot of counted time. Clocks other than that one are relaxed, so it is a true lower bound, and stays one if duals
 * fall. It lives in the kernel's memory, until another table is filled.
 */
export class Table {
  readonly network: Network;
  readonly kernel: Kernel = Kernel.ofThisThread();
  /** Where the operations begin in the kernel's memory. */
  readonly opsAt: number;
  /** What one filling takes. */
  readonly steps: number;
  /** Its values may be this much too high. */
  error = 0;
  /** The nodes after the operations, which hold what ending costs at `prices`. */
  private readonly endingNodes = new Map<Ending, number>();
  private prices = new Float64Array();

  constructor(network: Network) {
    this.network = network;
    this.steps = network.tape.work / VECTORS_PER_STEP;
    this.opsAt = network.tape.endOfNodes;
  }

  /** For duties of one home that sign off by `horizon`, under these duals by row and prices of the limits. */
  fill(home: Home, horizon: Seconds, duals: Float64Array, prices: Float64Array): void {
    const { kernel, network, opsAt } = this;
    const { tape } = network;
    if (kernel.owner !== this) {
      kernel.reserve(opsAt + tape.length);
      kernel.ints.set(tape.moves);
      kernel.ints.set(tape.ints.subarray(0, tape.length), opsAt);
    }
    if (kernel.owner !== this || prices.some((price, row) => price !== this.prices[row]))
      this.endingNodes.clear();
    kernel.owner = this;
    this.prices = prices.slice();
    const dearestEnd = this.aimAt(home, horizon);
    network.deadline?.write(kernel.floats, this.endingNodes.values());
    let largestDual = 0;
    const { leanings } = network.plan;
    for (const { op, cost, before, rows } of network.earning) {
      let worth = leanings ? leanings.between(before, rows[0]) + leanings.within(rows, 0, rows.length) : 0;
      for (const row of rows) worth += duals[row];
      kernel.floats[opsAt + op + COST] = cost - worth;
      largestDual = Math.max(largestDual, Math.abs(worth));
    }
    const { rates, model } = network.grid;
    const { dutyCost, payRate } = model.day.tariff;
    const dearestDuty = dutyCost + (2 * payRate + 2 * rates.longUnpaid) * rates.longestClock;
    const limited = prices.reduce((sum, price) => sum + Math.abs(price), 0);
    this.error = ROUNDING * (dearestEnd + dearestDuty + 4 * largestDual + limited);
    kernel.run(4 * opsAt, 4 * (opsAt + tape.length));
  }

  /** After a row, for a duty whose clock of counted time was zero at `origin`. */
  after(row: number, phase: number, origin: number): number {
    const { network } = this;
    const { slots, stride } = network.endings;
    const cell = network.endSlot[row] - network.slotsIn(origin);
    if (cell >= slots) return Infinity;
    return this.kernel.floats[network.own[row].node + phase * stride + Math.max(0, cell)] - this.error;
  }

  /** A second bound from a node at this slot, for a duty that its meal break has made `due` to sign off. See MealDeadline. */
  inTime(node: number, slot: number, cell: number, due: Seconds, enough: number): number {
    const { network, error } = this;
    if (network.deadline === null || due === Infinity) return -Infinity;
    const left = network.slotOf(due) - slot;
    return network.deadline.bound(this.kernel.floats, node, Math.max(0, cell), left, enough + error) - error;
  }

  inTimeAfter(row: number, origin: number, due: Seconds, enough: number): number {
    if (due === Infinity) return -Infinity;
    const { network } = this;
    const slot = network.endSlot[row];
    return this.inTime(network.own[row].node, slot, slot - network.slotsIn(origin), due, enough);
  }

  /** Sets the operations that end a duty, and gives the largest of their costs. */
  private aimAt({ finish, travelBack }: Home, horizon: Seconds): number {
    const { kernel, network, opsAt } = this;
    const { rates, model } = network.grid;
    const { day } = model;
    let dearest = 0;
    for (const { op, task, cells } of network.closing) {
      const signOff = day.end[task] + finish[day.to[task]];
      if (signOff === Infinity || signOff > horizon) {
        kernel.floats[opsAt + op + COST] = Infinity;
        continue;
      }
      const node = this.nodeOf(network.endings.at(signOff));
      const shift = network.slotOf(signOff) - network.slotOf(day.end[task]);
      const cost = rates.upTo(signOff) + day.tariff.travelRate * travelBack[day.to[task]];
      network.tape.aim(opsAt + op, node, shift, cells, kernel.ints);
      kernel.ints[opsAt + op + SHIFT] = shift;
      kernel.floats[opsAt + op + COST] = cost;
      dearest = Math.max(dearest, cost);
    }
    return dearest;
  }

  private nodeOf(ending: Ending): number {
    const { endingNodes, kernel } = this;
    const { tape, endings } = this.network;
    let node = endingNodes.get(ending);
    if (node === undefined) {
      node = this.opsAt + tape.length + endingNodes.size * tape.nodeSize;
      kernel.reserve(node + tape.nodeSize);
      endings.write(ending, this.prices, kernel.floats, node);
      endingNodes.set(ending, node);
    }
    return node;
  }
}
