import { AT_MOST, type Phrase, type Sourced } from "../define/shapes.js";
import { secondsOf } from "../fast/measures.js";
import type { DutyMeasure } from "./days.js";
import { gauge, type LineWords, type RosterPart, weeklyMinutesRule } from "./define.js";

interface TotalDefinition<Key extends string, Name extends string> {
  key: Key;
  name: Name;
  rank: number;
  label: Phrase;
  about: string;
  measure: DutyMeasure;
  weeks: number;
  sentence(words: LineWords): Phrase;
}

/** A rule that limits the work or driving of so many whole weeks on end. */
export function totalPart<Key extends string, Name extends string>(
  definition: TotalDefinition<Key, Name>,
): RosterPart<Key, { minutes: number } & Sourced, Name, never> {
  const { name, measure, weeks, sentence, ...rest } = definition;
  const total = gauge(name, "MINUTES", "AT_MOST", sentence);
  const isWeeklyWork = measure === "workMinutes" && weeks === 1;
  return {
    ...rest,
    shape: weeklyMinutesRule(AT_MOST, weeks),
    flatten({ minutes }, flat): void {
      const limit = secondsOf(minutes) / 60;
      flat.capacities.push({ rule: name, of: measure, perWeek: limit / weeks });
      if (isWeeklyWork) flat.maxWorkMinutes = limit;
    },
    check: {
      name,
      about: rest.about,
      gauges: [total],
      reads: "DUTIES",
      reach: () => 7 * (weeks - 1),
      isFlat: () => isWeeklyWork,
      run: ({ minutes }, days, tally) =>
        tally.add(total, days.total(measure, 0, 7 * weeks), secondsOf(minutes), 0, 7 * weeks - 1),
    },
  };
}
