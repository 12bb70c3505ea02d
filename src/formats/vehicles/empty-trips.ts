import { claimCode, groupBy } from "../../timetable/collections.js";
import { FaultList, quoted } from "../../timetable/fault-list.js";
import { byTime } from "../../timetable/time-of-day.js";
import type { EmptyTripKind, Seconds } from "../../timetable/timetable.js";
import { isAddedEmptyTrip } from "../../timetable/timetable-counts.js";
import type { TravelLookup } from "../../timetable/travel.js";
import type { SourceDay, SourceTrip } from "../source-day.js";
import { counted, examples, optionName, type Warnings } from "../warnings.js";

export interface EmptyTripRules {
  travel: TravelLookup;
  /** The depots that blocks are to leave from. With none, there are no pull-outs. */
  depots: string[];
  /** In a longer layover a vehicle goes back to its depot, if it has time. */
  parkAfter: Seconds;
}

const SUFFIXES: Record<EmptyTripKind, string> = {
  PULL_OUT: "pull-out",
  PULL_IN: "pull-in",
  DEADHEAD: "deadhead",
};

/** Adds the pull-outs, pull-ins and deadheads that the day's blocks imply but do not list. */
export function addEmptyTrips(day: SourceDay, rules: EmptyTripRules, warnings: Warnings): void {
  const faults = new FaultList();
  const blocks = new Map(day.blocks.map((block) => [block.code, block]));
  const codes = new Set(day.trips.map(({ code }) => code));
  const added: SourceTrip[] = [];
  const hurried: string[] = [];
  const seconds = (from: string, to: string): Seconds =>
    rules.travel(from, to)?.seconds ?? Number.POSITIVE_INFINITY;
  /** A pull-out leads to `trip`; the other kinds follow it. `place` is their other end. */
  const add = (
    kind: EmptyTripKind,
    trip: SourceTrip,
    place: string,
    length: Seconds,
    stop?: string | null,
  ): void => {
    const movement =
      kind === "PULL_OUT"
        ? { from: place, to: trip.from, toStop: trip.fromStop, start: trip.start - length, end: trip.start }
        : {
            from: trip.to,
            fromStop: trip.toStop,
            to: place,
            toStop: stop,
            start: trip.end,
            end: trip.end + length,
          };
    if (length === 0) return;
    added.push({
      ...movement,
      code: claimCode(`${trip.code}:${SUFFIXES[kind]}`, codes),
      block: trip.block,
      kind,
      generated: true,
    });
  };

  for (const [code, unordered] of groupBy(day.trips, ({ block }) => block ?? "")) {
    const trips = unordered.sort(byTime);
    const [first, last] = [trips[0], trips[trips.length - 1]];
    const block = blocks.get(code) ?? { code };
    blocks.set(code, block);
    if (day.format === "GTFS" && first.kind === "PULL_OUT") block.depot ??= first.from;

    const outAndIn = (depot: string): Seconds => seconds(depot, first.from) + seconds(last.to, depot);
    const candidates = block.depot ? rules.depots.filter((depot) => depot === block.depot) : rules.depots;
    const depot =
      candidates.length > 0
        ? candidates.reduce((best, next) => (outAndIn(next) < outAndIn(best) ? next : best))
        : null;
    if (depot !== null && !Number.isFinite(outAndIn(depot))) {
      const message = `Block ${quoted(code)} starts at ${quoted(first.from)} and ends at ${quoted(last.to)}, and the time between those and depot ${quoted(depot)} is unknown. Give travel times or positions.`;
      faults.add("NO_TRAVEL_TIME", message, ["depots"]);
    } else if (depot !== null) {
      block.depot = depot;
      if (first.kind !== "PULL_OUT") add("PULL_OUT", first, depot, seconds(depot, first.from));
      if (last.kind !== "PULL_IN") add("PULL_IN", last, depot, seconds(last.to, depot));
    }

    for (const [index, next] of trips.slice(1).entries()) {
      const trip = trips[index];
      const layover = next.start - trip.end;
      const viaDepot =
        depot === null ? Number.POSITIVE_INFINITY : seconds(trip.to, depot) + seconds(depot, next.from);
      const deadhead = seconds(trip.to, next.from);
      if (depot !== null && layover > rules.parkAfter && viaDepot < layover) {
        add("PULL_IN", trip, depot, seconds(trip.to, depot));
        add("PULL_OUT", next, depot, seconds(depot, next.from));
      } else if ((day.format === "GTFS" || block.generated) && Number.isFinite(deadhead)) {
        // A table lists its own deadheads; a feed never does.
        add("DEADHEAD", trip, next.from, Math.min(deadhead, layover), next.fromStop);
        if (deadhead > layover) hurried.push(trip.code);
      }
    }
  }
  faults.throwIfAny();
  day.trips = day.trips.concat(added);
  day.blocks = [...blocks.values()];

  const kinds = [...groupBy(added, ({ kind }) => SUFFIXES[kind as EmptyTripKind])].map(([noun, { length }]) =>
    counted(length, noun),
  );
  if (added.length > 0)
    warnings.add("EMPTY_TRIPS_ADDED", `Added ${kinds.join(", ")} that the file implies but does not list.`);
  if (hurried.length > 0) {
    const option = optionName("travelTimes", "--travel-times");
    warnings.add(
      "DEADHEADS_SHORTENED",
      `After ${counted(hurried.length, "trip")}, the block leaves less time than the way to its next trip should take; the block was trusted: ${examples(hurried)}. Check ${option}.`,
    );
  }
}

/** An added empty trip with no driver of its own is driven by whoever drives the trip it serves. */
export function crewEmptyTrips(trips: SourceTrip[]): void {
  for (const block of groupBy(trips, (trip) => trip.block).values()) {
    block.sort(byTime);
    for (const [index, trip] of block.entries()) {
      if (!isAddedEmptyTrip(trip) || trip.duty) continue;
      const previous = block[index - 1];
      const lastDuty = previous?.reliefs?.at(-1)?.duty;
      trip.duty =
        trip.kind === "PULL_OUT"
          ? block[index + 1]?.duty
          : lastDuty === undefined
            ? previous?.duty
            : lastDuty;
    }
  }
}
