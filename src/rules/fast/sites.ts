import type { Place, Seconds, Timetable } from "../../timetable/timetable.js";
import { type TravelLookup, travelLookup } from "../../timetable/travel.js";
import type { FlatRules } from "./flat-rules.js";
import { FAULT, NO_WAY } from "./measures.js";

/** The places where a task starts or ends, or a duty may sign on, under a rule set. Arrays are by place. */
export class Sites {
  readonly places: Place[];
  readonly numberOf: Map<string, number>;
  readonly signOnTime: Int32Array;
  readonly signOffTime: Int32Array;
  /** Of each break. */
  readonly loss: Int32Array;
  readonly isBase: Uint8Array;
  readonly servesMeals: Uint8Array;
  /** Whether a break counts here. */
  readonly allowsBreaks: Uint8Array;
  readonly allowsSplits: Uint8Array;
  /** The time to each other place between two tasks, or NO_WAY where the travel mode gives none. */
  readonly waysFrom: Int32Array[];

  // After `finish`, these describe the end of a duty.
  signsOffAt = 0;
  travelBack: Seconds = 0;
  /** FAULT bits. */
  faults = 0;

  private readonly flat: FlatRules;
  /** Every duty signs off where its last task ends, and no rule minds where that is. */
  private readonly endsInPlace: boolean;
  private readonly lookUp: TravelLookup;
  private readonly changeoverAt: Int32Array;
  private readonly changeoverElsewhere: Seconds;
  private readonly travelTimes: Int32Array;
  /** The nearest base to travel from, and to; or -1. */
  private readonly baseBefore: Int32Array;
  private readonly baseAfter: Int32Array;

  constructor(timetable: Timetable, flat: FlatRules, depots: ReadonlySet<string>) {
    const travelsToBases = flat.baseMode === "NEAREST" || flat.baseMode === "OWN_DEPOT";
    const isBase = (place: Place): boolean =>
      flat.isBase(place) || (flat.baseMode === "OWN_DEPOT" && depots.has(place.code));
    const used = new Set(timetable.tasks.flatMap((task) => [task.from, task.to]));
    const places = timetable.places.filter(
      (place) => used.has(place.code) || (travelsToBases && isBase(place)),
    );
    this.flat = flat;
    this.endsInPlace = flat.baseMode === "NONE" && !this.homeMatters;
    this.places = places;
    this.numberOf = new Map(places.map(({ code }, index) => [code, index]));
    this.signOnTime = Int32Array.from(places, (place) => flat.signingAt(place).on);
    this.signOffTime = Int32Array.from(places, (place) => flat.signingAt(place).off);
    this.loss = Int32Array.from(places, flat.lossAt);
    this.isBase = Uint8Array.from(places, (place) => Number(isBase(place) === true));
    this.servesMeals = Uint8Array.from(places, (place) => Number(flat.servesMeals(place) === true));
    this.allowsBreaks = this.servesMeals.map((serves) => (flat.breaksNeedFacilities ? serves : 1));
    this.allowsSplits = this.isBase.map((base) => (flat.splitsAtBases ? base : 1));
    this.changeoverElsewhere = flat.changeoverAt(null);
    this.changeoverAt = Int32Array.from(places, flat.changeoverAt);

    this.lookUp = travelLookup(timetable);
    this.travelTimes = new Int32Array(places.length ** 2);
    places.forEach((origin, row) => {
      places.forEach((destination, offset) => {
        this.travelTimes[row * places.length + offset] =
          this.lookUp(origin.code, destination.code)?.seconds ?? flat.unknownTravel;
      });
    });
    this.waysFrom = places.map((_, place) => {
      if (flat.travelMode === "TIMED")
        return this.travelTimes.subarray(place * places.length, (place + 1) * places.length);
      return new Int32Array(places.length).fill(NO_WAY).fill(0, place, place + 1);
    });
    const bases = travelsToBases ? [...places.keys()].filter((place) => this.isBase[place]) : [];
    const nearest = (place: number, timeOf: (base: number) => Seconds): number =>
      this.isBase[place]
        ? place
        : bases
            .filter((base) => timeOf(base) !== NO_WAY)
            .reduce((best, base) => (best < 0 || timeOf(base) < timeOf(best) ? base : best), -1);
    this.baseBefore = Int32Array.from(places, (_, place) =>
      nearest(place, (base) => this.travelTime(base, place)),
    );
    this.baseAfter = Int32Array.from(places, (_, place) =>
      nearest(place, (base) => this.travelTime(place, base)),
    );
  }

  /** Between two places, whatever the travel mode; or NO_WAY. */
  travelTime(from: number, to: number): Seconds {
    return this.travelTimes[from * this.places.length + to];
  }

  /** Whether that time is worked out or assumed, not listed. */
  isEstimate(from: string, to: string): boolean {
    return this.lookUp(from, to)?.estimated ?? true;
  }

  /** The shortest gap in which to leave a vehicle at one place and take another at a second. */
  changeover(from: number, to: number): Seconds {
    return from === to ? this.changeoverAt[from] : this.changeoverElsewhere;
  }

  longestChangeover(from: number): Seconds {
    return Math.max(this.changeoverAt[from], this.changeoverElsewhere);
  }

  /** Where a duty signs on, given where its first task starts and that block's depot (or -1). */
  homeFor(place: number, depot: number): number {
    const { baseMode } = this.flat;
    if (baseMode === "NONE" || baseMode === "REQUIRED") return place;
    const hasOwn = baseMode === "OWN_DEPOT" && depot >= 0 && this.travelTime(depot, place) !== NO_WAY;
    return hasOwn ? depot : this.baseBefore[place] < 0 ? place : this.baseBefore[place];
  }

  /** Whether the end of a duty depends on where it signed on. */
  get homeMatters(): boolean {
    const { flat } = this;
    return flat.mustReturn || flat.travelsBack || flat.baseMode === "OWN_DEPOT";
  }

  /** No duty takes longer from its last task to signing off. */
  longestFinish(): Seconds {
    const longest = (times: Int32Array): Seconds => times.reduce((a, b) => Math.max(a, b), 0);
    return longest(this.travelTimes) + longest(this.signOffTime);
  }

  /** Ends a duty that signed on at `home` and whose last task ends at `place`. Gives the time until sign-off. */
  finish(home: number, place: number): Seconds {
    if (!this.endsInPlace) return this.finishByRule(home, place);
    this.signsOffAt = place;
    return this.signOffTime[place];
  }

  private finishByRule(home: number, place: number): Seconds {
    const { flat } = this;
    let goal = place;
    let faults = 0;
    if (flat.travelsBack || flat.baseMode === "OWN_DEPOT") goal = home;
    else if (flat.baseMode === "NEAREST" && this.baseAfter[place] >= 0) goal = this.baseAfter[place];
    else if (flat.mustReturn && place !== home) faults = FAULT.endsAway;
    let back = goal === place ? 0 : this.travelTime(place, goal);
    if (back === NO_WAY) {
      faults = flat.travelsBack ? FAULT.endsAway : 0;
      if (flat.baseMode === "OWN_DEPOT") faults |= FAULT.offBase;
      goal = place;
      back = 0;
    }
    if (flat.baseMode !== "NONE" && !(this.isBase[home] && this.isBase[goal])) faults |= FAULT.offBase;
    this.faults = faults;
    this.travelBack = back;
    this.signsOffAt = back > 0 || flat.baseMode !== "NONE" ? goal : place;
    return back + this.signOffTime[this.signsOffAt];
  }
}
