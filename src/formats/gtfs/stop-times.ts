import { EARLIEST_TIME, endsBeforeStart, LATEST_TIME } from "../../timetable/check-draft.js";
import { type Phrase, quoted, say } from "../../timetable/phrase.js";
import { DAY } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import { FILE_LIMITS, limitExceeded } from "../limits.js";
import { WRAP_SECONDS } from "../midnight.js";
import type { FeedTrip } from "./catalogue.js";
import { type Feed, type FeedRow, NOT_A_TIME, parseFeedTime, rowFault } from "./feed.js";
import { opsKey, type Stop } from "./stops.js";

export interface Call {
  stop: Stop;
  /** The departure at the first stop, and the arrival at any other. */
  time: Seconds;
  sequence: number;
  /** The feed gives no time here. */
  spaced?: boolean;
}

/** When a trip serves passengers on demand, with no timetable. */
export interface Window {
  start: Seconds;
  end: Seconds;
  /** The id of its first zone or stop. */
  zone: string;
}

export interface TimedTrip extends FeedTrip {
  /** In order. A trip with a window may have fewer than two. */
  calls: Call[];
  window: Window | null;
}

interface StopTime extends Call {
  departure: Seconds;
}

interface Rows {
  calls: StopTime[];
  window: Window | null;
  /** Of the rows or cells that could not be read. */
  faults: Phrase[];
}

export interface StopTimes {
  timed: TimedTrip[];
  countsPast24: boolean;
  /** Trips that were left out or cut short, by the reason. */
  problems: Record<"unlisted" | "untimed" | "faulty" | "trimmed" | "wrapped", FeedTrip[]>;
  faults: Phrase[];
}

/** Gives the trips their calls. The rows of other trips are passed over, so they cost no memory. */
export async function readStopTimes(
  feed: Feed,
  trips: FeedTrip[],
  stops: Map<string, Stop>,
): Promise<StopTimes> {
  const rowsOf = new Map(
    trips.map(({ code }): [string, Rows] => [code, { calls: [], window: null, faults: [] }]),
  );
  let kept = 0;
  let countsPast24 = false;
  const take = (
    rows: Rows | undefined,
    row: FeedRow,
    stop: Stop | undefined,
    sequenceColumn: string,
  ): void => {
    if (!rows) return;
    if (++kept > FILE_LIMITS.dayStopTimes) {
      const message = say(
        "The date has more than {limit} stop times, which is the limit. Filter by agency or route.",
        "A data tem mais de {limit} horários de parada, que é o limite. Filtre por operadora ou linha.",
        { limit: FILE_LIMITS.dayStopTimes },
      );
      throw limitExceeded(message);
    }
    const note = (column: string, why: Phrase): void => {
      if (rows.faults.length < 3) rows.faults.push(rowFault(row, column, why));
    };
    const timeIn = (column: string): Seconds => {
      const time = parseFeedTime(row.text(column));
      if (Number.isNaN(time) && row.text(column) !== "") note(column, NOT_A_TIME);
      return time;
    };
    const zone = stop ? "" : row.text("location_id") || row.text("location_group_id");
    const opens = timeIn("start_pickup_drop_off_window");
    // The standard's own examples leave the sequence out of a supplement.
    const sequence = Number(row.text(sequenceColumn) || (row.added ? rows.calls.length : Number.NaN));
    if (!Number.isNaN(opens))
      widen(rows, {
        start: opens,
        end: timeIn("end_pickup_drop_off_window"),
        zone: zone || row.text("stop_id"),
      });
    else if (!stop && !zone && !feed.deleted("stops", row.text("stop_id")))
      note("stop_id", say("is not in stops.txt", "não está em stops.txt"));
    else if (stop && !(sequence >= 0)) note(sequenceColumn, say("is not a number", "não é um número"));
    if (!stop || !(sequence >= 0) || !Number.isNaN(opens)) return;
    const [arrival, departure] = [timeIn("arrival_time"), timeIn("departure_time")];
    countsPast24 ||= !row.added && (arrival > DAY || departure > DAY);
    rows.calls.push({
      stop,
      sequence,
      time: Number.isNaN(arrival) ? departure : arrival,
      departure: Number.isNaN(departure) ? arrival : departure,
    });
  };
  await feed.read("stop_times", ["trip_id", "stop_sequence"], (row) => {
    const rows = rowsOf.get(row.text("trip_id"));
    if (rows) take(rows, row, stops.get(row.text("stop_id")), "stop_sequence");
  });
  const deadheads = new Map(
    trips.flatMap(({ deadheadId, code }) => (deadheadId === undefined ? [] : [[deadheadId, code]])),
  );
  await feed.readOrWarn("deadhead_times", ["deadhead_id"], (row) => {
    const stop = stops.get(row.text("stop_id") || opsKey(row.text("ops_location_id")));
    take(rowsOf.get(deadheads.get(row.text("deadhead_id")) ?? ""), row, stop, "location_sequence");
  });

  const read: StopTimes = {
    timed: [],
    countsPast24,
    faults: [],
    problems: { unlisted: [], untimed: [], faulty: [], trimmed: [], wrapped: [] },
  };
  read.timed = trips.flatMap((trip) => timedTrip(trip, rowsOf.get(trip.code) as Rows, read) ?? []);
  return read;
}

function widen(rows: Rows, { start, end, zone }: Window): void {
  const closes = end < start ? end + DAY : end;
  if (!(closes <= LATEST_TIME)) return;
  rows.window ??= { start, end: closes, zone };
  [rows.window.start, rows.window.end] = [
    Math.min(rows.window.start, start),
    Math.max(rows.window.end, closes),
  ];
}

function timedTrip(
  trip: FeedTrip,
  { calls: rows, window, faults }: Rows,
  { problems, faults: all }: StopTimes,
): TimedTrip | null {
  const leaveOut = (reason: keyof StopTimes["problems"], why?: Phrase): null => {
    problems[reason].push(trip);
    if (why) all.push(why);
    return null;
  };
  all.push(...faults);
  if (trip.fault) return leaveOut("faulty", trip.fault);
  rows.sort((a, b) => a.sequence - b.sequence);
  const isTimed = ({ time }: Call): boolean => !Number.isNaN(time);
  const calls = rows.some(isTimed)
    ? rows.slice(rows.findIndex(isTimed), rows.findLastIndex(isTimed) + 1)
    : [];
  if (calls.length < 2 && !window)
    return leaveOut(faults.length > 0 ? "faulty" : rows.length === 0 ? "unlisted" : "untimed");
  if (calls.length > 0) {
    const { time: arrival, departure } = calls[0];
    calls[0].time = arrival - departure >= WRAP_SECONDS ? departure + DAY : departure;
    const wrapped = unwrapMidnight(calls);
    fillBlankTimes(calls);
    const [start, end] = [calls[0].time, calls[calls.length - 1].time];
    const length = trip.headways ? end - start : 0;
    const latest = trip.headways?.reduce((last, headway) => Math.max(last, headway.end), 0) ?? end;
    if (end < start || start < EARLIEST_TIME || latest + length > LATEST_TIME) {
      const what = end < start ? endsBeforeStart({ start, end }) : say("runs past 72:00", "passa de 72:00");
      return leaveOut(
        "faulty",
        say("stop_times.txt: trip {trip} {what}.", "stop_times.txt: a viagem {trip} {what}.", {
          trip: quoted(trip.code),
          what,
        }),
      );
    }
    if (wrapped) problems.wrapped.push(trip);
    if (calls.length < rows.length) problems.trimmed.push(trip);
  }
  return { ...trip, calls, window };
}

function unwrapMidnight(calls: Call[]): boolean {
  let previous = calls[0].time;
  let wrapped = false;
  for (const call of calls) {
    if (previous - call.time >= WRAP_SECONDS) {
      call.time += DAY;
      wrapped = true;
    }
    if (!Number.isNaN(call.time)) previous = call.time;
  }
  return wrapped;
}

/** Spaces untimed stops evenly between their timed neighbours. */
function fillBlankTimes(calls: Call[]): void {
  let known = 0;
  for (let index = 1; index < calls.length; index++) {
    if (Number.isNaN(calls[index].time)) continue;
    const step = (calls[index].time - calls[known].time) / (index - known);
    for (let blank = known + 1; blank < index; blank++)
      Object.assign(calls[blank], {
        time: calls[known].time + Math.round(step * (blank - known)),
        spaced: true,
      });
    known = index;
  }
}
