import { resolve } from "node:path";
import type { SolverRequest } from "./solver-run.js";

/** Where a day is, and how it is read. */
export type Source = Pick<SolverRequest, "file" | "places" | "reading">;

/** One day of a GTFS feed. `folder` holds data/. */
export function feedDay(folder: string, name: string, serviceDate: string): Source {
  return { file: resolve(folder, `data/gtfs/${name}.zip`), reading: { serviceDate, travelSpeedKph: 20 } };
}

export function tampaWeekday(folder: string): Source {
  return feedDay(folder, "hart-tampa-2016", "2016-04-01");
}
