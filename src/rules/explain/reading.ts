import type { Seconds, Task } from "../../timetable/timetable.js";
import type { Day } from "../fast/day.js";
import type { DutyEvaluator } from "../fast/duty-evaluator.js";
import { NO_WAY } from "../fast/measures.js";

export interface Gap {
  /** It lies between the duty's tasks `position - 1` and `position`. */
  position: number;
  before: Task;
  after: Task;
  /** Negative where the two overlap. */
  length: Seconds;
  /** The driver stays on the vehicle for its next task. */
  stays: boolean;
  /** Null without a change of vehicle. */
  changeover: Seconds | null;
  travel: Seconds;
  /** The next task starts elsewhere, and the travel rule gives no time for getting there. */
  stranded: boolean;
  free: Seconds;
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
  /** Work, with night minutes lengthened by the short hour. */
  counted: number;
}

export function readDuty(duty: DutyEvaluator, numbers: number[]): Reading {
  const { day } = duty;
  const { flat } = day;
  duty.evaluate(numbers);
  const gaps = numbers.slice(1).map((after, index): Gap => {
    const before = numbers[index];
    const [from, to] = [day.to[before], day.from[after]];
    const stays = day.nextInBlock[before] === after;
    const way = stays || from === to ? 0 : flat.travelMode === "TIMED" ? day.travelTime(from, to) : NO_WAY;
    const travel = way === NO_WAY ? 0 : way;
    const length = day.start[after] - day.end[before];
    const free = length - travel;
    const isSplit = free >= flat.splitMin;
    return {
      position: index + 1,
      before: day.tasks[before],
      after: day.tasks[after],
      length,
      stays,
      changeover: day.block[before] === day.block[after] ? null : day.changeover(from, to),
      travel,
      stranded: way === NO_WAY,
      free,
      isSplit,
      isRest: free >= flat.restMin && (!isSplit || flat.splitsAreRests),
      isMeal: index + 1 === duty.mealGap,
    };
  });
  const counted = duty.work + duty.night * day.tariff.nightLengthening;
  return { day, duty, numbers, counted, tasks: numbers.map((number) => day.tasks[number]), gaps };
}

/** Tasks `first` to `last` of a duty, with the gaps that bound them: none at the duty's ends. */
export interface Stretch {
  first: number;
  last: number;
  opening: Gap | undefined;
  closing: Gap | undefined;
}

/** Cuts a duty at the gaps that `cuts` picks. It is asked of each gap once, in order. */
export function stretchesOf({ gaps }: Reading, cuts: (gap: Gap) => boolean): Stretch[] {
  const bounds = [undefined, ...gaps.filter(cuts), undefined];
  return bounds.slice(1).map((closing, index) => ({
    first: bounds[index]?.position ?? 0,
    last: closing ? closing.position - 1 : gaps.length,
    opening: bounds[index],
    closing,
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
