import type { TripDraft } from "./draft.js";
import { isEmptyTrip } from "./timetable.js";

/** A deadhead, pull-out or pull-in made up at import. */
export function isAddedEmptyTrip({ generated, kind }: Pick<TripDraft, "generated" | "kind">): boolean {
  return generated === true && isEmptyTrip(kind ?? "REVENUE");
}

/** The trips that the source has: all but the empty ones made up at import. */
export function countTrips({ trips }: { trips: Pick<TripDraft, "generated" | "kind">[] }): number {
  return trips.filter((trip) => !isAddedEmptyTrip(trip)).length;
}
