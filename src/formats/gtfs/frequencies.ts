import { type Phrase, say } from "../../timetable/phrase.js";
import { DAY, formatTime } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import { shift } from "../midnight.js";
import type { SourceTrip } from "../source-day.js";
import type { Warnings } from "../warnings.js";
import { type Feed, NOT_A_TIME, parseFeedTime, rowFault } from "./feed.js";

export interface Headway {
  start: Seconds;
  end: Seconds;
  every: Seconds;
}

interface Template {
  code: string;
  /** Set on a template of frequencies.txt. */
  headways?: Headway[];
  /** Why it cannot be read. */
  fault?: Phrase;
}

function copiesIn({ start, end, every }: Headway): number {
  return Math.ceil((end - start) / every);
}

/** How many trips these stand for, once templates are expanded. */
export function expandedCount(trips: Template[]): number {
  return trips.reduce(
    (sum, { headways }) => sum + (headways?.reduce((copies, headway) => copies + copiesIn(headway), 0) ?? 1),
    0,
  );
}

export async function readHeadways(feed: Feed, trips: Map<string, Template>): Promise<void> {
  await feed.read("frequencies", ["trip_id", "start_time", "end_time", "headway_secs"], (row) => {
    const trip = trips.get(row.text("trip_id"));
    if (!trip) return;
    const [start, end] = [parseFeedTime(row.text("start_time")), parseFeedTime(row.text("end_time"))];
    const every = Number(row.text("headway_secs"));
    if (Number.isNaN(start + end))
      trip.fault = rowFault(row, Number.isNaN(start) ? "start_time" : "end_time", NOT_A_TIME);
    else if (!(Number.isInteger(every) && every > 0))
      trip.fault = rowFault(
        row,
        "headway_secs",
        say(
          "is not a whole number of seconds above zero",
          "não é um número inteiro de segundos maior que zero",
        ),
      );
    if (trip.fault) return;
    if (end < start) {
      const message = say(
        "Some periods in frequencies.txt end before they start, and were read as ending the next day.",
        "Alguns períodos de frequencies.txt terminam antes de começar e foram lidos como terminando no dia seguinte.",
      );
      feed.warnings.add("MIDNIGHT_CROSSED", message);
    }
    trip.headways ??= [];
    // A period of no length still means the one departure that it names.
    trip.headways.push({ start, end: Math.max(start + 1, end < start ? end + DAY : end), every });
  });
}

/** A template of frequencies.txt becomes one trip for each of its departures. */
export function expandTemplates<Source extends Template>(
  sources: Source[],
  convert: (trip: Source) => SourceTrip,
  warnings: Warnings,
): SourceTrip[] {
  // Periods may overlap, and a TODS supplement may spell copies out, so a code is made only once.
  const codes = new Set(sources.map(({ code }) => code));
  const trips = sources.flatMap((source) => {
    const trip = convert(source);
    const starts = source.headways?.flatMap((headway) =>
      Array.from({ length: copiesIn(headway) }, (_, copy) => headway.start + copy * headway.every),
    );
    if (!starts) return [trip];
    return starts.flatMap((start) => {
      const copy = { ...trip, code: `${trip.code}@${formatTime(start)}`, generated: true };
      if (codes.has(copy.code)) return [];
      codes.add(copy.code);
      shift(copy, start - trip.start);
      return [copy];
    });
  });
  const templates = sources.filter(({ headways }) => headways).length;
  if (templates > 0) {
    const message = say(
      "Expanded {templates|# template|# templates} of frequencies.txt into {trips|# trip|# trips}.",
      "{templates|# modelo de frequencies.txt foi expandido|# modelos de frequencies.txt foram expandidos} em {trips|# viagem|# viagens}.",
      { templates, trips: codes.size - sources.length },
    );
    warnings.add("FREQUENCIES_EXPANDED", message);
  }
  return trips;
}
