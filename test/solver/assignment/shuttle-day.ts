import { buildTimetable } from "../../../src/timetable/build-timetable.js";
import type { TripDraft } from "../../../src/timetable/draft.js";
import { dice } from "../../support/random-rules.js";

/** Buses shuttling between two terminals from early until late. */
export function shuttleDay(blockCount: number, seed = 1) {
  const { int } = dice(seed);
  const trips: TripDraft[] = [];
  for (let block = 0; block < blockCount; block++) {
    const until = int(17, 24) * 60;
    for (let minute = 300 + 5 * int(0, 24), side = block; minute < until; side++) {
      const end = minute + 5 * int(8, 16);
      const [from, to] = side % 2 ? ["A", "B"] : ["B", "A"];
      trips.push({ block: `bus ${block}`, from, to, start: 60 * minute, end: 60 * end });
      minute = end + 5 * int(0, 2);
    }
  }
  return buildTimetable({ trips, travelTimes: [{ from: "A", to: "B", seconds: 1200 }] });
}
