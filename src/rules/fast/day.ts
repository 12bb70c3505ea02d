import type { Place, Seconds, Task, Timetable } from "../../timetable/timetable.js";
import { travelLookup } from "../../timetable/travel.js";
import type { Rules } from "../rule-set.js";
import type { BreakPatterns } from "./break-patterns.js";
import { FlatRules } from "./flat-rules.js";
import { NightClock } from "./night-clock.js";
import type { Tariff } from "./tariff.js";

function numbering<Key>(keys: Key[]): Map<Key, number> {
  return new Map([...new Set(keys)].map((key, index) => [key, index]));
}

/**
 * A timetable under a rule set, as typed arrays. Tasks are numbered by start, then end, so a duty is a
 * rising list of numbers.
 */
export class Day {
  readonly rules: Rules;
  readonly flat: FlatRules;
  readonly tariff: Tariff;
  readonly breaks: BreakPatterns;
  readonly night: NightClock;

  readonly tasks: Task[];
  readonly indexOf: Map<string, number>;
  /** Only the places where a task starts or ends. */
  readonly places: Place[];
  readonly depots: (string | null)[];

  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly driving: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly block: Int32Array;
  readonly depot: Int32Array;
  /** The block's next task, or -1. */
  readonly nextInBlock: Int32Array;
  readonly opensBlock: Uint8Array;

  /** By place. */
  readonly signOnTime: Int32Array;
  readonly signOffTime: Int32Array;
  private readonly changeoverAt: Int32Array;
  private readonly changeoverElsewhere: Seconds;
  private readonly travelTimes: Int32Array;

  constructor(timetable: Timetable, rules: Rules) {
    this.rules = rules;
    this.flat = new FlatRules(rules);
    this.tariff = this.flat.tariff;
    this.breaks = this.flat.breaks;
    this.night = new NightClock(this.flat.nightfall, this.flat.dawn, timetable.clockChange);

    const tasks = timetable.tasks.toSorted((a, b) => a.start - b.start || a.end - b.end);
    const placeNumbers = numbering(tasks.flatMap((task) => [task.from, task.to]));
    const blockNumbers = numbering(tasks.map((task) => task.block));
    const depotOf = new Map(timetable.blocks.map((block) => [block.code, block.depot]));
    const depotNumbers = numbering(tasks.map((task) => depotOf.get(task.block) ?? null));
    const placeOf = new Map(timetable.places.map((place) => [place.code, place]));
    this.tasks = tasks;
    this.indexOf = new Map(tasks.map((task, index) => [task.code, index]));
    this.places = [...placeNumbers.keys()].map((code) => placeOf.get(code) as Place);
    this.depots = [...depotNumbers.keys()];

    const column = (read: (task: Task) => number | undefined): Int32Array =>
      Int32Array.from(tasks, (task) => read(task) as number);
    this.start = column((task) => task.start);
    this.end = column((task) => task.end);
    this.driving = column((task) => task.legs.reduce((sum, leg) => sum + leg.end - leg.start, 0));
    this.from = column((task) => placeNumbers.get(task.from));
    this.to = column((task) => placeNumbers.get(task.to));
    this.block = column((task) => blockNumbers.get(task.block));
    this.depot = column((task) => depotNumbers.get(depotOf.get(task.block) ?? null));
    this.nextInBlock = new Int32Array(tasks.length).fill(-1);
    this.opensBlock = new Uint8Array(tasks.length);
    const latest = new Int32Array(blockNumbers.size).fill(-1);
    this.block.forEach((block, task) => {
      if (latest[block] < 0) this.opensBlock[task] = 1;
      else this.nextInBlock[latest[block]] = task;
      latest[block] = task;
    });

    const signing = this.places.map((place) => this.flat.signingAt(place));
    this.signOnTime = Int32Array.from(signing, (times) => times.on);
    this.signOffTime = Int32Array.from(signing, (times) => times.off);
    this.changeoverElsewhere = this.flat.changeoverAt(null);
    this.changeoverAt = Int32Array.from(this.places, (place) => this.flat.changeoverAt(place));
    const lookUp = travelLookup(timetable);
    const fallback = this.flat.unknownTravel;
    this.travelTimes = new Int32Array(this.places.length ** 2);
    this.places.forEach((origin, row) => {
      this.places.forEach((destination, offset) => {
        const seconds = lookUp(origin.code, destination.code)?.seconds ?? fallback;
        this.travelTimes[row * this.places.length + offset] = seconds;
      });
    });
  }

  /** Between two places, whatever the travel mode; or NO_WAY. */
  travelTime(from: number, to: number): Seconds {
    return this.travelTimes[from * this.places.length + to];
  }

  /** The shortest gap in which to leave a vehicle at one place and take another at a second. */
  changeover(from: number, to: number): Seconds {
    return from === to ? this.changeoverAt[from] : this.changeoverElsewhere;
  }

  /** A duty given by task codes, in time order. The codes must be known. */
  dutyOf(codes: readonly string[]): number[] {
    return codes.map((code) => this.indexOf.get(code) as number).sort((a, b) => a - b);
  }
}
