import { buildDrivenTimetable } from "../../timetable/build-timetable.js";
import { groupBy } from "../../timetable/collections.js";
import type { CutTask } from "../../timetable/cut-block.js";
import type { TimetableDraft } from "../../timetable/draft.js";
import { InputError } from "../../timetable/input-error.js";
import { say } from "../../timetable/phrase.js";
import { ANYWHERE, type Timetable, type TravelTime } from "../../timetable/timetable.js";
import type { TravelLookup } from "../../timetable/travel.js";
import { DEFAULT_PARK_AFTER_MINUTES, type ImportOptions } from "../import-options.js";
import type { ImportedDuty, ImportedTimetable } from "../imported.js";
import type { SourceDay } from "../source-day.js";
import { optionName, RELIEF_POINTS_OPTION, TRAVEL_TIMES_OPTION, type Warnings } from "../warnings.js";
import { applyPlaceOptions } from "./apply-place-options.js";
import { chainBlockless } from "./chain-blockless.js";
import { addEmptyTrips } from "./empty-trips.js";
import { markLayovers } from "./layovers.js";
import { keepLinksInBlocks } from "./linked-trips.js";
import { cutLongWork, houseLooseWork, placeLooseWork } from "./loose-work.js";
import { mendOverlaps } from "./mend-overlaps.js";
import { moveFinder, runningTimesOf, vehicleTravel } from "./moves.js";
import { tripsByBlock } from "./sequences.js";

const ONLY_CREWED_OPTION = optionName("onlyCrewed", "--only-crewed");

/** Fills in what a file leaves out (blocks, depots, empty trips, travel), then cuts the day into tasks. */
export function completeDay(
  day: SourceDay,
  options: ImportOptions,
  travelTable: TravelTime[],
  warnings: Warnings,
): ImportedTimetable {
  const isFeed = day.format === "GTFS";
  const depots = applyPlaceOptions(day, options, travelTable, warnings);
  const runningTimes = runningTimesOf(day, options);
  addListedTravel(day, vehicleTravel(day, options, runningTimes));
  const travel = vehicleTravel(day, options, runningTimes);

  keepLinksInBlocks(day, warnings);
  if (options.onlyCrewed) dropUncrewed(day, warnings);
  placeLooseWork(day);
  mendOverlaps(day, options, warnings);
  const chained = chainBlockless(day, travel, options, warnings);
  // Linked trips may overlap a little, and share a block only now.
  if (chained) mendOverlaps(day, options, warnings);
  if (options.midTripRelief !== false) cutLongWork(day, warnings);
  const parkAfterMinutes =
    options.parkAfterMinutes ?? (isFeed || chained || depots.length > 0 ? DEFAULT_PARK_AFTER_MINUTES : null);
  const parkAfter = parkAfterMinutes === null ? null : Math.round(60 * parkAfterMinutes);
  const moveBetween = moveFinder(day, travel, options);
  addEmptyTrips(
    day,
    { travel, moveBetween, depots, parkAfter: parkAfter ?? Number.POSITIVE_INFINITY },
    warnings,
  );
  nameVehicleKinds(day, warnings);
  houseLooseWork(day);
  markLayovers(day, options);

  const { timetable, cuts } = build({
    ...day,
    places: day.places.length === 1 && day.places[0].code === ANYWHERE ? null : day.places,
    travelSpeedKph: options.travelSpeedKph,
    // A table's few, long trips time its own vehicles well enough, but say little of a driver's way between stops.
    runningTimes: isFeed ? runningTimes : null,
    maxAttendedSeconds: parkAfter,
  });
  if (isFeed) warnOfFeedAssumptions(timetable, options, parkAfterMinutes ?? 0, warnings);
  warnOfEstimates(timetable, runningTimes !== null, warnings);
  const duties = dutiesOf(cuts, warnings);
  return { format: day.format, timetable, duties, warnings: warnings.list(), listed: day.listed };
}

/** The time that a run cut gives a driver to travel stands in where none is known. */
function addListedTravel(day: SourceDay, travel: TravelLookup): void {
  const places = new Set(day.places.map(({ code }) => code));
  const unknown = day.interludes.filter(
    ({ kind, from, to, start, end }) =>
      kind === "TRAVEL" && end > start && places.has(from) && places.has(to) && !travel(from, to),
  );
  for (const own of groupBy(unknown, ({ from, to }) => JSON.stringify([from, to])).values()) {
    const seconds = own.reduce(
      (least, { start, end }) => Math.min(least, end - start),
      Number.POSITIVE_INFINITY,
    );
    day.travelTimes.push({ from: own[0].from, to: own[0].to, seconds });
  }
}

/** Leaves the work that today's duties cover, so that a saving compares like with like. */
function dropUncrewed(day: SourceDay, warnings: Warnings): void {
  const [crewed, uncrewed] = [true, false].map((wanted) =>
    day.trips.filter(({ duty, reliefs }) => (!!duty || !!reliefs?.some((relief) => relief.duty)) === wanted),
  );
  if (uncrewed.length === 0) return;
  const values = {
    option: ONLY_CREWED_OPTION,
    count: uncrewed.length,
    codes: uncrewed.map(({ code }) => code),
  };
  if (crewed.length === 0) {
    const message = say(
      "No trip has a duty today, so {option} was ignored.",
      "Nenhuma viagem tem jornada hoje, por isso {option} foi ignorada.",
      { option: values.option },
    );
    warnings.add("OPTIONS_IGNORED", message);
    return;
  }
  day.trips = crewed;
  const kept = tripsByBlock(crewed);
  day.blocks = day.blocks.filter(({ code }) => kept.has(code));
  const message = say(
    "As {option} asks, left out {count|# trip|# trips} that no duty drives today: {codes}.",
    "Como pede {option}, {count|ficou de fora # viagem|ficaram de fora # viagens} sem jornada hoje: {codes}.",
    values,
  );
  warnings.add("TRIPS_WITHOUT_DUTY", message);
}

/** Gives each block the kind of vehicle that most of its trips with passengers name. */
function nameVehicleKinds(day: SourceDay, warnings: Warnings): void {
  const tripsOf = tripsByBlock(day.trips.filter(({ vehicleKind }) => vehicleKind));
  const mixed: string[] = [];
  for (const block of day.blocks) {
    const trips = tripsOf.get(block.code) ?? [];
    const inService = trips.filter(({ kind }) => (kind ?? "REVENUE") === "REVENUE");
    const kinds = [...groupBy(inService.length > 0 ? inService : trips, ({ vehicleKind }) => vehicleKind)];
    block.vehicleKind ??= kinds.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
    if (kinds.length > 1) mixed.push(block.code);
  }
  if (mixed.length === 0) return;
  const message = say(
    "These blocks have trips of several kinds of vehicle, and took the commonest: {mixed}.",
    "Estes blocos têm viagens de vários tipos de veículo e ficaram com o mais frequente: {mixed}.",
    { mixed },
  );
  warnings.add("VEHICLE_KINDS_MIXED", message);
}

function build(draft: TimetableDraft): ReturnType<typeof buildDrivenTimetable> {
  try {
    return buildDrivenTimetable(draft);
  } catch (error) {
    // The paths lead into a draft that the user never saw; the messages name the rows.
    throw error instanceof InputError
      ? new InputError(error.faults.map(({ field: _field, ...fault }) => fault))
      : error;
  }
}

function warnOfEstimates(
  { places, trips, travelSpeedKph }: Timetable,
  fromRunningTimes: boolean,
  warnings: Warnings,
): void {
  if (places.filter(({ lat }) => lat !== null).length < 2) return;
  const ownTimes = say("from the file's own running times", "pelos tempos de viagem do próprio arquivo");
  const message = say(
    "Travel that is not listed is estimated {how}.{vehicles} Override it with {times} or {speed}.",
    "Os percursos não listados são estimados {how}.{vehicles} Substitua a estimativa com {times} ou {speed}.",
    {
      how:
        travelSpeedKph === null
          ? ownTimes
          : say("at {travelSpeedKph} km/h in a straight line", "a {travelSpeedKph} km/h em linha reta", {
              travelSpeedKph,
            }),
      vehicles:
        travelSpeedKph !== null && fromRunningTimes && trips.some(({ estimated }) => estimated)
          ? say(
              " Added empty trips are estimated {ownTimes}.",
              " As viagens vazias acrescentadas são estimadas {ownTimes}.",
              { ownTimes },
            )
          : "",
      times: TRAVEL_TIMES_OPTION,
      speed: optionName("travelSpeedKph", "--travel-speed"),
    },
  );
  warnings.add("TRAVEL_ESTIMATED", message);
}

function warnOfFeedAssumptions(
  { places }: Timetable,
  options: ImportOptions,
  parkAfterMinutes: number,
  warnings: Warnings,
): void {
  if (!places.some(({ depot }) => depot)) {
    const message = say(
      "No depot was given, so blocks have no pull-outs or pull-ins and their time is not paid. Give one with {option}.",
      "Nenhuma garagem foi informada; os blocos ficam sem saída e recolhimento, e esse tempo não é pago. Informe uma com {option}.",
      { option: optionName("depots", "--depot") },
    );
    warnings.add("NO_DEPOT", message);
  }
  if (!options.reliefPoints?.length) {
    const message = say(
      "Assumed that drivers may change wherever a trip starts or ends. Name the real places with {option}.",
      "Supôs-se que pode haver rendição onde quer que uma viagem comece ou termine. Indique os locais reais com {option}.",
      { option: RELIEF_POINTS_OPTION },
    );
    warnings.add("RELIEF_POINTS_ASSUMED", message);
  }
  if (options.attendLayovers === undefined) {
    const message = say(
      "Assumed that the driver stays with the vehicle, at work, in layovers of up to {parkAfterMinutes} minutes, and parks it in longer ones. Change that with {unattended} or {parkAfter}.",
      "Supôs-se que o motorista fica com o veículo, trabalhando, nas esperas de até {parkAfterMinutes} minutos, e o estaciona nas mais longas. Altere isso com {unattended} ou {parkAfter}.",
      {
        parkAfterMinutes,
        unattended: optionName("unattendedPlaces", "--unattended"),
        parkAfter: optionName("parkAfterMinutes", "--park-after"),
      },
    );
    warnings.add("LAYOVERS_ATTENDED", message);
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
    const message = say(
      "Today's duties change drivers {count|# time|# times} at places that are not relief points, so the blocks were cut there too: {places}.",
      "As jornadas de hoje trocam de motorista {count|# vez|# vezes} em locais que não são pontos de rendição, e os blocos foram cortados ali também: {places}.",
      { count: forced.length, places: new Set(forced.map(({ task }) => task.from)) },
    );
    warnings.add("RELIEFS_ADDED", message);
  }
  const codes = cuts.filter(({ duty }) => duty === null).map(({ task }) => task.code);
  if (codes.length > 0) {
    const message = say(
      "Today's duties leave out {count|# task|# tasks}: {codes}. To compare like with like, keep only their work with {option}.",
      "As jornadas de hoje deixam de fora {count|# tarefa|# tarefas}: {codes}. Para comparar o mesmo trabalho, mantenha só o delas com {option}.",
      { count: codes.length, codes, option: ONLY_CREWED_OPTION },
    );
    warnings.add("TASKS_WITHOUT_DUTY", message);
  }
  return duties;
}
