import { groupBy } from "../../timetable/collections.js";
import { refusal } from "../../timetable/input-error.js";
import { say } from "../../timetable/phrase.js";
import type { Calendar } from "../gtfs/calendar.js";
import type { Warnings } from "../warnings.js";
import { type CrewFile, type RunEvent, runKey } from "./crew-file.js";
import { eventsOfPieces, type TripIndex } from "./pieces.js";
import { withoutFaultyRuns } from "./read-crew-file.js";

const DRIVING_JOB = /operat|driver|motorista|fahrer|chofer/i;
/** "Conductor" is not here, as it is the Spanish for driver. */
const OTHER_JOB = /collector|guard\b|attendant|cleaner|mechanic|cobrador|schaffner/i;

export interface DayEvents {
  /** For messages: "runcut.txt". */
  file: string;
  events: RunEvent[];
  /** False where no calendar says that these services run together. */
  dated: boolean;
}

/** The drivers' events of one date. Where no calendar tells, those of the services that have the day's trips. */
export function eventsOfDay(
  crew: CrewFile,
  date: string | null,
  calendar: Calendar,
  index: TripIndex,
  warnings: Warnings,
): DayEvents {
  const file = crew.name;
  const all = [...new Set([...crew.events, ...crew.pieces].map(({ service }) => service))];
  let services = date === null ? [] : all.filter((service) => calendar.runs(service, date));
  const dated = services.length > 0 || all.length === 1;
  if (services.length === 0) {
    const codes = new Set(index.trips.map(({ code }) => code));
    const driving = [
      ...crew.events.filter(({ trip }) => codes.has(trip)),
      ...crew.pieces.filter(({ first }) => codes.has(first.trip)),
    ];
    services = all.length === 1 ? all : [...new Set(driving.map(({ service }) => service))];
    if (date !== null && services.some((service) => calendar.knows(service))) {
      const message = say(
        "No service in {file} runs on {date}. Took {services}, which has the same trips.",
        "Nenhum serviço de {file} opera em {date}. Foi usado {services}, que tem as mesmas viagens.",
        { file, date, services },
      );
      warnings.add("DUTIES_OF_OTHER_DATE", message);
    }
  }
  const chosen = new Set(services);
  const isChosen = ({ service }: { service: string }): boolean => chosen.has(service);
  const listed = [
    ...crew.events.filter(isChosen),
    ...eventsOfPieces(crew, crew.pieces.filter(isChosen), index),
  ];
  const events = driversEvents(withoutFaultyRuns({ ...crew, events: listed }, warnings).events, warnings);
  if (events.length === 0) {
    const message = say(
      "{file} drives none of this day's trips. Its services are {all}.",
      "{file} não cobre nenhuma viagem deste dia. Seus serviços são {all}.",
      { file, all },
    );
    throw refusal("NO_DUTIES", message);
  }

  // A run is known by its service and its id, so two services of one date may use the same id.
  const serviceOf = new Map(events.toReversed().map(({ duty, service }) => [duty, service]));
  const named = (event: RunEvent): RunEvent =>
    serviceOf.get(event.duty) === event.service
      ? event
      : { ...event, duty: `${event.duty} (${event.service})` };
  return { file, dated, events: events.map(named) };
}

/** Leaves out the runs of other trades. What a driver does in another job is work all the same. */
function driversEvents(events: RunEvent[], warnings: Warnings): RunEvent[] {
  const hasDrivers = events.some(({ job }) => DRIVING_JOB.test(job));
  const isOtherJob = ({ job }: RunEvent): boolean =>
    job !== "" && !DRIVING_JOB.test(job) && (hasDrivers || OTHER_JOB.test(job));
  const otherRuns = new Set(
    [...groupBy(events, runKey)].flatMap(([key, run]) =>
      run.some(isOtherJob) && run.every((event) => isOtherJob(event) || (!event.job && !event.trip))
        ? [key]
        : [],
    ),
  );
  const jobs = new Set(
    events.filter((event) => event.job && otherRuns.has(runKey(event))).map(({ job }) => job),
  );
  if (jobs.size > 0)
    warnings.add(
      "JOBS_IGNORED",
      say(
        "Left out the runs of these jobs, which are not driving: {jobs}.",
        "Ficaram de fora as jornadas destas funções, que não são de direção: {jobs}.",
        { jobs },
      ),
    );
  return events
    .filter((event) => !otherRuns.has(runKey(event)))
    .map((event) => {
      // Riding as a passenger, or as a guard, names the trip but does not drive it.
      if (event.trip && event.activity === "TRAVEL") return { ...event, trip: "", block: "" };
      return isOtherJob(event) && event.trip
        ? { ...event, trip: "", block: "", activity: "OTHER_WORK" }
        : event;
    });
}
