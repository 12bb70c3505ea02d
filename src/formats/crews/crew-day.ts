import { claimCode, groupBy } from "../../timetable/collections.js";
import type { MidTripRelief } from "../../timetable/draft.js";
import { say } from "../../timetable/phrase.js";
import { DAY, HOUR } from "../../timetable/time-of-day.js";
import { ANYWHERE, type Seconds } from "../../timetable/timetable.js";
import { blockCodes, stintsByDuty } from "../complete/sequences.js";
import type { ImportOptions } from "../import-options.js";
import { movedPastMidnight, shift, tripsAfterMidnight } from "../midnight.js";
import type { SourceDay } from "../source-day.js";
import type { Warnings } from "../warnings.js";
import type { DayEvents } from "./events-of-day.js";
import { type ExtraWork, extraWorkOf } from "./extra-work.js";
import { dutyAt, tripCrews } from "./trip-crews.js";

/** No duty is this long, so it is a night's whose small hours the file puts at the start of the day. */
const IMPOSSIBLE_SPREAD: Seconds = 20 * HOUR;

/** The place of a stop that a file of duties names. It is added to the day if it is new. */
export type Locate = (stop: string) => string;

export function locateByCode(day: SourceDay): Locate {
  const known = new Set(day.places.map(({ code }) => code));
  return (code) => {
    if (known.has(ANYWHERE)) return ANYWHERE;
    if (!known.has(code)) day.places.push({ code });
    known.add(code);
    return code;
  };
}

/** Writes the duties onto a day being imported: a relief wherever drivers change in mid-trip, and a trip for all other work. */
export function crewDay(
  day: SourceDay,
  events: DayEvents,
  locate: Locate,
  { depots }: ImportOptions,
  warnings: Warnings,
): void {
  const crews = tripCrews(events, day.trips, blockCodes(day), warnings);
  const blockOf = new Map(
    crews.events.flatMap(({ driven, block, doubles }) =>
      driven && block && !doubles ? [[driven.code, block]] : [],
    ),
  );
  const named = new Set([...blockOf.values()]);
  for (const code of blockCodes(day)) named.delete(code);
  for (const trip of day.trips) {
    const crew = crews.byTrip.get(trip.code);
    const reliefs = new Map<Seconds, MidTripRelief>(trip.reliefs?.map((relief) => [relief.time, relief]));
    for (const { time, stop } of crew?.slice(1) ?? [])
      if (!reliefs.has(time)) reliefs.set(time, { place: locate(stop), time, stop });
    trip.block ??= blockOf.get(trip.code) ?? null;
    trip.duty = dutyAt(crew, trip.start);
    trip.reliefs = [...reliefs.values()]
      .sort((a, b) => a.time - b.time)
      .map((relief) => ({ ...relief, duty: dutyAt(crew, relief.time) }));
  }

  const { work: listed, interludes } = extraWorkOf(crews);
  // TODS has no times before 00:00, so a pull-out from then may be cut short. A depot gives it its full length.
  const isCutShort = ({ kind, start }: ExtraWork): boolean =>
    kind === "PULL_OUT" && start === 0 && !!depots?.length;
  const work = listed.filter((own) => !isCutShort(own));
  for (const { block, end, duty } of listed.filter(isCutShort)) {
    const served = day.trips.find((trip) => trip.block === block && trip.start === end);
    if (served) served.pulledOutBy = duty;
  }
  const known = blockCodes(day);
  for (const { block } of work) if (block && !known.has(block)) named.add(block);
  day.blocks.push(...[...named].map((code) => ({ code, generated: true })));
  addWork(day, work, locate, warnings);
  const placeOf = (stop: string): string => day.placesOf.get(stop)?.[0] ?? stop;
  day.interludes = day.interludes.concat(
    interludes.map((interlude) => ({
      ...interlude,
      from: placeOf(interlude.from),
      to: placeOf(interlude.to),
    })),
  );
  carryRunsOverMidnight(day, warnings);
}

function addWork(day: SourceDay, work: ExtraWork[], locate: Locate, warnings: Warnings): void {
  const byCode = new Map(day.trips.map((trip) => [trip.code, trip]));
  const codes = new Set(byCode.keys());
  const added = work.map(({ doubles, from, to, ...trip }) => {
    const { route, fleet, vehicleKind } = byCode.get(doubles ?? "") ?? {};
    // Work that names no place at all is somewhere all the same.
    const [start, end] = [from, to].map((stop) => locate(stop || `run-${trip.duty}`));
    return {
      ...trip,
      route,
      fleet,
      vehicleKind,
      code: claimCode(trip.code, codes),
      from: start,
      to: end,
      fromStop: from || null,
      toStop: to || null,
    };
  });
  day.trips = day.trips.concat(added);
  for (const [isDouble, own] of groupBy(added.keys(), (index) => work[index].doubles !== undefined)) {
    const values = { count: own.length, codes: own.map((index) => added[index].code) };
    if (isDouble) {
      const message = say(
        "Two runs drive one trip at once {count|# time|# times}. The second driver's share is a trip of its own, on a vehicle of its own: {codes}.",
        "Duas jornadas dirigem a mesma viagem ao mesmo tempo {count|# vez|# vezes}. A parte do segundo motorista virou uma viagem própria, em outro veículo: {codes}.",
        values,
      );
      warnings.add("SECOND_DRIVERS", message);
    } else {
      const message = say(
        "Added {count|# stretch|# stretches} of work that today's runs list and the timetable has no trip for: {codes}.",
        "{count|Foi acrescentado # período|Foram acrescentados # períodos} de trabalho que as jornadas de hoje listam e que não são viagens do quadro: {codes}.",
        values,
      );
      warnings.add("WORK_ADDED", message);
    }
  }
}

function carryRunsOverMidnight({ trips }: SourceDay, warnings: Warnings): void {
  const moved = new Set(
    [...stintsByDuty(trips).values()].flatMap((stints) =>
      stints[stints.length - 1].end - stints[0].start > IMPOSSIBLE_SPREAD
        ? tripsAfterMidnight(stints).map(({ trip }) => trip)
        : [],
    ),
  );
  for (const trip of moved) shift(trip, DAY);
  if (moved.size > 0) warnings.add("MIDNIGHT_CROSSED", movedPastMidnight([...moved].map(({ code }) => code)));
}
