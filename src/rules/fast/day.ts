import { groupBy } from "../../timetable/collections.js";
import { hasVehicle, isDriving, type Task, type Timetable, type Trip } from "../../timetable/timetable.js";
import type { Rules } from "../rule-set.js";
import type { BreakPatterns } from "./break-patterns.js";
import { FlatRules } from "./flat-rules.js";
import type { Measure } from "./measures.js";
import { NightClock } from "./night-clock.js";
import { Sites } from "./sites.js";
import type { Tariff } from "./tariff.js";
import { TaskFacts } from "./task-facts.js";
import { type BreachPrice, Tolls } from "./tolls.js";

function numbering<Key>(keys: Key[]): Map<Key, number> {
  return new Map([...new Set(keys)].map((key, index) => [key, index]));
}

/** By depot: the place of that code, or else the depot place that its blocks use most. */
function placesOfDepots({ places, blocks, tasks }: Timetable): Map<string | null, string> {
  const placeOf = new Map(places.map((place) => [place.code, place]));
  const depotOf = new Map(blocks.map((block) => [block.code, block.depot]));
  const found = new Map<string | null, string>();
  for (const [depot, own] of groupBy(tasks, (task) => depotOf.get(task.block) ?? null)) {
    if (depot === null) continue;
    const visits = own.flatMap((task) => [task.from, task.to]).filter((code) => placeOf.get(code)?.depot);
    const [usual] = [...groupBy(visits, (code) => code)].sort((a, b) => b[1].length - a[1].length);
    const place = placeOf.has(depot) ? depot : usual?.[0];
    if (place !== undefined) found.set(depot, place);
  }
  return found;
}

/**
 * A timetable under a rule set, as typed arrays. Tasks are numbered by start, then end, so a duty is a
 * rising list of numbers.
 */
export class Day {
  readonly rules: Rules;
  readonly flat: FlatRules;
  /** The rules of a duty with no type, and then of each type. They differ only in limits and pay. */
  readonly terms: FlatRules[];
  readonly tolls: Tolls;
  readonly tariff: Tariff;
  readonly breaks: BreakPatterns;
  readonly night: NightClock;
  readonly sites: Sites;

  readonly tasks: Task[];
  readonly indexOf: Map<string, number>;
  readonly trips: Map<string, Trip>;
  readonly depots: (string | null)[];

  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly driving: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly block: Int32Array;
  readonly depot: Int32Array;
  readonly hasVehicle: Uint8Array;
  /** The kind of vehicle, from 1. It is 0 where any will do. */
  readonly kind: Int32Array;
  /** See FlatRules.sidesOf. */
  readonly sides: Int32Array;
  /** The block's next task, or -1. */
  readonly nextInBlock: Int32Array;
  readonly opensBlock: Uint8Array;
  /** For a duty that begins with the task: where it signs on, its travel from there, and when. */
  readonly home: Int32Array;
  readonly travelOut: Int32Array;
  readonly signOn: Int32Array;
  /** The same again, an object for each task. */
  readonly facts: TaskFacts[];

  constructor(timetable: Timetable, rules: Rules, breach: BreachPrice | null = null) {
    const flat = new FlatRules(rules);
    const types = rules.dutyTypes ?? [];
    this.rules = rules;
    this.flat = flat;
    this.terms = [
      flat,
      ...types.map((type) => (type.rules ? new FlatRules({ ...rules, ...type.rules }) : flat)),
    ];
    const allHaveTypes = flat.types.some((type) => type.mustHold(flat.condition().ranges, -1));
    this.tolls = new Tolls(flat, this.terms.slice(Number(allHaveTypes)), breach);
    this.tariff = flat.tariff;
    this.breaks = flat.breaks;
    this.night = new NightClock(flat.nightfall, flat.dawn, timetable.clockChange);
    const depotPlaces =
      flat.baseMode === "OWN_DEPOT" ? placesOfDepots(timetable) : new Map<string | null, string>();
    const sites = new Sites(timetable, flat, new Set(depotPlaces.values()));
    this.sites = sites;

    const tasks = timetable.tasks.toSorted((a, b) => a.start - b.start || a.end - b.end);
    const blockNumbers = numbering(tasks.map((task) => task.block));
    const blockOf = new Map(timetable.blocks.map((block) => [block.code, block]));
    const depotOf = (task: Task): string | null => blockOf.get(task.block)?.depot ?? null;
    const needsVehicle = (task: Task): boolean =>
      hasVehicle(blockOf.get(task.block) ?? { vehicleKind: null });
    const kindOf = (task: Task): string | null =>
      (needsVehicle(task) && blockOf.get(task.block)?.vehicleKind) || null;
    const depotNumbers = numbering(tasks.map(depotOf));
    const kindNumbers = numbering([null, ...tasks.map(kindOf)]);
    this.tasks = tasks;
    this.indexOf = new Map(tasks.map((task, index) => [task.code, index]));
    this.trips = new Map(timetable.trips.map((trip) => [trip.code, trip]));
    this.depots = [...depotNumbers.keys()];

    const column = (read: (task: Task, index: number) => number | undefined): Int32Array =>
      new Int32Array(tasks.map(read) as number[]);
    this.start = column((task) => task.start);
    this.end = column((task) => task.end);
    this.driving = column(({ legs }) =>
      legs.reduce((sum, leg) => (this.isDriven(leg.trip) ? sum + leg.end - leg.start : sum), 0),
    );
    this.from = column((task) => sites.numberOf.get(task.from));
    this.to = column((task) => sites.numberOf.get(task.to));
    this.block = column((task) => blockNumbers.get(task.block));
    this.depot = column((task) => depotNumbers.get(depotOf(task)));
    this.hasVehicle = new Uint8Array(tasks.map((task) => Number(needsVehicle(task))));
    this.kind = column((task) => (flat.singleKind ? kindNumbers.get(kindOf(task)) : 0));
    this.sides = column(
      (task) =>
        flat.sidesOf?.({
          routes: task.legs.flatMap((leg) => this.trips.get(leg.trip)?.route ?? []),
          vehicleKind: kindOf(task),
        }) ?? 0,
    );
    this.nextInBlock = new Int32Array(tasks.length).fill(-1);
    this.opensBlock = new Uint8Array(tasks.length);
    const latest = new Int32Array(blockNumbers.size).fill(-1);
    this.block.forEach((block, task) => {
      if (latest[block] < 0) this.opensBlock[task] = 1;
      else this.nextInBlock[latest[block]] = task;
      latest[block] = task;
    });

    const depotPlace = this.depots.map((depot) => sites.numberOf.get(depotPlaces.get(depot) as string) ?? -1);
    this.home = column((_, task) => sites.homeFor(this.from[task], depotPlace[this.depot[task]]));
    this.travelOut = column((_, task) => sites.travelTime(this.home[task], this.from[task]));
    this.signOn = column(
      ({ start }, task) => start - this.travelOut[task] - sites.signOnTime[this.home[task]],
    );
    this.facts = tasks.map((_, task) => new TaskFacts(this, task));
  }

  /** Whether any type of duty has a limit on one of these measures. */
  limitsAny(...measures: Measure[]): boolean {
    return this.terms.some(({ limits }) => limits.some(({ measureName }) => measures.includes(measureName)));
  }

  isDriven(trip: string): boolean {
    return isDriving(this.trips.get(trip)?.kind ?? "REVENUE");
  }

  /** A duty given by task codes, in time order. The codes must be known. */
  dutyOf(codes: readonly string[]): number[] {
    return codes.map((code) => this.indexOf.get(code) as number).sort((a, b) => a - b);
  }
}
