import { groupBy } from "../../../timetable/collections.js";
import type { Seconds } from "../../../timetable/timetable.js";
import type { Rows } from "../rows.js";
import type { Grid } from "./grid.js";

/** The departures from one place, with or without a vehicle: those numbered from `first` up to `end`. */
export interface Line {
  place: number;
  hasVehicle: boolean;
  first: number;
  end: number;
}

/** Rows that start together, in lines by place and then in order of time. */
export class Departures {
  readonly lines: Line[] = [];
  /** By departure. */
  readonly rows: number[][] = [];
  readonly time: Int32Array;

  /** `open` are the rows that any driver may come to, rising. */
  constructor({ model: { day } }: Grid, { task }: Rows, open: readonly number[]) {
    const byLine = groupBy(open, (row) => 2 * day.from[task[row]] + day.hasVehicle[task[row]]);
    for (const [key, own] of byLine) {
      const first = this.rows.length;
      // A task of no length would follow itself through a shared departure.
      const together = groupBy(own, (row) =>
        day.start[task[row]] === day.end[task[row]] ? row + 0.5 : day.start[task[row]],
      );
      for (const rows of together.values()) this.rows.push(rows);
      this.lines.push({ place: key >> 1, hasVehicle: (key & 1) === 1, first, end: this.rows.length });
    }
    this.time = Int32Array.from(this.rows, ([row]) => day.start[task[row]]);
  }

  /** The line's first departure at this time or later, or its end. */
  firstFrom({ first, end }: Line, time: Seconds): number {
    let [low, high] = [first, end];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.time[middle] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
