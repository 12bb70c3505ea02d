import { groupBy } from "../../timetable/collections.js";
import { type Phrase, quoted, say } from "../../timetable/phrase.js";
import { byTime } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import { type CrewFile, type Piece, type PieceEnd, type RunEvent, runKey } from "./crew-file.js";

export interface CrewedTrip {
  code: string;
  block: string | null;
  start: Seconds;
  end: Seconds;
}

/** The day's trips, as a file of duties names them. */
export interface TripIndex {
  trips: CrewedTrip[];
  /** A trip's stops in order, as far as they are known. There are at least two. */
  callsOf(trip: CrewedTrip): { stop: string; time: Seconds; sequence?: number }[];
  /** Whether the file has this trip, though the day does not: on another date, or beyond the filters. */
  isElsewhere(code: string): boolean;
}

/** ODS numbers deadheads apart from trips, so one that shares a trip's id gets this code. */
export const deadheadCode = (id: string): string => `deadhead-${id}`;

/** The events of the pieces that run on the day's trips. What cannot be followed is added to the crew's faults. */
export function eventsOfPieces(crew: CrewFile, pieces: Piece[], index: TripIndex): RunEvent[] {
  const byCode = groupBy(index.trips.toSorted(byTime), ({ code }) => code.replace(/@-?\d+:[\d:]+$/, ""));
  const blocks = groupBy(index.trips.toSorted(byTime), ({ block }) => block);
  const named = ({ trip, isDeadhead }: PieceEnd): CrewedTrip[] =>
    (isDeadhead && byCode.get(deadheadCode(trip))) || byCode.get(trip) || [];
  const onDay = new Set<string>();
  const dated = new Set<string>();

  const events = pieces.flatMap((piece) => {
    const ends = [piece.first, piece.last].filter(({ isEvent }) => !isEvent);
    if (ends.length === 0) return [];
    const refuse = (why: Phrase): [] => {
      const { service, duty, origin } = piece;
      crew.faults.push({
        service,
        duty,
        code: "UNKNOWN_TRIP",
        message: say("{origin}: the piece {why}.", "{origin}: o trecho {why}.", { origin, why }),
      });
      return [];
    };
    dated.add(runKey(piece));
    const missing = ends.filter((end) => named(end).length === 0);
    if (missing.length === ends.length && missing.every(({ trip }) => index.isElsewhere(trip))) return [];
    if (missing.length > 0)
      return refuse(
        say("names trip {trip}, which the day does not have", "cita a viagem {trip}, que o dia não tem", {
          trip: quoted(missing[0].trip),
        }),
      );
    const [first, last] = [
      piece.first.isEvent ? undefined : named(piece.first)[0],
      piece.last.isEvent ? undefined : named(piece.last).at(-1),
    ];
    const known = (first ?? last) as CrewedTrip;
    if (first && last && first !== last && (first.block !== last.block || first.block === null))
      return refuse(
        say(
          "starts and ends on trips that are not of one block",
          "começa e termina em viagens que não são do mesmo bloco",
        ),
      );
    const block = known.block === null ? [known] : (blocks.get(known.block) ?? []);
    const times = piece.events.flatMap(({ start }) => (Number.isNaN(start) ? [] : [start]));
    const from = first?.start ?? Math.min(known.start, ...times);
    const to = last?.start ?? Math.max(known.start, ...times.map((time) => time - 1));
    // A block that a feed writes on a 24-hour clock may end earlier than it starts.
    const driven = block.filter(({ start }) =>
      from <= to ? start >= from && start <= to : start >= from || start <= to,
    );
    if (from > to && from - to < 12 * 3600)
      return refuse(
        say(
          "ends on a trip before the one that it starts on",
          "termina em uma viagem anterior à que o inicia",
        ),
      );
    onDay.add(runKey(piece));
    return [
      ...driven.flatMap((trip) => eventOn(trip, piece, trip === first, trip === last, index)),
      ...piece.events,
    ];
  });
  // A piece of events alone has no date of its own.
  const tripless = pieces.filter(
    (piece) =>
      piece.first.isEvent && piece.last.isEvent && (onDay.has(runKey(piece)) || !dated.has(runKey(piece))),
  );
  return [...events, ...tripless.flatMap((piece) => piece.events)];
}

function eventOn(
  trip: CrewedTrip,
  piece: Piece,
  isFirst: boolean,
  isLast: boolean,
  index: TripIndex,
): RunEvent[] {
  const calls = index.callsOf(trip);
  const matching = ({ stop, sequence }: PieceEnd): number[] => {
    const bySequence = calls.findIndex((call) => call.sequence === sequence);
    return bySequence >= 0 ? [bySequence] : [...calls.keys()].filter((at) => calls[at].stop === stop);
  };
  const from = (isFirst ? matching(piece.first)[0] : undefined) ?? 0;
  // A loop passes its stop twice. Its piece ends there at the trip's end if it can, and else the first time after its start.
  const ends = isLast ? matching(piece.last) : [];
  const to =
    ends.length === 0 || ends.includes(calls.length - 1)
      ? calls.length - 1
      : (ends.find((at) => at > from) ?? from);
  if (to <= from) return [];
  const { service, duty, origin } = piece;
  const times = {
    start: calls[from].time,
    end: calls[to].time,
    startsMidTrip: from > 0,
    endsMidTrip: to < calls.length - 1,
  };
  return [
    {
      service,
      duty,
      origin,
      job: "",
      type: "",
      activity: undefined,
      trip: trip.code,
      block: "",
      from: calls[from].stop,
      to: calls[to].stop,
      ...times,
    },
  ];
}
