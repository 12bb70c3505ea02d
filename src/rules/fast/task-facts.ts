import type { Seconds } from "../../timetable/timetable.js";
import type { Day } from "./day.js";
import { FAULT } from "./measures.js";
import { capped, NEVER } from "./whole-seconds.js";

const { overlap, unreachable, hurriedChange, mixedDepots } = FAULT;

/**
 * One task as judging a duty needs it, with the rules for its places worked in, and how a driver gets from it to
 * another. A duty's tasks lie far apart in Day's arrays, so one object is quicker to read than a number from each.
 */
export class TaskFacts {
  readonly start: Seconds;
  readonly end: Seconds;
  readonly driving: Seconds;
  readonly nextInBlock: number;
  readonly from: number;
  readonly to: number;
  /** Its block, or -1 if it needs no vehicle. */
  private readonly vehicle: number;
  /** The same for all tasks, unless a duty must keep to one depot. */
  private readonly depot: number;
  private readonly longestChangeover: Seconds;
  /** See Sites.waysFrom. */
  private readonly ways: Int32Array;

  // For the free time that follows it.
  /** NEVER where no split may begin. */
  readonly splitMin: Seconds;
  readonly loss: Seconds;
  /** These three are 0 or 1. */
  readonly allowsBreaks: number;
  readonly servesMeals: number;
  readonly travelIsPause: number;
  /** What a split loses to signing on before the task, and to signing off after it. */
  readonly splitSignOn: Seconds;
  readonly splitSignOff: Seconds;

  // For a duty that begins with it.
  readonly home: number;
  readonly travelOut: Seconds;
  readonly signOn: Seconds;

  private readonly day: Day;

  constructor(day: Day, task: number) {
    const { flat, sites } = day;
    const from = day.from[task];
    const to = day.to[task];
    this.start = day.start[task];
    this.end = day.end[task];
    this.driving = day.driving[task];
    this.nextInBlock = day.nextInBlock[task];
    this.from = from;
    this.to = to;
    this.vehicle = day.hasVehicle[task] ? day.block[task] : -1;
    this.depot = flat.singleDepot ? day.depot[task] : 0;
    this.longestChangeover = sites.longestChangeover(to);
    this.ways = sites.waysFrom[to];
    this.splitMin = sites.allowsSplits[to] ? capped(flat.splitMin) : NEVER;
    this.loss = sites.loss[to];
    this.allowsBreaks = sites.allowsBreaks[to];
    this.servesMeals = sites.servesMeals[to];
    this.travelIsPause = Number(day.breaks.travelCounts);
    this.splitSignOn = flat.splitSignsOff ? sites.signOnTime[from] : 0;
    this.splitSignOff = flat.splitSignsOff ? sites.signOffTime[to] : 0;
    this.home = day.home[task];
    this.travelOut = day.travelOut[task];
    this.signOn = day.signOn[task];
    this.day = day;
  }

  /** For a driver who leaves the vehicle: the travel time, or NO_WAY if the rules give none. */
  wayTo(after: TaskFacts): Seconds {
    return this.ways[after.from];
  }

  changesVehicleFor(after: TaskFacts): boolean {
    return this.vehicle !== after.vehicle && (this.vehicle | after.vehicle) >= 0;
  }

  /** The FAULT bits of going on to `after` by that way. Most gaps plainly have none, which is quick to see. */
  faultsBefore(after: TaskFacts, way: Seconds): number {
    const hasTime = way >= 0 && after.start - this.end >= way + this.longestChangeover;
    return hasTime && this.depot === after.depot ? 0 : this.findFaults(after, way);
  }

  private findFaults(after: TaskFacts, way: Seconds): number {
    const { flat, sites } = this.day;
    const length = after.start - this.end;
    let faults = this.depot === after.depot ? 0 : mixedDepots;
    if (way < 0 && flat.travelMode !== "DURING_MEAL_BREAK") faults |= unreachable;
    if (length < 0) return faults | overlap;
    if (length < way) faults |= unreachable;
    if (this.changesVehicleFor(after) && length < sites.changeover(this.to, after.from))
      faults |= hurriedChange;
    return faults;
  }
}
