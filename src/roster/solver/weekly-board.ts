import type { AppliedCheck } from "../../rules/roster/catalogue.js";
import { Days } from "../../rules/roster/days.js";
import { Board, type Layout } from "./board.js";
import { dayCount } from "./line-costs.js";
import { emptyRow, type RosterModel, type Row } from "./model.js";

/** Lines that each follow themselves. */
export class WeeklyBoard extends Board {
  /** By mask: the faults under the rules that ask only which days are worked, and with the flat rules' too. */
  private readonly patternFaults: Float64Array;
  private readonly leastFaults: Float64Array;
  private readonly leastCosts: Float64Array;
  /** The checks that neither that table nor the quick judge covers, and each row's fault under them. */
  private readonly slowChecks: AppliedCheck[];
  private readonly slowFaults: Float64Array;
  private readonly days = new Days(emptyRow(), true);

  constructor(model: RosterModel, layouts: Layout[], rosterSize: number, outside?: Row[]) {
    super(model, layouts, rosterSize, outside);
    const { meter, flat } = model;
    const unflat = meter.checks.filter(({ check, rule }) => !check.isFlat?.(rule));
    const byDays = unflat.filter(({ check }) => check.reads === "DAYS" || check.reads === "SUNDAYS");
    this.slowChecks = unflat.filter((each) => !byDays.includes(each));
    this.patternFaults = Float64Array.from({ length: 128 }, (_, mask) => {
      const days = new Days(
        emptyRow().map((_, day) => (mask & (1 << day) ? (this.duties[0] ?? null) : null)),
        true,
      );
      return byDays.reduce((sum, each) => sum + meter.faultUnder(each, days), 0);
    });
    this.leastFaults = this.patternFaults.map(
      (fault, mask) => fault + Math.max(0, dayCount(mask) - flat.mostDays),
    );
    this.leastCosts = this.patternFaults.map((_, mask) => this.judge.patternCosts[mask | ((mask & 3) << 7)]);
    this.slowFaults = new Float64Array(this.masks.length);
    for (let row = 0; row < this.lineCount; row++) {
      this.costs[row] = this.judge.costOf(this.ids, 7 * row, 7 * row);
      this.faults[row] = this.judge.fault + this.patternFaults[this.masks[row]];
      this.types[row] = this.judge.type;
      this.slowFaults[row] = this.slowFaultOf(row);
      this.retype(-1, this.judge.type);
    }
  }

  faultOf(row: number): number {
    return this.faults[row] + this.slowFaults[row];
  }

  trySwap(first: number, second: number, twoWeeks: number, allowance: number): boolean {
    const { masks, costs, faults, slowFaults, types, judge, faultWeight, ids } = this;
    const a = Math.min(first, second);
    const b = first + second - a;
    const mask = (twoWeeks | (twoWeeks >> 7)) & (masks[a] | masks[b]);
    if (mask === 0 || a >= this.lineCount) return false;
    const isBench = b >= this.lineCount;
    const differing = (masks[a] ^ masks[b]) & mask;
    const maskA = masks[a] ^ differing;
    const maskB = masks[b] ^ differing;

    // What the two rows may cost after the swap. Most swaps fail on their days off alone.
    let room =
      allowance + costs[a] + costs[b] + faultWeight * (this.faultOf(a) + this.faultOf(b) + this.excess);
    if (isBench) room -= this.benchCost * (dayCount(maskB) - dayCount(masks[b]));
    const leastB = isBench ? 0 : this.leastCosts[maskB] + faultWeight * this.leastFaults[maskB];
    if (this.leastCosts[maskA] + faultWeight * this.leastFaults[maskA] + leastB > room) return false;

    this.swap(a, b, mask);
    const costA = judge.costOf(ids, 7 * a, 7 * a);
    const faultA = judge.fault + this.patternFaults[maskA];
    const typeA = judge.type;
    room -= costA + faultWeight * faultA;
    if (leastB <= room) {
      const costB = isBench ? 0 : judge.costOf(ids, 7 * b, 7 * b);
      const faultB = isBench ? 0 : judge.fault + this.patternFaults[maskB];
      const typeB = isBench ? -1 : judge.type;
      this.retype(types[a], typeA);
      this.retype(types[b], typeB);
      room -= costB + faultWeight * (faultB + this.excess);
      const slowA = room < 0 ? 0 : this.slowFaultOf(a);
      const slowB = room < 0 || isBench ? 0 : this.slowFaultOf(b);
      if (faultWeight * (slowA + slowB) <= room) {
        costs[a] = costA;
        costs[b] = costB;
        faults[a] = faultA;
        faults[b] = faultB;
        slowFaults[a] = slowA;
        slowFaults[b] = slowB;
        types[a] = typeA;
        types[b] = typeB;
        this.noteRowOfDuties(a);
        this.noteRowOfDuties(b);
        return true;
      }
      this.retype(typeA, types[a]);
      this.retype(typeB, types[b]);
    }
    this.swap(a, b, mask);
    return false;
  }

  private slowFaultOf(row: number): number {
    const { slowChecks, days } = this;
    if (slowChecks.length === 0) return 0;
    for (let day = 0; day < 7; day++) days.cells[day] = this.cellAt(7 * row + day);
    let fault = 0;
    for (const each of slowChecks) fault += this.model.meter.faultUnder(each, days);
    return fault;
  }
}
