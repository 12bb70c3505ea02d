import { InputError } from "../../timetable/input-error.js";
import type { Seconds } from "../../timetable/timetable.js";
import type { Calendar } from "../gtfs/calendar.js";
import type { Feed } from "../gtfs/feed.js";
import type { InputFile } from "../import-options.js";
import { examples, type Warnings } from "../warnings.js";
import { isZip, listZip, type StreamedFile, streamOf } from "../zip.js";

/** A row of run_events.txt. TODS's run is our duty. */
export interface RunEvent {
  service: string;
  duty: string;
  job: string;
  /** Empty for a sign-on, a break and the like. */
  trip: string;
  block: string;
  from: string;
  to: string;
  start: Seconds;
  end: Seconds;
  /** Null is unknown. */
  startsMidTrip: boolean | null;
  endsMidTrip: boolean | null;
  origin: string;
}

const REQUIRED = [
  "service_id",
  "run_id",
  "event_sequence",
  "start_location",
  "start_time",
  "end_location",
  "end_time",
];
const MID_TRIP = new Map([
  ["", null],
  ["0", null],
  ["1", true],
  ["2", false],
]);
const DRIVING_JOB = /operator|driver|motorista/i;

/** A TODS zip's files, or a bare run_events.txt under that name. */
export async function todsFiles(file: InputFile): Promise<StreamedFile[]> {
  return isZip(file.bytes) ? listZip(file) : [streamOf("run_events.txt", file.bytes)];
}

export async function readEvents(feed: Feed): Promise<RunEvent[]> {
  feed.require(["run_events"]);
  const events: RunEvent[] = [];
  const keys = new Set<string>();
  await feed.read("run_events", REQUIRED, (row) => {
    const trip = row.text("trip_id");
    for (const column of [
      "service_id",
      "run_id",
      "event_sequence",
      ...(trip ? ["start_time", "end_time"] : []),
    ]) {
      if (row.text(column) === "") feed.refuse(row, column, "MISSING_VALUE", "needs a value");
    }
    const key = JSON.stringify([row.text("service_id"), row.text("run_id"), row.text("event_sequence")]);
    if (keys.has(key)) feed.refuse(row, "event_sequence", "DUPLICATE_CODE", "is used twice in this run");
    keys.add(key);
    const [startsMidTrip, endsMidTrip] = ["start_mid_trip", "end_mid_trip"].map((column) => {
      if (!MID_TRIP.has(row.text(column))) feed.refuse(row, column, "INVALID_VALUE", "is not 0, 1 or 2");
      return MID_TRIP.get(row.text(column)) ?? null;
    });
    const [start, end] = [feed.time(row, "start_time"), feed.time(row, "end_time")];
    if (end < start) feed.refuse(row, "end_time", "ENDS_BEFORE_START", "is before the start_time");
    events.push({
      service: row.text("service_id"),
      duty: row.text("run_id"),
      job: row.text("job_type"),
      trip,
      block: row.text("block_id"),
      from: row.text("start_location"),
      to: row.text("end_location"),
      start,
      end,
      startsMidTrip,
      endsMidTrip,
      origin: row.origin(),
    });
  });
  if (events.length === 0) feed.faults.add("NO_DUTIES", "run_events.txt has no events.");
  feed.faults.throwIfAny();
  return events;
}

/** The drivers' events of one date. Where no calendar tells, those of the services that have the day's trips. */
export function eventsOn(
  date: string | null,
  events: RunEvent[],
  calendar: Calendar,
  tripCodes: Set<string>,
  warnings: Warnings,
): RunEvent[] {
  const all = [...new Set(events.map(({ service }) => service))];
  let services = date === null ? [] : all.filter((service) => calendar.runs(service, date));
  if (services.length === 0) {
    services =
      all.length === 1
        ? all
        : [...new Set(events.filter(({ trip }) => tripCodes.has(trip)).map(({ service }) => service))];
    if (date !== null && services.some((service) => calendar.knows(service))) {
      warnings.add(
        "DUTIES_OF_OTHER_DATE",
        `No service in run_events.txt runs on ${date}. Took ${examples(services)}, which has the same trips.`,
      );
    }
  }
  const chosen = new Set(services);
  const ofDate = events.filter(({ service }) => chosen.has(service));
  if (!ofDate.some(({ trip }) => trip)) {
    const message = `run_events.txt drives none of this day's trips. Its services are ${examples(all)}.`;
    throw new InputError({ code: "NO_DUTIES", message });
  }

  const hasDrivers = ofDate.some(({ job }) => DRIVING_JOB.test(job));
  const isOtherJob = ({ job }: RunEvent): boolean => hasDrivers && job !== "" && !DRIVING_JOB.test(job);
  const otherJobs = new Set(ofDate.filter((event) => event.trip && isOtherJob(event)).map(({ job }) => job));
  if (otherJobs.size > 0)
    warnings.add(
      "JOBS_IGNORED",
      `Left out the events of these jobs, which are not driving: ${examples(otherJobs)}.`,
    );

  // A run is known by its service and its id, so two services of one date may use the same id.
  const serviceOf = new Map(ofDate.toReversed().map(({ duty, service }) => [duty, service]));
  return ofDate
    .filter((event) => !isOtherJob(event))
    .map((event) =>
      serviceOf.get(event.duty) === event.service
        ? event
        : { ...event, duty: `${event.duty} (${event.service})` },
    );
}
