import { type Contradictions, notBelow } from "../define/contradiction.js";
import { type Finding, part } from "../define/part.js";
import {
  flag,
  LONGEST,
  length,
  MOST_UNPAID,
  needed,
  optional,
  positiveLength,
  SHORTEST,
  sourced,
} from "../define/shapes.js";
import { allPass, atLeast, atMost, roomiest } from "../explain/check.js";
import { codesAround, type Gap } from "../explain/reading.js";
import { secondsOf } from "../fast/measures.js";

export const mealBreak = part({
  key: "mealBreak",
  section: "breaks",
  rank: 21,
  label: ["Meal break", "Intervalo de refeição"],
  about: "The main break.",
  shape: sourced(
    "MealBreakRule",
    "A duty's main break. It takes one whenever a gap qualifies: of several, the one that leaves it legal and pays least.",
    {
      requiredOverSpreadMinutes: optional(
        length,
        ["Needed past a spread of", "Exigido após amplitude de"],
        "A longer spread needs the break. Absent: never needed.",
      ),
      minMinutes: needed(positiveLength, SHORTEST, "The least free time in the gap."),
      maxMinutes: optional(positiveLength, LONGEST, "The most free time in the gap."),
      maxBeforeMinutes: optional(
        positiveLength,
        ["Most time before it", "Tempo máximo antes"],
        "The most time from sign-on to the break.",
      ),
      maxAfterMinutes: optional(
        positiveLength,
        ["Most time after it", "Tempo máximo depois"],
        "The most time from its end to sign-off.",
      ),
      maxUnpaidMinutes: optional(
        length,
        MOST_UNPAID,
        "It is unpaid from its start for at most this long. Absent: all of it. Zero: a paid break.",
      ),
      takeLongest: optional(
        flag,
        ["Take the longest gap", "Usar o maior intervalo"],
        "Of several legal gaps take the longest, and the earliest of equals, even if another pays less.",
      ),
    },
  ),
  flatten(rule, flat): void {
    flat.mealOverSpread = secondsOf(rule.requiredOverSpreadMinutes);
    flat.mealMin = secondsOf(rule.minMinutes);
    flat.mealMax = secondsOf(rule.maxMinutes);
    flat.mealMaxBefore = secondsOf(rule.maxBeforeMinutes);
    flat.mealMaxAfter = secondsOf(rule.maxAfterMinutes);
    flat.mealMaxUnpaid = secondsOf(rule.maxUnpaidMinutes);
    flat.mealTakesLongest = rule.takeLongest ?? false;
    flat.forbid("MEAL_BREAK", "noMeal");
  },
  contradictions: ({ minMinutes, maxMinutes }, { maxSpread }): Contradictions => [
    ...notBelow("mealBreak.maxMinutes", maxMinutes, "mealBreak.minMinutes", minMinutes),
    ...notBelow("maxSpread.minutes", maxSpread?.minutes, "mealBreak.minMinutes", minMinutes),
  ],
  check: {
    name: "MEAL_BREAK",
    about: "The main break of a long duty.",
    title: ["Meal break", "Intervalo de refeição"],
    sentences: {
      MEAL_BREAK_NEEDED: (w) =>
        w.passed
          ? [
              `The spread is ${w.actual}; up to ${w.limit} needs no meal break.`,
              `A amplitude é de ${w.actual}; até ${w.limit} não se exige intervalo de refeição.`,
            ]
          : [
              `The spread is ${w.actual} with no meal break; one is needed past ${w.limit}.`,
              `A amplitude é de ${w.actual}, sem intervalo de refeição; ele é obrigatório acima de ${w.limit}.`,
            ],
      MEAL_BREAK_MIN: (w) => [
        `The gap for the meal break is ${w.actual}; it must be at least ${w.limit}.`,
        `O tempo livre para a refeição é de ${w.actual}; o mínimo é de ${w.limit}.`,
      ],
      MEAL_BREAK_MAX: (w) => [
        `The gap for the meal break is ${w.actual}; the limit is ${w.limit}.`,
        `O tempo livre para a refeição é de ${w.actual}; o limite é de ${w.limit}.`,
      ],
      MEAL_BREAK_BEFORE: (w) => [
        `The gap for the meal break starts ${w.actual} after sign-on; the limit is ${w.limit}.`,
        `O tempo livre para a refeição começa ${w.actual} após a apresentação; o limite é de ${w.limit}.`,
      ],
      MEAL_BREAK_AFTER: (w) => [
        `The gap for the meal break ends ${w.actual} before sign-off; the limit is ${w.limit}.`,
        `O tempo livre para a refeição termina ${w.actual} antes do encerramento; o limite é de ${w.limit}.`,
      ],
    },
    // A duty that lacks the break is told of its nearest miss: one gap's fault, or a spread just too long.
    run(rule, { day: { flat }, duty, gaps }): Finding[] {
      if (rule.requiredOverSpreadMinutes === undefined) return [];
      const asMealBreak = (gap: Gap): Finding[] => {
        const subject = { rule, tasks: codesAround(gap) };
        return [
          atLeast("MEAL_BREAK_MIN", gap.mealTime, flat.mealMin, subject),
          atMost("MEAL_BREAK_MAX", gap.mealTime, flat.mealMax, subject),
          atMost("MEAL_BREAK_BEFORE", gap.from - duty.signOn, flat.mealMaxBefore, subject),
          atMost("MEAL_BREAK_AFTER", duty.signOff - gap.to, flat.mealMaxAfter, subject),
        ].filter((check) => Number.isFinite(check.limit));
      };
      const taken = gaps.find((gap) => gap.isMeal);
      const candidates = taken ? [taken] : gaps.filter((gap) => gap.mealTime > 0);
      const notNeeded = atMost("MEAL_BREAK_NEEDED", duty.signOff - duty.signOn, flat.mealOverSpread, {
        rule,
        lengthening: flat.breakLengthening * duty.night,
      });
      const nearest = roomiest([...candidates.map(asMealBreak), [notNeeded]]);
      // A gap that is long enough looks like the break, so say why it is not.
      const misplaced = allPass(nearest)
        ? undefined
        : gaps.find((gap) => gap.mealTime === 0 && gap.to - gap.from >= flat.mealMin);
      if (!misplaced) return nearest;
      return nearest.map((check) =>
        check.passed ? check : { ...check, lacksFacilities: misplaced.before.to },
      );
    },
  },
});
