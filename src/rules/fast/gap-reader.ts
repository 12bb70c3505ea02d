import type { Seconds } from "../../timetable/timetable.js";
import type { Day } from "./day.js";
import { FAULT, NO_WAY } from "./measures.js";

const { overlap, unreachable, hurriedChange, mixedDepots } = FAULT;

/** Classes the gap between two tasks. After `read`, the fields describe it. */
export class GapReader {
  /** FAULT bits. */
  faults = 0;
  /** The driver stays on the vehicle for its next task. */
  stays = false;
  changesVehicle = false;
  travel: Seconds = 0;
  /** The next task starts elsewhere, and the rules give no time for getting there. */
  isStranded = false;
  isSplit = false;
  /** When the driver is free: in a split, from signing off to signing on again. */
  from: Seconds = 0;
  to: Seconds = 0;
  /** How much of that counts as a break, and as a meal break. */
  breakTime: Seconds = 0;
  mealTime: Seconds = 0;
  /** What counts towards a driving break. */
  pause: Seconds = 0;
  private readonly day: Day;

  constructor(day: Day) {
    this.day = day;
  }

  read(before: number, after: number): void {
    const { day } = this;
    const { flat, sites } = day;
    const here = day.to[before];
    const there = day.from[after];
    const ends = day.end[before];
    const length = day.start[after] - ends;
    let faults = length < 0 ? overlap : 0;
    let travel = 0;
    this.stays = day.nextInBlock[before] === after;
    this.isStranded = this.changesVehicle = false;
    if (!this.stays) {
      if (here !== there) {
        travel = flat.travelMode === "TIMED" ? sites.travelTime(here, there) : NO_WAY;
        if (travel === NO_WAY) {
          travel = 0;
          this.isStranded = true;
          if (flat.travelMode !== "DURING_MEAL_BREAK") faults |= unreachable;
        } else if (length >= 0 && length < travel) faults |= unreachable;
      }
      if (day.block[before] !== day.block[after]) {
        this.changesVehicle = day.hasVehicle[before] + day.hasVehicle[after] === 2;
        if (this.changesVehicle && length >= 0 && length < sites.changeover(here, there))
          faults |= hurriedChange;
        if (flat.singleDepot && day.depot[before] !== day.depot[after]) faults |= mixedDepots;
      }
    }
    const free = length - travel;
    const signOff = flat.splitSignsOff ? sites.signOffTime[here] : 0;
    const away = flat.splitSignsOff ? free - signOff - sites.signOnTime[there] : free;
    const isSplit = away >= flat.splitMin && sites.allowsSplits[here] === 1;
    const time = isSplit ? away : free - sites.loss[here];
    const counts = isSplit || sites.allowsBreaks[here] === 1;
    this.faults = faults;
    this.travel = travel;
    this.isSplit = isSplit;
    this.from = isSplit ? ends + signOff : ends;
    this.to = this.from + (isSplit ? away : free);
    this.breakTime = counts ? time : 0;
    this.mealTime = sites.servesMeals[here] === 1 ? time : 0;
    this.pause = counts ? Math.max(0, day.breaks.travelCounts ? time + travel : time) : 0;
  }
}
