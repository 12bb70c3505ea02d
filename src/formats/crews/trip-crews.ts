import { groupBy } from "../../timetable/collections.js";
import { FaultList } from "../../timetable/fault-list.js";
import { quoted, say } from "../../timetable/phrase.js";
import { byTime, DAY, formatTime } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import type { Warnings } from "../warnings.js";
import type { RunEvent } from "./crew-file.js";
import type { DayEvents } from "./events-of-day.js";
import type { CrewedTrip } from "./pieces.js";

/** A relief may be timed at the arrival in one file and at the departure in the other. */
export const RELIEF_TOLERANCE: Seconds = 120;

/** From `time`, the trip is driven by `duty`, or by nobody. The first of a trip is at its start. */
export interface Takeover {
  time: Seconds;
  stop: string;
  duty: string | null;
}

/** An event on the day's own clock, and the trip that it drives, if the day has it. */
export interface MatchedEvent extends RunEvent {
  driven?: CrewedTrip;
  /** Another driver has the trip at the same time. */
  doubles?: boolean;
}

export interface Crews {
  byTrip: Map<string, Takeover[]>;
  /** Of the runs that are kept. */
  events: MatchedEvent[];
}

function matchEvents(events: RunEvent[], trips: CrewedTrip[]): MatchedEvent[] {
  const byCode = new Map(trips.map((trip) => [trip.code, trip]));
  const tripOf = ({ trip, start }: RunEvent): CrewedTrip | undefined =>
    byCode.get(trip) ?? byCode.get(`${trip}@${formatTime(start)}`);
  // TODS has no negative times, so a day that starts before midnight is written a day later.
  const offsetOf = (event: RunEvent, trip: CrewedTrip): Seconds =>
    DAY * Math.round((2 * event.start - trip.start - trip.end) / (2 * DAY));
  const offsets = events.flatMap((event) =>
    [tripOf(event) ?? []].flat().map((trip) => offsetOf(event, trip)),
  );
  const [usual = 0] =
    [...groupBy(offsets, (offset) => offset).values()].sort((a, b) => b.length - a.length)[0] ?? [];
  return events.map((event) => {
    const driven = tripOf(event);
    const offset = driven ? offsetOf(event, driven) : usual;
    return { ...event, driven, start: event.start - offset, end: event.end - offset };
  });
}

/** Who drives which part of each trip. `fixedBlocks` are those that the file, not the import, named. */
export function tripCrews(
  { file, events: listed, dated }: DayEvents,
  trips: CrewedTrip[],
  fixedBlocks: Set<string>,
  warnings: Warnings,
): Crews {
  const faults = new FaultList();
  const events = matchEvents(listed, trips);
  const byTrip = new Map<string, Takeover[]>();
  const misplaced = new Set<string>();
  for (const [trip, parts] of groupBy(events, ({ driven }) => driven)) {
    if (!trip) continue;
    const drivers: MatchedEvent[] = [];
    for (const part of parts.sort((a, b) => a.start - b.start || b.end - a.end)) {
      if (part.block && fixedBlocks.has(trip.block ?? "") && part.block !== trip.block)
        misplaced.add(trip.code);
      const previous = drivers.at(-1);
      const isWhole = previous && !previous.endsMidTrip && part.end <= previous.end;
      if (
        !previous ||
        part.duty === previous.duty ||
        (part.start >= previous.end - RELIEF_TOLERANCE && !isWhole)
      )
        drivers.push(part);
      else if (!dated && part.service !== previous.service) {
        const message = say(
          "{origin}: run {duty} drives trip {trip} while run {other} does ({otherOrigin}). If their services run on different dates, zip the calendar files with it.",
          "{origin}: a jornada {duty} dirige a viagem {trip} ao mesmo tempo que a jornada {other} ({otherOrigin}). Se os serviços operam em datas diferentes, compacte os arquivos de calendário junto.",
          {
            origin: part.origin,
            duty: quoted(part.duty),
            trip: quoted(trip.code),
            other: quoted(previous.duty),
            otherOrigin: previous.origin,
          },
        );
        faults.add("TRIP_DRIVEN_TWICE", message);
      } else if (previous.end < trip.end - RELIEF_TOLERANCE && part.end > previous.end + RELIEF_TOLERANCE) {
        // The relief comes early and waits aboard; that time is left over as other work.
        drivers.push({ ...part, start: previous.end, from: previous.to });
      } else part.doubles = true;
    }
    byTrip.set(trip.code, takeovers(trip, drivers.sort(byTime)));
  }
  const unknown = new Set(events.filter(({ trip, driven }) => trip && !driven).map(({ trip }) => trip));
  if (byTrip.size === 0 && unknown.size > 0)
    faults.add(
      "NO_DUTIES",
      say(
        "{file} drives none of this day's trips. It names {unknown}.",
        "{file} não cobre nenhuma viagem deste dia. Ele cita {unknown}.",
        { file, unknown },
      ),
    );
  faults.throwIfAny();

  const runs = [...groupBy(events, ({ duty }) => duty)];
  const elsewhere = new Set(
    runs.flatMap(([duty, run]) =>
      run.some(({ trip }) => trip) && !run.some(({ driven }) => driven) ? [duty] : [],
    ),
  );
  if (unknown.size > 0) {
    const message = say(
      "{file} names {count|# trip|# trips} that the timetable lacks: {unknown}.",
      "{file} cita {count|# viagem|# viagens} que o quadro não tem: {unknown}.",
      { file, count: unknown.size, unknown },
    );
    warnings.add("UNKNOWN_TRIPS", message);
  }
  if (elsewhere.size > 0) {
    const message = say(
      "Left out {count|# run|# runs} with none of the day's trips: {elsewhere}.",
      "{count|Ficou de fora # jornada|Ficaram de fora # jornadas} sem nenhuma viagem do dia: {elsewhere}.",
      { count: elsewhere.size, elsewhere },
    );
    warnings.add("DUTIES_WITHOUT_TRIPS", message);
  }
  if (misplaced.size > 0) {
    const message = say(
      "{file} puts these trips in other blocks than the timetable, whose blocks were kept: {misplaced}.",
      "{file} põe estas viagens em blocos diferentes dos do quadro, que foram mantidos: {misplaced}.",
      { file, misplaced },
    );
    warnings.add("BLOCKS_DIFFER", message);
  }
  return { byTrip, events: events.filter(({ duty }) => !elsewhere.has(duty)) };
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
