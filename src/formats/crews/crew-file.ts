import type { ErrorCode } from "../../timetable/error-codes.js";
import type { Phrase } from "../../timetable/phrase.js";
import type { Seconds } from "../../timetable/timetable.js";
import type { Activity } from "../activities.js";

/** One thing that a driver does, as a row of TODS's run_events.txt has it. TODS's run is our duty. */
export interface RunEvent {
  service: string;
  duty: string;
  job: string;
  /** The file's own word for it, and what that stands for if it is a known one. */
  type: string;
  activity: Activity | undefined;
  /** Empty for a sign-on, a break and the like. */
  trip: string;
  block: string;
  from: string;
  to: string;
  start: Seconds;
  end: Seconds;
  /** Null is unknown. */
  startsMidTrip: boolean | null;
  endsMidTrip: boolean | null;
  origin: Phrase;
}

/** Where a piece begins or ends: on a trip, perhaps at one of its stops, or at one of the piece's events. */
export interface PieceEnd {
  trip: string;
  isDeadhead: boolean;
  isEvent: boolean;
  stop: string;
  sequence: number | null;
}

/** All of a block from one trip to another. */
export interface Piece {
  /** Empty where the file leaves it to the trips. */
  service: string;
  duty: string;
  first: PieceEnd;
  last: PieceEnd;
  events: RunEvent[];
  origin: Phrase;
}

/** Today's duties, in whichever of the three formats. */
export interface CrewFile {
  /** For messages: "runcut.txt". */
  name: string;
  events: RunEvent[];
  pieces: Piece[];
  /** Rows that could not be read, and the runs that they belong to. */
  faults: { code: ErrorCode; message: Phrase; service: string; duty: string }[];
}

export const runKey = ({ service, duty }: { service: string; duty: string }): string =>
  JSON.stringify([service, duty]);
