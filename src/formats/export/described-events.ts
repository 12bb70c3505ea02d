import { eventTitle, type Language } from "../../rules/messages/index.js";
import type { TimelineEvent } from "../../rules/verdict.js";
import type { Timetable } from "../../timetable/timetable.js";
import { words } from "./words.js";

export interface DescribedEvent extends TimelineEvent {
  title: string;
  route: string | null;
  fromName: string;
  toName: string;
}

/** Adds what a person needs to read an event: its name in their language, its route and its places' names. */
export function eventDescriber(
  timetable: Timetable,
  language: Language,
): (event: TimelineEvent) => DescribedEvent {
  const trips = new Map(timetable.trips.map((trip) => [trip.code, trip]));
  const names = new Map(timetable.places.map((place) => [place.code, place.name]));
  return (event) => {
    const trip = event.trip === null ? undefined : trips.get(event.trip);
    return {
      ...event,
      title: trip && trip.kind !== "REVENUE" ? words(language)[trip.kind] : eventTitle(event.kind, language),
      estimated: event.estimated || trip?.estimated,
      route: trip?.route ?? null,
      fromName: names.get(event.from) || event.from,
      toName: names.get(event.to) || event.to,
    };
  };
}
