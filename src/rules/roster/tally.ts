import { withoutRoundingError } from "../fast/measures.js";
import type { Bound, CheckUnit } from "../verdict.js";

/** What one kind of check compares. Comparisons of minutes take seconds. */
export interface Gauge {
  /** Stored with rosters, so none may be renamed. */
  kind: string;
  unit: CheckUnit;
  bound: Bound;
}

/** Takes a rule's comparisons: an audit keeps them, and a solver adds up how far they fail. */
export interface Tally {
  add(gauge: Gauge, actual: number, limit: number, firstDay: number, lastDay: number, about?: About): void;
}

export interface About {
  subject?: string;
  /** Absent: the part's. */
  source?: string;
}

export function marginOf({ bound }: Gauge, actual: number, limit: number): number {
  return withoutRoundingError(bound === "AT_MOST" ? limit - actual : actual - limit);
}
