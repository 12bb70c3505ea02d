import { groupBy } from "../../timetable/collections.js";
import { DAY, formatTime } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import { tripsAfterMidnight } from "../midnight.js";
import type { SourceTrip } from "../source-day.js";
import { counted, examples, type Warnings } from "../warnings.js";
import { copiesIn } from "./catalogue.js";
import type { TimedTrip } from "./stop-times.js";

function shifted(trip: SourceTrip, by: Seconds): SourceTrip {
  const reliefs = trip.reliefs?.map((relief) => ({ ...relief, time: relief.time + by }));
  return { ...trip, start: trip.start + by, end: trip.end + by, reliefs };
}

/** A template of frequencies.txt becomes one trip for each of its departures. */
export function expandTemplates(
  timed: TimedTrip[],
  convert: (trip: TimedTrip) => SourceTrip,
  warnings: Warnings,
): SourceTrip[] {
  // Periods may overlap, and a TODS supplement may spell copies out, so a code is made only once.
  const codes = new Set(timed.map(({ code }) => code));
  const trips = timed.flatMap((source) => {
    const trip = convert(source);
    const starts = source.headways?.flatMap((headway) =>
      Array.from({ length: copiesIn(headway) }, (_, copy) => headway.start + copy * headway.every),
    );
    if (!starts) return [trip];
    return starts.flatMap((start) => {
      const code = `${trip.code}@${formatTime(start)}`;
      if (codes.has(code)) return [];
      codes.add(code);
      return [{ ...shifted(trip, start - trip.start), code, generated: true }];
    });
  });
  const templates = timed.filter(({ headways }) => headways).length;
  if (templates > 0) {
    warnings.add(
      "FREQUENCIES_EXPANDED",
      `Expanded ${counted(templates, "template")} of frequencies.txt into ${counted(codes.size - timed.length, "trip")}.`,
    );
  }
  return trips;
}

/** For feeds that never write 24:00, and so start a block's last trips at 00:10. */
export function carryBlocksOverMidnight(trips: SourceTrip[], warnings: Warnings): void {
  const moved = [...groupBy(trips, ({ block }) => block)].flatMap(([code, block]) =>
    code ? tripsAfterMidnight(block) : [],
  );
  for (const trip of moved) Object.assign(trip, shifted(trip, DAY));
  if (moved.length === 0) return;
  warnings.add(
    "MIDNIGHT_CROSSED",
    `Read ${counted(moved.length, "trip")} as starting after 24:00, at the end of a block's evening: ${examples(moved.map(({ code }) => code))}.`,
  );
}
