import type { AppliedCheck } from "../../rules/roster/catalogue.js";
import { Days, SUNDAY } from "../../rules/roster/days.js";
import { READS } from "../../rules/roster/define.js";
import { Board, type Layout } from "./board.js";
import { dayCount } from "./line-costs.js";
import type { RosterModel, Row } from "./model.js";

const WHOLE_WEEK = 127;
const [SUNDAYS, DAYS, TYPES, DUTIES] = READS.keys();

interface SlowCheck {
  applied: AppliedCheck;
  level: number;
  /** A change in a line can alter the verdict of so many lines before it. */
  weeks: number;
  /** By row. */
  faults: Float64Array;
}

/** Lines that each follow the one above. A pinned line moves only whole. */
export class RotatingBoard extends Board {
  private readonly days: Days;
  private readonly slowChecks: SlowCheck[];
  private readonly pins: (Row | undefined)[];
  private readonly seen: Float64Array;
  private stamp = 0;
  private readonly changed: number[] = [];
  private readonly affected: number[] = [];
  /** The old values of a trial: row, cost, fault and type; and check, row and fault. */
  private readonly oldRows: number[] = [];
  private readonly oldFaults: number[] = [];

  constructor(model: RosterModel, layout: Layout) {
    super(model, [layout], layout.rows.length, []);
    this.days = new Days(layout.rows.flat(), true);
    this.pins = layout.rows.map((row) => (model.pinned.includes(row) ? row : undefined));
    this.seen = new Float64Array(this.masks.length);
    const unflat = model.meter.checks.filter(({ check, rule }) => !check.isFlat?.(rule));
    this.slowChecks = unflat.map((applied) => ({
      applied,
      level: READS.indexOf(applied.check.reads),
      weeks: Math.ceil(applied.check.reach(applied.rule) / 7),
      faults: new Float64Array(this.lineCount),
    }));
    for (let row = 0; row < this.lineCount; row++) {
      this.recost(row);
      for (const slow of this.slowChecks) slow.faults[row] = this.slowFaultOf(slow, row);
    }
  }

  faultOf(row: number): number {
    return this.slowChecks.reduce((sum, { faults }) => sum + faults[row], this.faults[row]);
  }

  protected override rowAt(row: number): Row {
    return this.pins[row] ?? super.rowAt(row);
  }

  trySwap(a: number, b: number, twoWeeks: number, allowance: number): boolean {
    const { lineCount, pins, changed, masks } = this;
    const hasBench = a >= lineCount || b >= lineCount;
    const [mask, nextMask] = [twoWeeks & WHOLE_WEEK, hasBench ? 0 : twoWeeks >> 7];
    const [nextA, nextB] = [(a + 1) % lineCount, (b + 1) % lineCount];
    if (a >= lineCount && b >= lineCount) return false;
    if ((pins[a] || pins[b]) && (hasBench || twoWeeks !== WHOLE_WEEK)) return false;
    if (nextMask !== 0 && (pins[nextA] || pins[nextB])) return false;

    const level = Math.min(this.levelOf(a, b, mask), this.levelOf(nextA, nextB, nextMask));
    const bench = Math.max(a, b);
    const benched = hasBench ? dayCount(masks[bench]) : 0;
    changed.length = 0;
    changed.push(a, b);
    this.swap(a, b, mask);
    if (nextMask !== 0) {
      changed.push(nextA, nextB);
      this.swap(nextA, nextB, nextMask);
    }
    const room = allowance - (hasBench ? this.benchCost * (dayCount(masks[bench]) - benched) : 0);
    if (this.keepsWithin(room, level)) {
      for (const row of changed) this.noteRowOfDuties(row);
      if (pins[a] || pins[b]) [pins[a], pins[b]] = [pins[b], pins[a]];
      return true;
    }
    this.swap(nextA, nextB, nextMask);
    this.swap(a, b, mask);
    this.copyCells();
    return false;
  }

  /** The lowest level of `READS` at which a swap changes anything. */
  private levelOf(a: number, b: number, mask: number): number {
    const differing = (this.masks[a] ^ this.masks[b]) & mask;
    if (differing !== 0) return differing >> SUNDAY ? SUNDAYS : DAYS;
    for (let day = 0; day < 7; day++)
      if (mask & (1 << day) && this.cellAt(7 * a + day)?.type !== this.cellAt(7 * b + day)?.type)
        return TYPES;
    return DUTIES;
  }

  /** Judges the changed rows again. If they cost more than `allowance` extra, the old verdicts are put back. */
  private keepsWithin(allowance: number, level: number): boolean {
    const { oldRows, oldFaults, costs, faults, types, faultWeight, slowChecks } = this;
    oldRows.length = 0;
    oldFaults.length = 0;
    let room = allowance + faultWeight * this.excess;
    for (const row of this.rowsAround(1, 0)) {
      oldRows.push(row, costs[row], faults[row], types[row]);
      room += costs[row] + faultWeight * faults[row];
      this.recost(row);
      room -= costs[row] + faultWeight * faults[row];
    }
    room -= faultWeight * this.excess;
    for (const slow of slowChecks)
      if (slow.level >= level)
        for (const row of this.rowsAround(slow.weeks, 1)) room += faultWeight * slow.faults[row];

    if (room >= 0) this.copyCells();
    for (let index = 0; index < slowChecks.length && room >= 0; index++) {
      const slow = slowChecks[index];
      if (slow.level < level) continue;
      for (const row of this.rowsAround(slow.weeks, 1)) {
        oldFaults.push(index, row, slow.faults[row]);
        slow.faults[row] = this.slowFaultOf(slow, row);
        room -= faultWeight * slow.faults[row];
        if (room < 0) break;
      }
    }
    if (room >= 0) return true;

    for (let at = 0; at < oldRows.length; at += 4) {
      const row = oldRows[at];
      costs[row] = oldRows[at + 1];
      faults[row] = oldRows[at + 2];
      this.retype(types[row], oldRows[at + 3]);
      types[row] = oldRows[at + 3];
    }
    for (let at = 0; at < oldFaults.length; at += 3)
      slowChecks[oldFaults[at]].faults[oldFaults[at + 1]] = oldFaults[at + 2];
    return false;
  }

  /** The changed lines and so many before and after each, once each. The list is reused. */
  private rowsAround(before: number, after: number): number[] {
    const { affected, lineCount, seen } = this;
    const stamp = ++this.stamp;
    affected.length = 0;
    for (const centre of this.changed) {
      if (centre >= lineCount) continue;
      for (let step = after; step >= -Math.min(before, lineCount); step--) {
        const row = (centre + step + lineCount) % lineCount;
        if (seen[row] !== stamp) affected.push(row);
        seen[row] = stamp;
      }
    }
    return affected;
  }

  private copyCells(): void {
    if (this.slowChecks.length === 0) return;
    for (const row of this.changed)
      for (let index = 7 * row; index < 7 * row + 7 && row < this.lineCount; index++)
        this.days.cells[index] = this.cellAt(index);
  }

  private recost(row: number): void {
    const { judge } = this;
    this.costs[row] = judge.costOf(this.ids, 7 * row, 7 * ((row + 1) % this.lineCount));
    this.faults[row] = judge.fault;
    this.retype(this.types[row], judge.type);
    this.types[row] = judge.type;
  }

  private slowFaultOf({ applied, weeks }: SlowCheck, row: number): number {
    this.days.monday = 7 * row;
    this.days.horizon = 7 * weeks;
    return this.model.meter.faultUnder(applied, this.days);
  }
}
