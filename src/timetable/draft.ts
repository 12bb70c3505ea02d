import type { Phrase } from "./phrase.js";
import type { ClockChange, Place, RunningTimes, Seconds, TravelTime, TripKind } from "./timetable.js";

/** Absent and null mean the same, so typed API input can be passed as it comes. */
type Optional<T> = { [Key in keyof T]?: T[Key] | null };

/** By default a place is a relief point and nothing more, and a vehicle may be left there. */
export interface PlaceDraft extends Optional<Omit<Place, "code">> {
  code: string;
}

export interface BlockDraft {
  code: string;
  depot?: string | null;
  vehicleKind?: string | null;
  generated?: boolean | null;
}

/** A point in the middle of a trip where drivers may change. */
export interface MidTripRelief {
  place: string;
  time: Seconds;
  stop?: string | null;
  /** Who drives on from here today. */
  duty?: string | null;
}

export interface TripDraft {
  /** Absent: the trip's position, from 1. */
  code?: string | null;
  /** Absent: the trip is a block of its own. */
  block?: string | null;
  route?: string | null;
  kind?: TripKind | null;
  from?: string | null;
  to?: string | null;
  start: Seconds;
  end: Seconds;
  generated?: boolean | null;
  estimated?: boolean | null;
  fromStop?: string | null;
  toStop?: string | null;
  /** What becomes of the vehicle after it, whatever the place allows. */
  layover?: "ATTENDED" | "PARKED" | null;
  reliefs?: MidTripRelief[] | null;
  /** Who drives it today. A block is always cut where this changes. */
  duty?: string | null;
  /** Where a file holds it, for messages: "day.csv, row 12". */
  origin?: Phrase | string | null;
}

/** A timetable before it is checked and cut into tasks. */
export interface TimetableDraft {
  serviceDate?: string | null;
  /** Absent: every place that a trip names, as a relief point. */
  places?: PlaceDraft[] | null;
  /** Only blocks with something to say need be listed. */
  blocks?: BlockDraft[] | null;
  trips: TripDraft[];
  travelTimes?: TravelTime[] | null;
  /** Absent: `DEFAULT_TRAVEL_SPEED_KPH` if any place has a position. */
  travelSpeedKph?: number | null;
  runningTimes?: RunningTimes | null;
  agency?: string | null;
  clockChange?: ClockChange | null;
  /** In a longer layover the vehicle is parked: nobody attends it, and the driver may leave. */
  maxAttendedSeconds?: Seconds | null;
}

/** Straight-line speed of a bus or a staff car in town, detours included. */
export const DEFAULT_TRAVEL_SPEED_KPH = 20;
