// Work that is no timetabled trip: inspections, standby, run-as-directed time and the like.
import { claimCode } from "../../timetable/collections.js";
import { LONG_TASK_SECONDS } from "../../timetable/cut-block.js";
import { say } from "../../timetable/phrase.js";
import { byTime, HOUR } from "../../timetable/time-of-day.js";
import { NO_VEHICLE, type Seconds } from "../../timetable/timetable.js";
import type { SourceDay, SourceTrip } from "../source-day.js";
import type { Warnings } from "../warnings.js";
import { blockCodes, stintsByDuty, tripsByBlock } from "./sequences.js";

/** Work this close to a driver's trip is done with its vehicle. */
const CLOSE: Seconds = 15 * 60;
/** Short enough to fit round any statute's breaks. */
const LONGEST_PART: Seconds = 1.5 * HOUR;

interface Span {
  start: Seconds;
  end: Seconds;
}

/** What is left of a span outside the others. */
export function spansOutside({ start, end }: Span, others: Span[]): Span[] {
  const left: Span[] = [];
  let from = start;
  for (const other of others
    .filter((span) => span.start < end && span.end > start && span.end > span.start)
    .sort(byTime)) {
    if (other.start > from) left.push({ start: from, end: other.start });
    from = Math.max(from, other.end);
  }
  return from < end ? [...left, { start: from, end }] : left;
}

/**
 * Puts a driver's work that has no block in the block of the trip beside it, if that vehicle is there and free.
 * Other work that fits none needs no vehicle. Driving that fits none is left to be chained.
 */
export function placeLooseWork(day: SourceDay): void {
  const isLoose = ({ block, kind }: SourceTrip): boolean =>
    block === null && (kind ?? "REVENUE") !== "REVENUE";
  if (!day.trips.some(isLoose)) return;
  const blocks = tripsByBlock(day.trips);
  const join = (work: SourceTrip, neighbour: SourceTrip | undefined): void => {
    const block = blocks.get(neighbour?.block ?? "");
    if (!isLoose(work) || !neighbour || !block) return;
    const [first, second] = [work, neighbour].sort(byTime);
    const [start, end] = first === work ? [work.start, neighbour.start] : [neighbour.end, work.end];
    const isBeside =
      first.to === second.from && second.start >= first.end && second.start - first.end <= CLOSE;
    if (!isBeside || block.some((trip) => trip.start < end && trip.end > start)) return;
    work.block = neighbour.block;
    block.push(work);
  };
  const duties = stintsByDuty(day.trips);
  for (const stints of duties.values()) {
    const trips = stints.map(({ trip }) => trip);
    // An inspection is of the vehicle about to be driven, so the next trip is asked first.
    for (let index = trips.length - 1; index >= 0; index--)
      if (trips[index].kind === "OTHER_WORK" || !trips[index - 1]?.block)
        join(trips[index], trips[index + 1]);
    for (const [index, trip] of trips.entries()) join(trip, trips[index - 1]);
    for (let index = trips.length - 1; index >= 0; index--) join(trips[index], trips[index + 1]);
  }
  const taken = blockCodes(day);
  for (const work of day.trips.filter((trip) => isLoose(trip) && trip.kind === "OTHER_WORK")) {
    work.block = claimCode(work.code, taken);
    day.blocks.push({ code: work.block, depot: work.depot, vehicleKind: NO_VEHICLE, generated: true });
  }
}

/** Work with no vehicle belongs to the depot of its driver's other work, or else to the depot where it is done. */
export function houseLooseWork(day: SourceDay): void {
  const homeless = day.blocks.filter(({ vehicleKind, depot }) => vehicleKind === NO_VEHICLE && !depot);
  if (homeless.length === 0) return;
  const [blocks, duties] = [tripsByBlock(day.trips), stintsByDuty(day.trips)];
  const depotOf = new Map(day.blocks.map(({ code, depot }) => [code, depot]));
  const depots = new Set([...depotOf.values()].filter(Boolean));
  for (const block of homeless) {
    const [{ duty, from }] = blocks.get(block.code) ?? [];
    const drivers = duties
      .get(duty ?? "")
      ?.map(({ trip }) => depotOf.get(trip.block ?? ""))
      .find(Boolean);
    block.depot = drivers ?? (depots.has(from) ? from : depots.size === 1 ? [...depots][0] : null);
  }
}

/** A long window of standby or on-demand time is more than one driver may work at a stretch. */
export function cutLongWork({ trips }: SourceDay, warnings: Warnings): void {
  const long = trips.filter(
    ({ kind, start, end, reliefs }) =>
      (kind === "ON_DEMAND" || kind === "OTHER_WORK") && end - start > LONG_TASK_SECONDS && !reliefs?.length,
  );
  for (const trip of long) {
    const minutes = (trip.end - trip.start) / 60;
    const parts = Math.ceil((trip.end - trip.start) / LONGEST_PART);
    trip.reliefs = Array.from({ length: parts - 1 }, (_, part) => ({
      place: trip.from,
      stop: trip.fromStop,
      time: trip.start + 60 * Math.round((minutes * (part + 1)) / parts),
    }));
  }
  if (long.length === 0) return;
  const message = say(
    "Assumed that drivers may change, where it begins, at least every 90 minutes of this standby or on-demand work: {codes}.",
    "Supôs-se que pode haver rendição, no local de início, ao menos a cada 90 minutos deste trabalho de reserva ou sob demanda: {codes}.",
    { codes: long.map(({ code }) => code) },
  );
  warnings.add("LONG_WORK_CUT", message);
}
