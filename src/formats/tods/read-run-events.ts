import { groupBy } from "../../timetable/collections.js";
import { FaultList, quoted } from "../../timetable/fault-list.js";
import { byTime } from "../../timetable/time-of-day.js";
import type { Leg, Seconds, Task, Timetable } from "../../timetable/timetable.js";
import { isAddedEmptyTrip } from "../../timetable/timetable-counts.js";
import { Calendar } from "../gtfs/calendar.js";
import { Feed } from "../gtfs/feed.js";
import type { InputFile } from "../import-options.js";
import type { ImportedDuty, ImportWarning } from "../imported.js";
import { examples, optionName, Warnings } from "../warnings.js";
import { eventsOn, readEvents, todsFiles } from "./run-events.js";
import { dutyAt, tripCrews } from "./trip-crews.js";

/** A relief may be timed at the arrival in one file and at the departure in the other. */
const RELIEF_TOLERANCE: Seconds = 120;

export interface ImportedDuties {
  duties: ImportedDuty[];
  warnings: ImportWarning[];
}

/** The duties in a TODS zip or a bare run_events.txt, as the tasks of a timetable that is already cut. */
export async function readRunEvents(file: InputFile, timetable: Timetable): Promise<ImportedDuties> {
  const warnings = new Warnings();
  const feed = new Feed(file.name, [await todsFiles(file)], warnings);
  const tripCodes = new Set(timetable.trips.map(({ code }) => code));
  const events = eventsOn(
    timetable.serviceDate,
    await readEvents(feed),
    await Calendar.read(feed),
    tripCodes,
    warnings,
  );
  const fixedBlocks = new Set(timetable.blocks.filter(({ generated }) => !generated).map(({ code }) => code));
  const crews = tripCrews(events, timetable.trips, fixedBlocks, warnings);
  const unlisted = new Set(
    timetable.trips.filter((trip) => isAddedEmptyTrip(trip) && !crews.has(trip.code)).map(({ code }) => code),
  );

  const driversOf = ({ trip, start, end }: Leg): (string | null)[] => {
    const margin = Math.min(RELIEF_TOLERANCE, Math.floor((end - start) / 2));
    const crew = crews.get(trip) ?? [];
    const within = crew.filter(({ time }) => time > start + margin && time < end - margin);
    return unlisted.has(trip) ? [] : [dutyAt(crew, start + margin), ...within.map(({ duty }) => duty)];
  };
  const pullOuts = new Set(timetable.trips.filter(({ kind }) => kind === "PULL_OUT").map(({ code }) => code));
  const blocks = groupBy(timetable.tasks.toSorted(byTime), ({ block }) => block);
  /** For a task of nothing but empty trips that the file does not know: the driver of the trip they serve. */
  const driverServed = (task: Task): (string | null)[] => {
    const block = blocks.get(task.block) ?? [];
    const pullsOut = pullOuts.has(task.legs[0].trip);
    const drivers = block[block.indexOf(task) + (pullsOut ? 1 : -1)]?.legs.flatMap(driversOf) ?? [];
    return pullsOut ? drivers.slice(0, 1) : drivers.slice(-1);
  };
  const faults = new FaultList();
  const crewed = timetable.tasks.flatMap((task) => {
    const named = task.legs.flatMap(driversOf);
    const drivers = [...new Set(named.length > 0 ? named : driverServed(task))];
    if (drivers.length > 1) {
      const names = examples(drivers.map((duty) => duty ?? "no run"));
      const message = `Task ${quoted(task.code)} is shared by ${names}, but the timetable has no relief in it. Import the timetable with this file as ${optionName("runEvents", "--run-events")}.`;
      faults.add("TASK_SHARED", message);
    }
    return drivers[0] ? [{ task, duty: drivers[0] }] : [];
  });
  faults.throwIfAny();

  const tasksOf = groupBy(
    crewed.sort((a, b) => a.task.start - b.task.start),
    ({ duty }) => duty,
  );
  const duties = [...new Set(events.map(({ duty }) => duty))].flatMap((code) => {
    const taskCodes = tasksOf.get(code)?.map(({ task }) => task.code);
    return taskCodes ? [{ code, taskCodes }] : [];
  });
  return { duties, warnings: warnings.list() };
}
