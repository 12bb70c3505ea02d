import { claimCode } from "../../timetable/collections.js";
import { say } from "../../timetable/phrase.js";
import { byTime } from "../../timetable/time-of-day.js";
import type { SourceDay, SourceTrip } from "../source-day.js";
import type { Warnings } from "../warnings.js";
import { blockCodes, tripsByBlock } from "./sequences.js";

/** The trips that one vehicle must make one after another. Every trip is in one run, if only alone. */
export function linkedRuns(trips: SourceTrip[]): SourceTrip[][] {
  const byCode = new Map(trips.map((trip) => [trip.code, trip]));
  const nextOf = ({ continuesAs }: SourceTrip): SourceTrip | undefined =>
    continuesAs === undefined ? undefined : byCode.get(continuesAs);
  const followers = new Set(trips.map(nextOf));
  return trips
    .filter((trip) => !followers.has(trip))
    .map((first) => {
      const run = [first];
      for (let next = nextOf(first); next; next = nextOf(next)) run.push(next);
      return run;
    });
}

/** GTFS lets a link between two trips overrule their blocks. Runs with no block at all are left to be chained. */
export function keepLinksInBlocks(day: SourceDay, warnings: Warnings): void {
  const runs = linkedRuns(day.trips).filter(
    (run) => run.length > 1 && run.some(({ block }) => block !== null),
  );
  if (runs.length === 0) return;
  for (const run of runs) {
    let block = run.find((trip) => trip.block !== null)?.block ?? null;
    for (const trip of run) block = trip.block ??= block;
  }
  const blocks = tripsByBlock(day.trips);
  const taken = blockCodes(day);
  const changed = new Set<string>();
  const assign = (code: string, trips: SourceTrip[]): void => {
    for (const trip of trips) trip.block = code;
    blocks.set(code, trips);
    changed.add(code);
  };
  const links = runs.flatMap((run) => run.slice(1).map((next, index) => [run[index], next]));
  for (const [trip, next] of links.sort(([a], [b]) => byTime(a, b))) {
    const [own, other] = [trip.block ?? "", next.block ?? ""];
    if (own === other) continue;
    // The two vehicles trade the rest of their days.
    const [head, otherHead] = [blocks.get(own) ?? [], blocks.get(other) ?? []];
    const [tail, otherTail] = [
      head.splice(head.indexOf(trip) + 1),
      otherHead.splice(otherHead.indexOf(next)),
    ];
    assign(own, [...head, ...otherTail]);
    if (tail.length === 0) continue;
    if (otherHead.every(({ end }) => end <= tail[0].start)) assign(other, [...otherHead, ...tail]);
    else assign(claimCode(own, taken), tail);
  }
  if (changed.size === 0) return;
  day.blocks.push(
    ...[...changed].filter((code) => blocks.get(code)?.length).map((code) => ({ code, generated: true })),
  );
  const message = say(
    "transfers.txt keeps on one vehicle some trips of different blocks, so these blocks were changed: {changed}.",
    "transfers.txt mantém no mesmo veículo viagens de blocos diferentes, por isso estes blocos foram alterados: {changed}.",
    { changed },
  );
  warnings.add("BLOCKS_RELINKED", message);
}
