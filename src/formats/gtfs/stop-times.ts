import { quoted } from "../../timetable/fault-list.js";
import { DAY, formatTime } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import { FILE_LIMITS, limitExceeded } from "../limits.js";
import { WRAP_SECONDS } from "../midnight.js";
import { counted, examples } from "../warnings.js";
import type { FeedTrip } from "./catalogue.js";
import type { Feed } from "./feed.js";
import type { Stop } from "./stops.js";

export interface Call {
  stop: Stop;
  /** The departure at the first stop, and the arrival at any other. */
  time: Seconds;
}

export interface TimedTrip extends FeedTrip {
  /** In order; at least two. */
  calls: Call[];
}

interface StopTime extends Call {
  sequence: number;
  departure: Seconds;
}

/** Gives the day's trips their calls. The rows of other days are passed over, so they cost no memory. */
export async function readStopTimes(
  feed: Feed,
  trips: FeedTrip[],
  stops: Map<string, Stop>,
): Promise<{ timed: TimedTrip[]; countsPast24: boolean }> {
  const rowsOf = new Map(trips.map(({ code }): [string, StopTime[]] => [code, []]));
  let kept = 0;
  let countsPast24 = false;
  await feed.read("stop_times", ["trip_id", "stop_sequence"], (row) => {
    const rows = rowsOf.get(row.text("trip_id"));
    if (!rows) return;
    if (++kept > FILE_LIMITS.dayStopTimes) {
      throw limitExceeded(
        `The date has more than ${FILE_LIMITS.dayStopTimes} stop times, which is the limit. Filter by agency or route.`,
      );
    }
    const stopId = row.text("stop_id");
    // On-demand service names an area, not a stop, and has no times to drive to.
    if (stopId === "" && (row.text("location_id") || row.text("location_group_id"))) return;
    const stop = stops.get(stopId);
    if (!stop) {
      if (!feed.deleted("stops", stopId)) feed.refuse(row, "stop_id", "UNKNOWN_PLACE", "is not in stops.txt");
      return;
    }
    const sequence = Number(row.text("stop_sequence") || Number.NaN);
    if (!(sequence >= 0)) feed.refuse(row, "stop_sequence", "INVALID_NUMBER", "is not a number");
    const [arrival, departure] = [feed.time(row, "arrival_time"), feed.time(row, "departure_time")];
    countsPast24 ||= !row.added && (arrival > DAY || departure > DAY);
    rows.push({
      stop,
      sequence,
      time: Number.isNaN(arrival) ? departure : arrival,
      departure: Number.isNaN(departure) ? arrival : departure,
    });
  });
  feed.faults.throwIfAny();

  const timed: TimedTrip[] = [];
  const [unlisted, untimed, trimmed, wrapped]: string[][] = [[], [], [], []];
  for (const trip of trips) {
    const rows = (rowsOf.get(trip.code) ?? []).sort((a, b) => a.sequence - b.sequence);
    const isTimed = ({ time }: Call): boolean => !Number.isNaN(time);
    const calls = rows.slice(rows.findIndex(isTimed), rows.findLastIndex(isTimed) + 1);
    if (calls.length < 2) {
      (rows.length === 0 ? unlisted : untimed).push(trip.code);
      continue;
    }
    if (calls.length < rows.length) trimmed.push(trip.code);
    const { time: arrival, departure } = calls[0];
    calls[0].time = arrival - departure >= WRAP_SECONDS ? departure + DAY : departure;
    if (unwrapMidnight(calls)) wrapped.push(trip.code);
    fillBlankTimes(calls);
    const [start, end] = [calls[0].time, calls[calls.length - 1].time];
    if (end < start) {
      const message = `stop_times.txt: trip ${quoted(trip.code)} ends at ${formatTime(end)}, before it starts at ${formatTime(start)}.`;
      feed.faults.add("ENDS_BEFORE_START", message);
    }
    timed.push({ ...trip, calls });
  }
  if (timed.length === 0)
    feed.faults.add(
      "NO_TRIPS",
      `None of the date's ${counted(trips.length, "trip")} has two timed stops in stop_times.txt.`,
    );
  feed.faults.throwIfAny();

  const warn = (code: string, codes: string[], what: string): void => {
    if (codes.length > 0)
      feed.warnings.add(
        code,
        `${codes.length.toLocaleString("en-US")} of ${counted(trips.length, "trip")} ${what}: ${examples(codes)}.`,
      );
  };
  warn("TRIPS_WITHOUT_TIMES", unlisted, "were left out, as they have no stop times");
  warn("TRIPS_WITHOUT_TIMES", untimed, "were left out, as only one of their stops has a time, or none");
  warn(
    "TRIPS_TRIMMED",
    trimmed,
    "have no time at their first or last stop, and were read from their first timed stop to their last",
  );
  warn(
    "MIDNIGHT_CROSSED",
    wrapped,
    "have times that go back to 00:00 at midnight, and were read as running past 24:00",
  );
  return { timed, countsPast24 };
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
      calls[blank].time = calls[known].time + Math.round(step * (blank - known));
    known = index;
  }
}
