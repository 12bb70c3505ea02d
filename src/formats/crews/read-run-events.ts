import { groupBy } from "../../timetable/collections.js";
import { FaultList } from "../../timetable/fault-list.js";
import { firstFew, quoted, say } from "../../timetable/phrase.js";
import { byTime, formatTime } from "../../timetable/time-of-day.js";
import type { Leg, Task, Timetable } from "../../timetable/timetable.js";
import { isAddedEmptyTrip } from "../../timetable/timetable-counts.js";
import { Calendar } from "../gtfs/calendar.js";
import { Feed } from "../gtfs/feed.js";
import type { InputFile } from "../import-options.js";
import type { ImportedDuties } from "../imported.js";
import { RUN_EVENTS_OPTION, Warnings } from "../warnings.js";
import { eventsOfDay } from "./events-of-day.js";
import { extraWorkOf } from "./extra-work.js";
import type { TripIndex } from "./pieces.js";
import { crewFiles, readGivenCrewFile } from "./read-crew-file.js";
import { type Crews, dutyAt, RELIEF_TOLERANCE, tripCrews } from "./trip-crews.js";

/** The code of the warning that a run has work which the timetable lacks. */
export const WORK_LEFT_OUT = "WORK_LEFT_OUT";

function indexOf({ trips, tasks }: Timetable): TripIndex {
  const legsOf = groupBy(tasks.flatMap(({ legs }) => legs).sort(byTime), ({ trip }) => trip);
  return {
    trips,
    callsOf({ code }) {
      const legs = legsOf.get(code) ?? [];
      return [
        ...legs.map(({ from, fromStop, start }) => ({ stop: fromStop ?? from, time: start })),
        ...legs.slice(-1).map(({ to, toStop, end }) => ({ stop: toStop ?? to, time: end })),
      ];
    },
    // A timetable knows only its own day.
    isElsewhere: () => true,
  };
}

/** Gives the runs' other work to the trips that an import of the same file made for it, and names the rest. */
function crewExtraWork(crews: Crews, { trips }: Timetable, warnings: Warnings): void {
  const byCode = new Map(trips.map((trip) => [trip.code, trip]));
  const added = trips.filter(isAddedEmptyTrip);
  const lost = extraWorkOf(crews).work.filter(({ code, duty, kind, start, end }) => {
    const trip =
      byCode.get(code) ??
      added.find(
        (own) => own.kind === kind && own.start <= start && own.end === end && !crews.byTrip.has(own.code),
      );
    if (trip) crews.byTrip.set(trip.code, [{ time: trip.start, stop: "", duty }]);
    return !trip;
  });
  if (lost.length === 0) return;
  const message = say(
    "These runs have work that the timetable lacks, so they are judged and paid without it and may wrongly pass as legal: {work}. Import the timetable with this file as {option}.",
    "Estas jornadas têm trabalho que o quadro não tem; são avaliadas e pagas sem ele, e podem passar por conformes sem ser: {work}. Importe o quadro com este arquivo em {option}.",
    {
      work: firstFew(
        lost.map(({ duty, start, end }) => `${quoted(duty)} ${formatTime(start)}-${formatTime(end)}`),
      ),
      option: RUN_EVENTS_OPTION,
    },
  );
  warnings.add(WORK_LEFT_OUT, message);
}

/** The duties in a TODS, ODS or runcut file, bare or zipped, as the tasks of a timetable that is already cut. */
export async function readRunEvents(file: InputFile, timetable: Timetable): Promise<ImportedDuties> {
  const warnings = new Warnings();
  const feed = new Feed(file.name, [await crewFiles(file)], warnings);
  const day = eventsOfDay(
    await readGivenCrewFile(feed),
    timetable.serviceDate,
    await Calendar.read(feed),
    indexOf(timetable),
    warnings,
  );
  const fixedBlocks = new Set(timetable.blocks.filter(({ generated }) => !generated).map(({ code }) => code));
  const matched = tripCrews(day, timetable.trips, fixedBlocks, warnings);
  crewExtraWork(matched, timetable, warnings);
  const crews = matched.byTrip;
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
      const message = say(
        "Task {task} is shared by {runs}, but the timetable has no relief in it. Import the timetable with this file as {option}.",
        "A tarefa {task} é dividida entre {runs}, mas o quadro não tem rendição nela. Importe o quadro com este arquivo em {option}.",
        {
          task: quoted(task.code),
          runs: firstFew(
            drivers.map((duty) => (duty === null ? say("no run", "nenhuma jornada") : quoted(duty))),
          ),
          option: RUN_EVENTS_OPTION,
        },
      );
      faults.add("TASK_SHARED", message);
    }
    return drivers[0] ? [{ task, duty: drivers[0] }] : [];
  });
  faults.throwIfAny();

  const tasksOf = groupBy(
    crewed.sort((a, b) => a.task.start - b.task.start),
    ({ duty }) => duty,
  );
  const duties = [...new Set(day.events.map(({ duty }) => duty))].flatMap((code) => {
    const taskCodes = tasksOf.get(code)?.map(({ task }) => task.code);
    return taskCodes ? [{ code, taskCodes }] : [];
  });
  return { duties, warnings: warnings.list() };
}
