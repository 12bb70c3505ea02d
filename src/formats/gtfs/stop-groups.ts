import type { PlaceDraft } from "../../timetable/draft.js";
import { metresBetween } from "../../timetable/travel.js";
import type { Stop } from "./stops.js";

const METRES_PER_DEGREE = 111_000;

/**
 * Groups stops into places: first by parent station, then by distance. A place is measured from its first stop
 * alone, so a street of close stops does not chain into one place. Add the busiest stops first.
 */
export class StopGroups {
  private readonly leaderOf = new Map<Stop, Stop>();
  private readonly leaders = new Set<Stop>();
  /** Leaders in bands of latitude one radius wide, so a search looks at three bands and not the whole city. */
  private readonly bands = new Map<number, Stop[]>();

  constructor(
    private readonly stops: Map<string, Stop>,
    private readonly metres: number,
  ) {}

  /** The code of the stop's place, which is made if there is none. */
  add(stop: Stop): string {
    const station = this.stationOf(stop);
    const leader = this.leaderOf.get(station) ?? this.nearestLeader(station) ?? station;
    this.leaderOf.set(station, leader);
    if (!this.leaders.has(leader) && !leader.depot) {
      const band = this.bandOf(leader);
      this.bands.set(band, [...(this.bands.get(band) ?? []), leader]);
    }
    this.leaders.add(leader);
    return leader.code;
  }

  /** The code of the place that the stop is in or near, if there is one. */
  find(stop: Stop): string | undefined {
    const station = this.stationOf(stop);
    return (this.leaderOf.get(station) ?? this.nearestLeader(station))?.code;
  }

  /** The code of the place that the stop has been added to, if it has. */
  holding(stop: Stop): string | undefined {
    return this.leaderOf.get(this.stationOf(stop))?.code;
  }

  places(): PlaceDraft[] {
    return [...this.leaders].map(({ code, name, lat, lon, depot }) => ({ code, name, lat, lon, depot }));
  }

  private stationOf(stop: Stop): Stop {
    const parent = stop.parent === "" ? undefined : this.stops.get(stop.parent);
    if (parent && parent.lat === null) Object.assign(parent, { lat: stop.lat, lon: stop.lon });
    return parent ?? stop;
  }

  private bandOf({ lat }: Stop): number {
    return Math.floor(((lat ?? 0) * METRES_PER_DEGREE) / Math.max(this.metres, 1));
  }

  private nearestLeader(stop: Stop): Stop | undefined {
    if (this.metres === 0 || stop.depot) return undefined;
    let nearest: Stop | undefined;
    let least = this.metres;
    for (const step of [-1, 0, 1]) {
      for (const leader of this.bands.get(this.bandOf(stop) + step) ?? []) {
        const metres = metresBetween(stop, leader);
        if (metres !== null && metres <= least) [nearest, least] = [leader, metres];
      }
    }
    return nearest;
  }
}
