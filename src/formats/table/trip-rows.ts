import type { Activity } from "../activities.js";
import type { SourceTrip } from "../source-day.js";
import type { TripColumn } from "./shapes.js";
import type { Table, TableRow } from "./table.js";

export type TripTable = Table<TripColumn>;

/** A row of a trip table on its way to being a trip, or a break or the like. */
export interface TripRow extends SourceTrip {
  row: TableRow<TripColumn>;
  activity: Activity;
  /** YYYY-MM-DD: the day from which its times count, if the table gives dates. */
  date: string | null;
}
