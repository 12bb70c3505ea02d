import type { Cell } from "../../rules/roster/days.js";
import { meanLineOf } from "../../rules/roster/explain-line.js";
import { lineTypeIndex, mostLinesOf } from "../../rules/roster/line-type.js";
import type { WeekDuty } from "../week.js";
import { LineCosts, NO_DUTY } from "./line-costs.js";
import { emptyRow, type RosterModel, type Row } from "./model.js";

/** One group's lines, and the duties that they leave out. */
export interface Layout {
  rows: Row[];
  /** By weekday. */
  left: WeekDuty[][];
  /** Room on the bench for so many more duties of each day. */
  spareSeats?: number;
}

export const noneLeft = (): WeekDuty[][] => [[], [], [], [], [], [], []];

export function leftCount({ left }: Layout): number {
  return left.reduce((sum, duties) => sum + duties.length, 0);
}

/**
 * Lines that a search changes in place, legal or not. Duties are numbered by group, then weekday, then sign-on.
 * After the lines come the bench's rows, which hold the duties that are left out and keep no rule.
 */
export abstract class Board {
  readonly duties: WeekDuty[] = [];
  readonly lineCount: number;
  /** Seven for each row. */
  readonly ids: Int32Array;
  readonly masks: Uint8Array;
  readonly rowOf: Int32Array;
  /** The first id of each group's weekday, at 7 × group + day, and one past the last. */
  readonly firstIds: number[] = [];
  readonly groupOfRow: Int32Array;
  readonly rowsOfGroup: number[][];
  /** What a unit of broken rule costs, and a duty on the bench. */
  faultWeight = 0;
  benchCost = 0;

  protected readonly judge: LineCosts;
  /** By row. Faults are those of the flat rules. */
  protected readonly costs: Float64Array;
  protected readonly faults: Float64Array;
  protected readonly types: Int8Array;
  private readonly room: number[];
  /** The lines past the caps on their types. */
  protected excess = 0;

  /** `rosterSize` counts every line of the roster, on this board or not. Caps hold only if `outside` gives the others. */
  constructor(
    protected readonly model: RosterModel,
    layouts: Layout[],
    rosterSize: number,
    outside?: Row[],
  ) {
    const benches = layouts.map(({ left, spareSeats = 0 }) =>
      Array.from({ length: spareSeats + Math.max(...left.map(({ length }) => length)) }, (_, index) =>
        emptyRow().map((_, day): Cell => left[day][index] ?? null),
      ),
    );
    const parts = [...layouts.map(({ rows }) => rows), ...benches];
    const rows = parts.flat();
    this.lineCount = rows.length - benches.flat().length;
    this.groupOfRow = Int32Array.from(parts.flatMap((part, index) => part.map(() => index % layouts.length)));
    this.rowsOfGroup = layouts.map(() => []);
    for (const [row, group] of this.groupOfRow.entries()) this.rowsOfGroup[group].push(row);

    this.ids = new Int32Array(7 * rows.length).fill(NO_DUTY);
    this.masks = new Uint8Array(rows.length);
    const rowOf: number[] = [];
    for (const members of this.rowsOfGroup) {
      for (let day = 0; day < 7; day++) {
        this.firstIds.push(rowOf.length);
        const dutyOf = (row: number): WeekDuty => rows[row][day] as WeekDuty;
        for (const row of members.filter(dutyOf).sort((a, b) => dutyOf(a).signOn - dutyOf(b).signOn)) {
          this.ids[7 * row + day] = rowOf.push(row) - 1;
          this.masks[row] |= 1 << day;
          this.duties.push(dutyOf(row));
        }
      }
    }
    this.firstIds.push(rowOf.length);
    this.rowOf = Int32Array.from(rowOf);

    const { flat } = model;
    this.judge = new LineCosts(flat, this.duties, meanLineOf(model.days, rosterSize));
    this.costs = new Float64Array(rows.length);
    this.faults = new Float64Array(rows.length);
    this.types = new Int8Array(rows.length).fill(-1);
    this.room = flat.lineTypes.map((type) => (outside ? mostLinesOf(type, rosterSize) : Infinity));
    for (const row of outside ?? []) this.retype(-1, typeOfRow(model, row));
  }

  /** Exchanges the days in `mask` between two rows, unless that costs more than `allowance`. Bits from 7 are the next week's. */
  abstract trySwap(a: number, b: number, mask: number, allowance: number): boolean;

  abstract faultOf(row: number): number;

  /** The lines that break a rule or a cap, and the bench's rows that hold a duty. */
  troubledRows(): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.masks.length; row++) {
      const type = this.types[row];
      const isTroubled =
        row < this.lineCount
          ? this.faultOf(row) > 0 || (type >= 0 && this.room[type] < 0)
          : this.masks[row] > 0;
      if (isTroubled) rows.push(row);
    }
    return rows;
  }

  /** The lines that break a rule, or cost more than the pay of their duties. */
  dearRows(): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.lineCount; row++)
      if (this.costs[row] + this.faultOf(row) > 0) rows.push(row);
    return rows;
  }

  isLegal(): boolean {
    for (let row = 0; row < this.lineCount; row++) if (this.faultOf(row) > 0) return false;
    return true;
  }

  /** Above the pay of the duties. */
  cost(): number {
    return this.costs.subarray(0, this.lineCount).reduce((sum, cost) => sum + cost, 0);
  }

  layouts(): Layout[] {
    return this.rowsOfGroup.map((members) => {
      const bench = members.filter((row) => row >= this.lineCount).map((row) => this.rowAt(row));
      return {
        rows: members.filter((row) => row < this.lineCount).map((row) => this.rowAt(row)),
        left: noneLeft().map((_, day) => bench.flatMap((row) => row[day] ?? [])),
      };
    });
  }

  protected rowAt(row: number): Row {
    return emptyRow().map((_, day) => this.cellAt(7 * row + day));
  }

  protected cellAt(index: number): Cell {
    const id = this.ids[index];
    return id < 0 ? null : this.duties[id];
  }

  protected swap(a: number, b: number, mask: number): void {
    const { ids, masks } = this;
    for (let left = mask; left !== 0; left &= left - 1) {
      const day = 31 - Math.clz32(left & -left);
      const id = ids[7 * a + day];
      ids[7 * a + day] = ids[7 * b + day];
      ids[7 * b + day] = id;
    }
    const differing = (masks[a] ^ masks[b]) & mask;
    masks[a] ^= differing;
    masks[b] ^= differing;
  }

  protected noteRowOfDuties(row: number): void {
    for (let index = 7 * row; index < 7 * row + 7; index++)
      if (this.ids[index] >= 0) this.rowOf[this.ids[index]] = row;
  }

  /** One line changes its type. -1 is none. */
  protected retype(from: number, to: number): void {
    if (from === to) return;
    if (from >= 0 && this.room[from]++ < 0) this.excess--;
    if (to >= 0 && --this.room[to] < 0) this.excess++;
  }
}

export function typeOfRow({ flat }: RosterModel, row: Row): number {
  const work = row.reduce((sum, duty) => sum + (duty?.workMinutes ?? 0), 0);
  return lineTypeIndex(flat.lineTypes, row.filter(Boolean).length, work);
}
