import type { BlockDraft, PlaceDraft, TripDraft } from "../timetable/draft.js";
import type { Passing } from "../timetable/running-times.js";
import type { ClockChange, TravelTime } from "../timetable/timetable.js";
import type { Interlude } from "./activities.js";
import type { FileFormat } from "./imported.js";

export interface SourceTrip extends TripDraft {
  code: string;
  block: string | null;
  from: string;
  to: string;
  /** Only trips of one fleet may be chained onto one vehicle. */
  fleet?: string;
  depot?: string | null;
  vehicleKind?: string | null;
  /** Who drives the pull-out that is to be added before it, if not its own driver. */
  pulledOutBy?: string;
  /** The code of the trip that the same vehicle must make next. */
  continuesAs?: string;
}

/** A day as its file tells it, before the import's options fill in what the file leaves out. */
export interface SourceDay {
  format: FileFormat;
  serviceDate: string | null;
  trips: SourceTrip[];
  interludes: Interlude[];
  places: PlaceDraft[];
  blocks: BlockDraft[];
  travelTimes: TravelTime[];
  clockChange: ClockChange | null;
  agency?: string | null;
  /** A feed's typical trip over each of its ways, stop by stop. */
  journeys?: Passing[][];
  /** The places of the stops that the options name, where stops were grouped. */
  placesOf: Map<string, string[]>;
  /** What the file lists for the day, before anything is left out, expanded, split or chained. */
  listed: { trips: number; blocks: number };
}
