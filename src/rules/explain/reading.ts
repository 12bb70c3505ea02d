import type { Seconds, Task } from "../../timetable/timetable.js";
import type { Day } from "../fast/day.js";
import type { DutyEvaluator } from "../fast/duty-evaluator.js";
import { NO_WAY } from "../fast/measures.js";

export interface Gap {
  /** It lies between the duty's tasks `position - 1` and `position`. */
  position: number;
  before: Task;
  after: Task;
  /** Where the driver spends it. */
  place: number;
  /** Negative where the two overlap. */
  length: Seconds;
  /** The driver stays on the vehicle for its next task. */
  stays: boolean;
  /** Null without a change of vehicle. */
  changeover: Seconds | null;
  travel: Seconds;
  /** The next task starts elsewhere, and the travel rule gives no time for getting there. */
  stranded: boolean;
  /** When the driver is free: in a split, from signing off to signing on again. */
  from: Seconds;
  to: Seconds;
  /** How much of that counts as a break, and as a meal break. */
  breakTime: Seconds;
  mealTime: Seconds;
  /** What counts towards a driving break. */
  pause: Seconds;
  isSplit: boolean;
  isRest: boolean;
  isMeal: boolean;
}

/**
 * A duty as the solver's evaluator reads it: which gap is the meal break, and what is unpaid. The explanation
 * takes those choices as made, and works out every check and pay line from them.
 */
export interface Reading {
  day: Day;
  /** Holds this duty until it evaluates another. */
  duty: DutyEvaluator;
  /** The tasks' numbers in the day. */
  numbers: number[];
  tasks: Task[];
  gaps: Gap[];
  /** The places where it signs on and off. */
  home: number;
  finish: number;
  travelBack: Seconds;
  /** Work, with night minutes lengthened by the short hour. */
  counted: number;
}

function gapBetween(day: Day, before: number, after: number): Omit<Gap, "position" | "isMeal"> {
  const { flat, sites } = day;
  const [place, next] = [day.to[before], day.from[after]];
  const stays = day.nextInBlock[before] === after;
  const way =
    stays || place === next ? 0 : flat.travelMode === "TIMED" ? sites.travelTime(place, next) : NO_WAY;
  const travel = way === NO_WAY ? 0 : way;
  const [ends, leaves] = [day.end[before], day.start[after] - travel];
  const off = flat.splitSignsOff
    ? [ends + sites.signOffTime[place], leaves - sites.signOnTime[next]]
    : [ends, leaves];
  const isSplit = off[1] - off[0] >= flat.splitMin && sites.allowsSplits[place] === 1;
  const [from, to] = isSplit ? off : [ends, leaves];
  const time = to - from - (isSplit ? 0 : sites.loss[place]);
  const counts = isSplit || sites.allowsBreaks[place];
  const changes = day.block[before] !== day.block[after] && day.hasVehicle[before] && day.hasVehicle[after];
  return {
    before: day.tasks[before],
    after: day.tasks[after],
    place,
    length: day.start[after] - ends,
    stays,
    changeover: changes ? sites.changeover(place, next) : null,
    travel,
    stranded: way === NO_WAY,
    from,
    to,
    breakTime: counts ? time : 0,
    mealTime: sites.servesMeals[place] ? time : 0,
    pause: counts ? Math.max(0, time + (day.breaks.travelCounts ? travel : 0)) : 0,
    isSplit,
    isRest: Boolean(counts) && time >= flat.restMin && (!isSplit || flat.splitsAreRests),
  };
}

/** `duty` must just have evaluated these tasks. */
export function readingOf(duty: DutyEvaluator, numbers: number[]): Reading {
  const { day } = duty;
  const gaps = numbers.slice(1).map(
    (after, index): Gap =>
      Object.assign(gapBetween(day, numbers[index], after), {
        position: index + 1,
        isMeal: index + 1 === duty.mealGap,
      }),
  );
  const home = day.home[numbers[0]];
  day.sites.finish(home, day.to[numbers[numbers.length - 1]]);
  return {
    day,
    duty,
    numbers,
    tasks: numbers.map((number) => day.tasks[number]),
    gaps,
    home,
    finish: day.sites.signsOffAt,
    travelBack: day.sites.travelBack,
    counted: duty.work + duty.night * day.tariff.nightLengthening,
  };
}

/** Tasks `first` to `last` of a duty, from the end of one gap's free time, or sign-on, to the start of the next's. */
export interface Stretch {
  first: number;
  last: number;
  from: Seconds;
  to: Seconds;
}

/** Cuts a duty at the gaps that `cuts` picks. It is asked of each gap once, in order. */
export function stretchesOf({ gaps, duty }: Reading, cuts: (gap: Gap) => boolean): Stretch[] {
  const bounds = [undefined, ...gaps.filter(cuts), undefined];
  return bounds.slice(1).map((closing, index) => ({
    first: bounds[index]?.position ?? 0,
    last: closing ? closing.position - 1 : gaps.length,
    from: bounds[index]?.to ?? duty.signOn,
    to: closing?.from ?? duty.signOff,
  }));
}

export function codesIn({ tasks }: Reading, { first, last }: Stretch): string[] {
  return tasks.slice(first, last + 1).map((task) => task.code);
}

export function codesAround({ before, after }: Gap): string[] {
  return [before.code, after.code];
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
