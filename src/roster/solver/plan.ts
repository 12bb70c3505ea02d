// A plan says which days each line works, and with which type of duty, and leaves the times for later.

import type { WeekDuty } from "../week.js";
import { type Layout, noneLeft } from "./board.js";
import { emptyRow, type Group, type RosterModel } from "./model.js";

/** For each weekday, the label of a duty, or null for a day off. */
export type Pattern = (string | null)[];
export type Labeller = (duty: WeekDuty) => string;

export interface Plan {
  patterns: Pattern[];
  labelOf: Labeller;
}

/** What is proven of a group by a model that knows patterns only. */
export interface Floor {
  /** The duties that no roster of any size covers. */
  uncovered: number;
  /** The lines that covering all the others takes. */
  lines: number;
}

export interface Planner {
  floor(): Floor;
  /** With so many lines: the most duties, then the fewest lone days off. Null if none was found. */
  plan(lines: number): Plan | null;
  /** False only if it is proven that no complete roster has so many lines. */
  isPossible(lines: number): boolean;
  /** Proven: no complete roster with a number of lines in this range has fewer. Infinite if there is no such roster. */
  fewestLoneDays(least: number, most: number): number;
}

/** For each weekday, its duties by label. */
export function demandOf({ days }: Group, labelOf: Labeller): Map<string, WeekDuty[]>[] {
  return days.map((duties) => {
    const byLabel = new Map<string, WeekDuty[]>();
    for (const duty of duties) {
      const label = labelOf(duty);
      if (!byLabel.has(label)) byLabel.set(label, []);
      byLabel.get(label)?.push(duty);
    }
    return byLabel;
  });
}

/** Spreads each day's duties evenly over the lines, with no regard for any rule. */
export function evenPlan({ days }: Group, lines: number): Plan {
  const patterns = Array.from({ length: lines }, (): Pattern => Array(7).fill(null));
  let next = 0;
  for (const [day, { length }] of days.entries())
    for (let count = 0; count < Math.min(length, lines); count++) patterns[next++ % lines][day] = "";
  return { patterns, labelOf: () => "" };
}

/** Gives the first lines the earliest duties of each day, so that each line signs on at like times. */
export function fill(group: Group, { patterns, labelOf }: Plan): Layout {
  const rows = patterns.map(emptyRow);
  const left = noneLeft();
  for (const [day, byLabel] of demandOf(group, labelOf).entries()) {
    for (const [label, duties] of byLabel) {
      const takers = rows.filter((_, line) => patterns[line][day] === label);
      for (const [index, duty] of duties.entries()) {
        if (index < takers.length) takers[index][day] = duty;
        else left[day].push(duty);
      }
    }
  }
  return { rows, left };
}

export function labellerOf(model: RosterModel): Labeller {
  return (duty) => model.labelOf(duty);
}
