import { refusal } from "../timetable/input-error.js";
import { say } from "../timetable/phrase.js";
import type { Seconds } from "../timetable/timetable.js";
import type { TravelLookup } from "../timetable/travel.js";

export const NONE = -1;
const MAX_PLACE_PAIRS = 25_000_000;

export interface Movement {
  from: string;
  to: string;
  start: Seconds;
  end: Seconds;
}

export interface ChainingRules {
  travel: TravelLookup;
  minLayover: Seconds;
  maxDeadhead: Seconds;
}

/**
 * Which trip a vehicle can make after which. The pairs are never listed, as they grow with the square of the
 * trips: from any one place, a trip's successors are all the departures from some time on.
 */
export class Connections {
  /** For each place of departure, its trips, in order. */
  readonly departures: number[][] = [];
  private readonly starts: Int32Array;
  private readonly originOf: number[];
  private readonly destinationOf: number[];
  /** By place of arrival, then of departure. NONE where a vehicle cannot go. */
  private readonly deadheads: Int32Array[];
  private readonly reachable: Int32Array[];

  /** `trips` are in time order, and are known by their positions. */
  constructor(
    readonly trips: Movement[],
    private readonly rules: ChainingRules,
  ) {
    const numbered = (codes: string[]): Map<string, number> =>
      new Map([...new Set(codes)].map((code, at) => [code, at]));
    const origins = numbered(trips.map(({ from }) => from));
    const destinations = numbered(trips.map(({ to }) => to));
    if (origins.size * destinations.size > MAX_PLACE_PAIRS) {
      throw refusal(
        "LIMIT_EXCEEDED",
        say(
          "Trips without a block join {pairs} pairs of places; the limit for chaining is {limit}. Filter by agency or route.",
          "As viagens sem bloco ligam {pairs} pares de locais; o limite para encadeá-las é {limit}. Filtre por operadora ou linha.",
          { pairs: origins.size * destinations.size, limit: MAX_PLACE_PAIRS },
        ),
      );
    }
    this.starts = Int32Array.from(trips, ({ start }) => start);
    this.originOf = trips.map(({ from }) => origins.get(from) ?? NONE);
    this.destinationOf = trips.map(({ to }) => destinations.get(to) ?? NONE);
    for (const [trip, origin] of this.originOf.entries()) {
      this.departures[origin] ??= [];
      this.departures[origin].push(trip);
    }
    this.deadheads = [...destinations.keys()].map((from) =>
      Int32Array.from(origins.keys(), (to) => {
        const seconds = rules.travel(from, to)?.seconds ?? Number.POSITIVE_INFINITY;
        return seconds <= rules.maxDeadhead ? seconds : NONE;
      }),
    );
    this.reachable = this.deadheads.map((row) =>
      Int32Array.from(row.keys())
        .filter((place) => row[place] !== NONE)
        .sort((a, b) => row[a] - row[b]),
    );
  }

  /** The places that the trip's vehicle can go on to, nearest first. */
  placesAfter(trip: number): Int32Array {
    return this.reachable[this.destinationOf[trip]];
  }

  deadhead(trip: number, next: number): Seconds {
    return this.deadheads[this.destinationOf[trip]][this.originOf[next]];
  }

  allows(trip: number, next: number): boolean {
    const deadhead = this.deadhead(trip, next);
    // The order keeps two trips of no length from each following the other.
    return (
      next > trip &&
      deadhead !== NONE &&
      this.trips[next].start >= this.trips[trip].end + this.rules.minLayover + deadhead
    );
  }

  /** Where in the place's departures the trip's successors begin. */
  firstAfter(trip: number, place: number): number {
    const departures = this.departures[place];
    const ready =
      this.trips[trip].end + this.rules.minLayover + this.deadheads[this.destinationOf[trip]][place];
    let low = 0;
    for (let high = departures.length; low < high; ) {
      const middle = (low + high) >> 1;
      const next = departures[middle];
      if (next > trip && this.starts[next] >= ready) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
