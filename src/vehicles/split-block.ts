import { byTime } from "../timetable/time-of-day.js";
import type { Movement } from "./connections.js";

/** The fewest vehicles that hold the trips. Each goes to a free vehicle at its place, if there is one. */
export function splitBlock<Trip extends Movement>(trips: Trip[]): Trip[][] {
  const vehicles: Trip[][] = [];
  for (const trip of trips.toSorted(byTime)) {
    const free = vehicles.filter((vehicle) => vehicle[vehicle.length - 1].end <= trip.start);
    const vehicle = free.find((candidate) => candidate[candidate.length - 1].to === trip.from) ?? free[0];
    if (vehicle) vehicle.push(trip);
    else vehicles.push([trip]);
  }
  return vehicles;
}
