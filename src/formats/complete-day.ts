import { buildDrivenTimetable, completePlace } from "../timetable/build-timetable.js";
import { groupBy } from "../timetable/collections.js";
import type { CutTask } from "../timetable/cut-block.js";
import { DEFAULT_TRAVEL_SPEED_KPH } from "../timetable/draft.js";
import { InputError } from "../timetable/input-error.js";
import type { Timetable, TravelTime } from "../timetable/timetable.js";
import { travelLookup } from "../timetable/travel.js";
import { applyPlaceOptions } from "./apply-place-options.js";
import type { ImportOptions } from "./import-options.js";
import type { ImportedDuty, ImportedTimetable } from "./imported.js";
import type { SourceDay } from "./source-day.js";
import type { RunEvent } from "./tods/run-events.js";
import { crewDay } from "./tods/trip-crews.js";
import { chainBlockless, mendOverlaps, nameVehicleKinds } from "./vehicles/complete-blocks.js";
import { addEmptyTrips, crewEmptyTrips } from "./vehicles/empty-trips.js";
import { counted, examples, optionName, type Warnings } from "./warnings.js";

export const DEFAULT_PARK_AFTER_MINUTES = 60;

export interface Companions {
  travelTable: TravelTime[];
  runEvents: RunEvent[] | null;
}

/** Fills in what a file leaves out (blocks, depots, empty trips, travel), then cuts the day into tasks. */
export function completeDay(
  day: SourceDay,
  options: ImportOptions,
  companions: Companions,
  warnings: Warnings,
): ImportedTimetable {
  const isFeed = day.format === "GTFS";
  const depots = applyPlaceOptions(day, options, companions.travelTable, warnings);
  const travelSpeedKph = options.travelSpeedKph ?? DEFAULT_TRAVEL_SPEED_KPH;
  const travel = travelLookup({ ...day, places: day.places.map(completePlace), travelSpeedKph });

  // Published feeds overlap and cannot be mended by their readers; in a user's own table it is a typing slip.
  mendOverlaps(day, options.overlaps ?? (isFeed ? "SPLIT" : "REFUSE"), warnings);
  const chained = chainBlockless(day, travel, options, warnings);
  const parkAfterMinutes =
    options.parkAfterMinutes ?? (isFeed || chained || depots.length > 0 ? DEFAULT_PARK_AFTER_MINUTES : null);
  const parkAfter = parkAfterMinutes === null ? null : Math.round(60 * parkAfterMinutes);
  addEmptyTrips(day, { travel, depots, parkAfter: parkAfter ?? Number.POSITIVE_INFINITY }, warnings);
  nameVehicleKinds(day, warnings);
  if (companions.runEvents) crewDay(day, companions.runEvents, warnings);
  crewEmptyTrips(day.trips);

  const { timetable, cuts } = build(day, options.travelSpeedKph, parkAfter);
  if (isFeed) warnOfFeedAssumptions(timetable, options, parkAfterMinutes, warnings);
  if (timetable.travelSpeedKph !== null && timetable.places.filter(({ lat }) => lat !== null).length > 1) {
    warnings.add(
      "TRAVEL_ESTIMATED",
      `Travel that is not listed is estimated at ${travelSpeedKph} km/h in a straight line. Override it with ${optionName("travelTimes", "--travel-times")} or ${optionName("travelSpeedKph", "--travel-speed")}.`,
    );
  }
  const duties = dutiesOf(cuts, warnings);
  return { format: day.format, timetable, duties, warnings: warnings.list(), listed: day.listed };
}

function build(
  day: SourceDay,
  travelSpeedKph: number | undefined,
  maxAttendedSeconds: number | null,
): ReturnType<typeof buildDrivenTimetable> {
  const unplaced = day.places.length === 1 && day.places[0].code === "";
  try {
    return buildDrivenTimetable({
      ...day,
      places: unplaced ? null : day.places,
      travelSpeedKph,
      maxAttendedSeconds,
    });
  } catch (error) {
    // The paths lead into a draft that the user never saw; the messages name the rows.
    throw error instanceof InputError
      ? new InputError(error.faults.map(({ code, message }) => ({ code, message })))
      : error;
  }
}

function warnOfFeedAssumptions(
  { places }: Timetable,
  options: ImportOptions,
  parkAfterMinutes: number | null,
  warnings: Warnings,
): void {
  if (!places.some(({ depot }) => depot)) {
    warnings.add(
      "NO_DEPOT",
      `No depot was given, so blocks have no pull-outs or pull-ins and their time is not paid. Give one with ${optionName("depots", "--depot")}.`,
    );
  }
  if (!options.reliefPoints?.length) {
    warnings.add(
      "RELIEF_POINTS_ASSUMED",
      `Assumed that drivers may change wherever a trip starts or ends. Name the real places with ${optionName("reliefPoints", "--relief-points")}.`,
    );
  }
  if (options.attendLayovers === undefined) {
    warnings.add(
      "LAYOVERS_ATTENDED",
      `Assumed that the driver stays with the vehicle, at work, in layovers of up to ${parkAfterMinutes} minutes, and parks it in longer ones. Change that with ${optionName("unattendedPlaces", "--unattended")} or ${optionName("parkAfterMinutes", "--park-after")}.`,
    );
  }
}

function dutiesOf(cuts: CutTask[], warnings: Warnings): ImportedDuty[] | null {
  const duties = [...groupBy(cuts, ({ duty }) => duty)].flatMap(([code, own]) => {
    const taskCodes = own.sort((a, b) => a.task.start - b.task.start).map(({ task }) => task.code);
    return code === null ? [] : [{ code, taskCodes }];
  });
  if (duties.length === 0) return null;
  const forced = cuts.filter((cut) => cut.forced);
  if (forced.length > 0) {
    const places = examples(new Set(forced.map(({ task }) => task.from)));
    warnings.add(
      "RELIEFS_ADDED",
      `Today's duties change drivers ${counted(forced.length, "time")} at places that are not relief points, so the blocks were cut there too: ${places}.`,
    );
  }
  const uncrewed = cuts.filter(({ duty }) => duty === null).map(({ task }) => task.code);
  if (uncrewed.length > 0)
    warnings.add(
      "TASKS_WITHOUT_DUTY",
      `Today's duties leave out ${counted(uncrewed.length, "task")}: ${examples(uncrewed)}.`,
    );
  return duties;
}
