import { groupBy } from "./collections.js";
import type { PlaceDraft, TimetableDraft, TripDraft } from "./draft.js";
import { FaultList, quoted } from "./fault-list.js";
import { describeOverlap, findOverlaps } from "./overlaps.js";
import { DAY, formatTime, isIsoDate } from "./time-of-day.js";
import type { Seconds } from "./timetable.js";

export const MAX_TRIPS = 200_000;
const MAX_CODE_LENGTH = 200;
const EARLIEST_TIME: Seconds = -DAY;
const LATEST_TIME: Seconds = 3 * DAY;
const MAX_TRAVEL_SECONDS = 100 * DAY;

export type CodedTrip = TripDraft & { code: string };
type Path = (string | number)[];

/** Refuses a draft with every fault in it. `trips` are the draft's, each with its code. */
export function checkDraft(draft: TimetableDraft, trips: CodedTrip[]): void {
  const faults = new FaultList();
  if (trips.length === 0) faults.add("NO_TRIPS", "A timetable needs at least one trip.", ["trips"]);
  if (trips.length > MAX_TRIPS) {
    const message = `The timetable has ${trips.length} trips; the limit is ${MAX_TRIPS}.`;
    faults.add("LIMIT_EXCEEDED", message, ["trips"]);
  }
  if (draft.serviceDate != null && !isIsoDate(draft.serviceDate)) {
    const message = `The service date ${quoted(draft.serviceDate)} is not a date written YYYY-MM-DD.`;
    faults.add("INVALID_DATE", message, ["serviceDate"]);
  }
  if (draft.travelSpeedKph != null && !(draft.travelSpeedKph >= 1 && draft.travelSpeedKph <= 200)) {
    const message = `The travel speed must be from 1 to 200 km/h, not ${draft.travelSpeedKph}.`;
    faults.add("OUT_OF_RANGE", message, ["travelSpeedKph"]);
  }
  const listed = draft.places?.length ? checkPlaces(draft.places, faults) : null;
  checkTrips(trips, listed, faults);
  checkBlocks(draft, trips, faults);
  const known = listed ?? new Set(trips.flatMap(({ from, to }) => [from ?? "", to ?? ""]));
  checkTravelTimes(draft, known, faults);
  faults.throwIfAny();
}

function checkText(text: string | null | undefined, what: string, field: Path, faults: FaultList): void {
  if (text == null) return;
  if (text.length > MAX_CODE_LENGTH) {
    faults.add("TOO_LONG", `${what} ${quoted(text)} is over ${MAX_CODE_LENGTH} characters long.`, field);
  } else if (text.includes("\0")) {
    faults.add("INVALID_TEXT", `${what} ${quoted(text)} holds a NUL character.`, field);
  }
}

function checkPlaces(places: PlaceDraft[], faults: FaultList): Set<string> {
  const codes = new Set<string>();
  for (const [index, place] of places.entries()) {
    const at = (key: string): Path => ["places", index, key];
    const subject = `Place ${quoted(place.code)}`;
    checkText(place.code, "The place code", at("code"), faults);
    checkText(place.name, "The place name", at("name"), faults);
    if (codes.has(place.code)) faults.add("DUPLICATE_CODE", `${subject} is listed twice.`, at("code"));
    codes.add(place.code);
    if ((place.lat == null) !== (place.lon == null)) {
      faults.add("INVALID_POSITION", `${subject} needs both lat and lon, or neither.`, at("lat"));
    }
    const ranges = [
      ["lat", -90, 90],
      ["lon", -180, 180],
      ["signOnSeconds", 0, DAY],
      ["signOffSeconds", 0, DAY],
      ["changeoverSeconds", 0, DAY],
    ] as const;
    for (const [key, least, most] of ranges) {
      const value = place[key];
      if (value == null || (value >= least && value <= most)) continue;
      faults.add("OUT_OF_RANGE", `${subject} has ${key} ${value}, outside ${least} to ${most}.`, at(key));
    }
  }
  return codes;
}

function tripSubject(trip: CodedTrip): string {
  return trip.origin ? `${trip.origin}: trip ${quoted(trip.code)}` : `Trip ${quoted(trip.code)}`;
}

function checkTrips(trips: CodedTrip[], places: Set<string> | null, faults: FaultList): void {
  const seen = new Map<string, CodedTrip>();
  const placed = places !== null || trips.some((trip) => trip.from || trip.to);
  for (const [index, trip] of trips.entries()) {
    const refuse = (code: string, key: string, what: string): void =>
      faults.add(code, `${tripSubject(trip)} ${what}.`, ["trips", index, key]);
    for (const key of ["code", "block", "route", "from", "to", "duty"] as const) {
      checkText(
        trip[key],
        `${trip.origin ?? `Trip ${index + 1}`}: the ${key}`,
        ["trips", index, key],
        faults,
      );
    }
    const twin = seen.get(trip.code);
    if (twin) refuse("DUPLICATE_CODE", "code", `is listed twice${twin.origin ? ` (${twin.origin})` : ""}`);
    else seen.set(trip.code, trip);
    if (trip.code.trim() === "") refuse("MISSING_VALUE", "code", "has an empty code");

    for (const key of ["start", "end"] as const) {
      if (Number.isInteger(trip[key]) && trip[key] >= EARLIEST_TIME && trip[key] <= LATEST_TIME) continue;
      const range = `${formatTime(EARLIEST_TIME)} to ${formatTime(LATEST_TIME)}`;
      refuse(
        "INVALID_TIME",
        key,
        `must ${key} on a whole second from ${range}, not ${formatTime(trip[key])}`,
      );
    }
    if (trip.end < trip.start) {
      const what = `ends at ${formatTime(trip.end)}, before it starts at ${formatTime(trip.start)}`;
      refuse("ENDS_BEFORE_START", "end", what);
    }
    for (const key of placed ? (["from", "to"] as const) : []) {
      const place = trip[key];
      if (!place) refuse("MISSING_VALUE", key, `has no "${key}" place`);
      else if (places && !places.has(place)) {
        refuse("UNKNOWN_PLACE", key, `runs ${key} ${quoted(place)}, which is not among the places`);
      }
    }
    let previous = trip.start;
    for (const { place, time } of trip.reliefs ?? []) {
      if (!(Number.isInteger(time) && time > previous && time < trip.end)) {
        refuse("INVALID_TIME", "reliefs", `has a relief at ${formatTime(time)}, outside it or out of order`);
      }
      if (places && !places.has(place)) {
        refuse("UNKNOWN_PLACE", "reliefs", `has a relief at ${quoted(place)}, which is not among the places`);
      }
      previous = time;
    }
  }
}

function checkBlocks(draft: TimetableDraft, trips: CodedTrip[], faults: FaultList): void {
  const tripsOf = groupBy(trips, (trip) => trip.block);
  const seen = new Set<string>();
  for (const [index, { code, depot, vehicleKind }] of (draft.blocks ?? []).entries()) {
    const field = ["blocks", index, "code"];
    checkText(depot, "The depot", ["blocks", index, "depot"], faults);
    checkText(vehicleKind, "The kind of vehicle", ["blocks", index, "vehicleKind"], faults);
    if (seen.has(code)) faults.add("DUPLICATE_CODE", `Block ${quoted(code)} is listed twice.`, field);
    if (!tripsOf.has(code)) faults.add("EMPTY_BLOCK", `Block ${quoted(code)} has no trips.`, field);
    seen.add(code);
  }
  const positions = new Map(trips.map((trip, index) => [trip, index]));
  for (const [block, members] of tripsOf) {
    for (const overlap of block ? findOverlaps(members) : []) {
      const field = ["trips", positions.get(overlap[1]) ?? 0, "start"];
      faults.add("BLOCK_OVERLAP", `In block ${quoted(block ?? "")}, ${describeOverlap(overlap)}.`, field);
    }
  }
}

function checkTravelTimes(draft: TimetableDraft, places: Set<string>, faults: FaultList): void {
  const seen = new Set<string>();
  for (const [index, travel] of (draft.travelTimes ?? []).entries()) {
    const refuse = (code: string, key: string, what: string): void => {
      const subject = `The travel time from ${quoted(travel.from)} to ${quoted(travel.to)}`;
      faults.add(code, `${subject} ${what}.`, ["travelTimes", index, key]);
    };
    for (const key of ["from", "to"] as const) {
      if (!places.has(travel[key]))
        refuse("UNKNOWN_PLACE", key, `names the unknown place ${quoted(travel[key])}`);
    }
    if (!(Number.isInteger(travel.seconds) && travel.seconds >= 0 && travel.seconds <= MAX_TRAVEL_SECONDS)) {
      refuse(
        "OUT_OF_RANGE",
        "minutes",
        `is ${travel.seconds / 60} minutes, outside 0 to ${MAX_TRAVEL_SECONDS / 60}`,
      );
    }
    const pair = JSON.stringify([travel.from, travel.to]);
    if (seen.has(pair)) refuse("DUPLICATE_CODE", "to", "is listed twice");
    seen.add(pair);
  }
}
