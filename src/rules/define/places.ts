import type { Place } from "../../timetable/timetable.js";

/** Picks the places with these codes, or with none given, those that `otherwise` picks. */
export function listedOr(
  codes: string[] | undefined,
  otherwise: (place: Place) => boolean,
): (place: Place) => boolean {
  const listed = new Set(codes);
  return codes ? (place) => listed.has(place.code) : otherwise;
}
