/** Whole seconds. A time counts from the start of the service day, and may pass 24:00 or be negative. */
export type Seconds = number;

/** The code of the one place in a timetable whose file names no places. */
export const ANYWHERE = "";

export interface Place {
  code: string;
  name: string;
  lat: number | null;
  lon: number | null;
  /** Drivers may change here. */
  relief: boolean;
  depot: boolean;
  /** Someone must stay with a vehicle that lays over here. */
  attended: boolean;
  /** Duties may sign on, sign off and split here. Read only by rules that ask for bases. */
  base: boolean;
  /** A break may be taken here. Read only by rules that ask for facilities. */
  facilities: boolean;
  /** The three below are read only by rules that say `fromTimetable`. */
  signOnSeconds: Seconds | null;
  signOffSeconds: Seconds | null;
  changeoverSeconds: Seconds | null;
}

export type EmptyTripKind = "DEADHEAD" | "PULL_OUT" | "PULL_IN";

/** ON_DEMAND is time at the wheel with no fixed route. OTHER_WORK, such as standby, is neither driving nor a break. */
export type TripKind = "REVENUE" | EmptyTripKind | "ON_DEMAND" | "OTHER_WORK";

export function isDriving(kind: TripKind): boolean {
  return kind !== "OTHER_WORK";
}

export function isEmptyTrip(kind: TripKind): kind is EmptyTripKind {
  return kind === "DEADHEAD" || kind === "PULL_OUT" || kind === "PULL_IN";
}

export interface Trip {
  code: string;
  block: string;
  route: string | null;
  kind: TripKind;
  from: string;
  to: string;
  start: Seconds;
  end: Seconds;
  /** Made up at import (a pull-out, say), so the source file does not know it. */
  generated: boolean;
  /** Made up at import, and its length is an estimate. */
  estimated: boolean;
  /** The source's own stop ids, where stops were grouped into places. */
  fromStop: string | null;
  toStop: string | null;
}

/** The `vehicleKind` of a block that holds work with no vehicle, such as standby. */
export const NO_VEHICLE = "none";

export function hasVehicle({ vehicleKind }: Pick<Block, "vehicleKind">): boolean {
  return vehicleKind !== NO_VEHICLE;
}

export interface Block {
  code: string;
  depot: string | null;
  /** The kind of vehicle or mode, such as "bus" or "tram". */
  vehicleKind: string | null;
  /** Made up at import, so the source file does not know it. */
  generated: boolean;
}

/** A trip, or the part of one on one side of a mid-trip relief. */
export interface Leg {
  trip: string;
  from: string;
  to: string;
  start: Seconds;
  end: Seconds;
  /** The source's own stop ids, where stops were grouped into places. */
  fromStop: string | null;
  toStop: string | null;
}

/**
 * A block's work from one relief opportunity to the next. Time in it outside its legs is spent
 * attending the vehicle: work, but neither driving nor a break.
 */
export interface Task {
  code: string;
  block: string;
  from: string;
  to: string;
  start: Seconds;
  end: Seconds;
  legs: Leg[];
}

export interface TravelTime {
  from: string;
  to: string;
  seconds: Seconds;
}

/** What a network's own trips show of how long a way takes. */
export interface RunningTimes {
  /** In a straight line; the distances rise. There is at least one. */
  byDistance: { metres: number; seconds: number }[];
  /** The ways that a trip covers in less time than their distance gives. */
  quicker: TravelTime[];
}

/** On a day the clocks change, the wall clock reads a time plus the offset in force. */
export interface ClockChange {
  at: Seconds;
  offsetBefore: Seconds;
  offsetAfter: Seconds;
}

/** One service day. Plain data, so it can cross to a worker thread. */
export interface Timetable {
  /** YYYY-MM-DD. */
  serviceDate: string | null;
  places: Place[];
  blocks: Block[];
  trips: Trip[];
  tasks: Task[];
  travelTimes: TravelTime[];
  /** Straight-line speed that estimates travel missing from `travelTimes`. */
  travelSpeedKph: number | null;
  /** Estimates in the place of a speed. With neither, nothing is estimated. */
  runningTimes: RunningTimes | null;
  /** The `agency_id` of most of a feed's trips, which an export gives to the routes that it adds. */
  agency: string | null;
  clockChange: ClockChange | null;
}
