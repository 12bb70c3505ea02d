import { claimCode, groupBy } from "../../timetable/collections.js";
import { say } from "../../timetable/phrase.js";
import { byTime } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import type { Warnings } from "../warnings.js";
import type { TripRow, TripTable } from "./trip-rows.js";

/** One driver's row may end as the bus reaches the stop, and the next one's start as it leaves. */
const LONGEST_HANDOVER: Seconds = 120;

function carriesOn(first: TripRow, second: TripRow): boolean {
  const wait = second.start - first.end;
  return (
    first.block === second.block &&
    first.kind === second.kind &&
    first.to === second.from &&
    first.end > (first.reliefs?.at(-1)?.time ?? first.start) &&
    second.end > second.start &&
    wait >= 0 &&
    wait <= LONGEST_HANDOVER
  );
}

/** Rows with one id that follow each other on one vehicle are one trip, with a relief between them. */
export function joinTripParts(trips: TripRow[]): TripRow[] {
  const joined = new Set<TripRow>();
  const named = trips.filter(({ code }) => code !== "");
  for (const parts of groupBy(named, ({ code, block }) => JSON.stringify([code, block])).values()) {
    let [whole] = parts.sort(byTime);
    for (const part of parts.slice(1)) {
      if (!carriesOn(whole, part)) whole = part;
      else {
        whole.reliefs = [
          ...(whole.reliefs ?? []),
          { place: part.from, time: whole.end, duty: part.duty ?? null },
          ...(part.reliefs ?? []),
        ];
        [whole.to, whole.end] = [part.to, part.end];
        joined.add(part);
      }
    }
  }
  return trips.filter((trip) => !joined.has(trip));
}

/** Gives a code to each trip that has none, or shares its number with the trips of other blocks. */
export function makeUpCodes(table: TripTable, trips: TripRow[], warnings: Warnings): void {
  const byCode = groupBy(trips, ({ code }) => code);
  const prefixOf = ({ block, duty, route }: TripRow): string => block || duty || route || "";
  // Where nothing tells two rows of one id apart, they are a slip, which the timetable's own check refuses.
  const areDistinct = (twins: TripRow[]): boolean =>
    twins.every(prefixOf) &&
    new Set(twins.map((trip) => JSON.stringify([prefixOf(trip), trip.from, trip.start]))).size ===
      twins.length;
  const renamed = new Set(
    [...byCode].flatMap(([code, twins]) =>
      code === "" || (twins.length > 1 && areDistinct(twins)) ? twins : [],
    ),
  );
  const taken = new Set(trips.filter((trip) => !renamed.has(trip)).map(({ code }) => code));
  for (const [index, trip] of trips.entries()) {
    if (!renamed.has(trip)) continue;
    const unnamed = table.has("id") ? `row-${trip.row.source.number}` : String(index + 1);
    trip.code = claimCode(trip.code === "" ? unnamed : `${prefixOf(trip)}-${trip.code}`, taken);
  }
  if (renamed.size === 0 || !table.has("id")) return;
  const message = say(
    "{label}: codes were made up for {count|# trip|# trips} with no id, or with one that others share: {codes}.",
    "{label}: foram criados códigos para {count|# viagem|# viagens} sem id, ou com id repetido: {codes}.",
    { label: table.label, count: renamed.size, codes: [...renamed].map(({ code }) => code) },
  );
  warnings.add("CODES_MADE_UP", message);
}
