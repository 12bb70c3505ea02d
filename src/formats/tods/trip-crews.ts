import { groupBy } from "../../timetable/collections.js";
import type { MidTripRelief } from "../../timetable/draft.js";
import { FaultList, quoted } from "../../timetable/fault-list.js";
import { byTime, DAY, formatTime } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import type { SourceDay } from "../source-day.js";
import { counted, examples, type Warnings } from "../warnings.js";
import type { RunEvent } from "./run-events.js";

interface CrewedTrip {
  code: string;
  block: string | null;
  start: Seconds;
  end: Seconds;
}

/** From `time`, the trip is driven by `duty`, or by nobody. The first of a trip is at its start. */
export interface Takeover {
  time: Seconds;
  stop: string;
  duty: string | null;
}

/** Who drives which part of each trip. `fixedBlocks` are those that the file, not the import, named. */
export function tripCrews(
  events: RunEvent[],
  trips: CrewedTrip[],
  fixedBlocks: Set<string>,
  warnings: Warnings,
): Map<string, Takeover[]> {
  const faults = new FaultList();
  const byCode = new Map(trips.map((trip) => [trip.code, trip]));
  const tripOf = ({ trip, start }: RunEvent): CrewedTrip | undefined =>
    byCode.get(trip) ?? byCode.get(`${trip}@${formatTime(start)}`);
  const driving = groupBy(
    events.filter(({ trip }) => trip),
    tripOf,
  );
  const crews = new Map<string, Takeover[]>();
  const misplaced: string[] = [];
  for (const [trip, own] of driving) {
    if (!trip) continue;
    // TODS has no negative times, so a day that starts before midnight is written a day later.
    const shift = DAY * Math.round((own[0].start - trip.start) / DAY);
    const parts = own
      .map((event) => ({ ...event, start: event.start - shift, end: event.end - shift }))
      .sort(byTime);
    for (const [index, part] of parts.entries()) {
      const previous = parts[index - 1];
      if (previous && part.start < previous.end && part.duty !== previous.duty) {
        const hint =
          part.service === previous.service
            ? ""
            : " If their services run on different dates, zip the calendar files with it.";
        const message = `${part.origin}: run ${quoted(part.duty)} drives trip ${quoted(trip.code)} while run ${quoted(previous.duty)} does (${previous.origin}).${hint}`;
        faults.add("TRIP_DRIVEN_TWICE", message);
      }
      if (part.block && fixedBlocks.has(trip.block ?? "") && part.block !== trip.block)
        misplaced.push(trip.code);
    }
    crews.set(trip.code, takeovers(trip, parts));
  }
  const unknown = new Set(driving.get(undefined)?.map(({ trip }) => trip));
  if (crews.size === 0)
    faults.add("NO_DUTIES", `run_events.txt drives none of this day's trips. It names ${examples(unknown)}.`);
  faults.throwIfAny();

  const drivers = new Set([...crews.values()].flat().map(({ duty }) => duty));
  const idle = new Set(events.map(({ duty }) => duty).filter((duty) => !drivers.has(duty)));
  if (unknown.size > 0)
    warnings.add(
      "UNKNOWN_TRIPS",
      `run_events.txt names ${counted(unknown.size, "trip")} that the timetable lacks: ${examples(unknown)}.`,
    );
  if (idle.size > 0)
    warnings.add(
      "DUTIES_WITHOUT_TRIPS",
      `Left out ${counted(idle.size, "run")} with none of the day's trips: ${examples(idle)}.`,
    );
  if (misplaced.length > 0)
    warnings.add(
      "BLOCKS_DIFFER",
      `run_events.txt puts these trips in other blocks than the timetable, whose blocks were kept: ${examples(new Set(misplaced))}.`,
    );
  return crews;
}

function takeovers(trip: CrewedTrip, parts: RunEvent[]): Takeover[] {
  const inside = (time: Seconds): boolean => time > trip.start && time < trip.end;
  const list: Takeover[] = [{ time: trip.start, stop: "", duty: null }];
  for (const [index, part] of parts.entries()) {
    const latest = list[list.length - 1];
    const joinsLate =
      (part.startsMidTrip === true || index > 0) && inside(part.start) && part.start > latest.time;
    if (!joinsLate && (index === 0 || part.start < trip.end)) latest.duty = part.duty;
    else if (joinsLate && part.duty !== latest.duty)
      list.push({ time: part.start, stop: part.from, duty: part.duty });

    // The next driver may start when the vehicle leaves the stop at which this one arrived.
    const handsOver = parts[index + 1]?.from === part.to || parts[index + 1]?.start <= part.end;
    if (part.endsMidTrip && !handsOver && inside(part.end) && part.end > list[list.length - 1].time) {
      list.push({ time: part.end, stop: part.to, duty: null });
    }
  }
  return list;
}

export function dutyAt(crew: Takeover[] | undefined, time: Seconds): string | null {
  return crew?.findLast((takeover) => takeover.time <= time)?.duty ?? null;
}

/** Writes the duties onto a day being imported, with a relief wherever drivers change in mid-trip. */
export function crewDay(day: SourceDay, events: RunEvent[], warnings: Warnings): void {
  const generated = new Set(day.blocks.filter((block) => block.generated).map(({ code }) => code));
  const fixedBlocks = new Set(
    day.trips.flatMap(({ block }) => (block === null || generated.has(block) ? [] : [block])),
  );
  const crews = tripCrews(events, day.trips, fixedBlocks, warnings);
  const places = new Set(day.places.map(({ code }) => code));
  for (const trip of day.trips) {
    const crew = crews.get(trip.code);
    const reliefs = new Map<Seconds, MidTripRelief>(trip.reliefs?.map((relief) => [relief.time, relief]));
    for (const { time, stop } of crew?.slice(1) ?? []) {
      const place = day.placesOf.get(stop)?.[0] ?? stop;
      if (!places.has(place)) day.places.push({ code: place });
      places.add(place);
      if (!reliefs.has(time)) reliefs.set(time, { place, time, stop });
    }
    trip.duty = dutyAt(crew, trip.start);
    trip.reliefs = [...reliefs.values()]
      .sort((a, b) => a.time - b.time)
      .map((relief) => ({ ...relief, duty: dutyAt(crew, relief.time) }));
  }
}
