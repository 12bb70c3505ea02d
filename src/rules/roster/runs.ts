// Days on end: what the rules on runs of work, of days off and of one type of duty share.
import { type Contradiction, notBelow } from "../define/contradiction.js";
import { number, optional, type Phrase, sourced } from "../define/shapes.js";
import type { Days } from "./days.js";
import { gauge, type LineWords, type WordedGauge } from "./define.js";
import type { RunLimits } from "./flat-roster.js";
import type { About, Tally } from "./tally.js";

const runLength = number("count", 1, 56);

export const RUN_FIELDS = {
  minDays: optional(runLength, ["Fewest days", "Mínimo de dias"], "The fewest days on end."),
  maxDays: optional(runLength, ["Most days", "Máximo de dias"], "The most days on end."),
};

export const runRule = sourced(
  "RunRule",
  "Limits on days on end, which are counted across weeks.",
  RUN_FIELDS,
);

export type RunGauges = [shortest: WordedGauge, longest: WordedGauge, endless: WordedGauge];

/** `what` names the days, as "Days of work". */
export function runGauges(what: (words: LineWords) => Phrase): RunGauges {
  const counted = (w: LineWords, [en, ptBR]: Phrase): Phrase => [
    `${what(w)[0]} on end from ${w.from}: ${w.actual}; ${en} ${w.limit}.`,
    `${what(w)[1]} em sequência a partir de ${w.from}: ${w.actual}; ${ptBR} ${w.limit}.`,
  ];
  return [
    gauge("SHORTEST_RUN", "COUNT", "AT_LEAST", (w) => counted(w, ["the least allowed is", "o mínimo é"])),
    gauge("LONGEST_RUN", "COUNT", "AT_MOST", (w) => counted(w, ["the limit is", "o limite é"])),
    gauge("ENDLESS_RUN", "COUNT", "AT_MOST", (w) => [
      `${what(w)[0]} follow one another without end; the limit is ${w.limit}.`,
      `${what(w)[1]} se sucedem sem fim; o limite é ${w.limit}.`,
    ]),
  ];
}

export function runReach({ minDays = 0, maxDays = 0 }: RunLimits): number {
  return Math.max(minDays, maxDays) + 2;
}

export function runContradictions(path: string, { minDays, maxDays }: RunLimits): Contradiction[] {
  return notBelow(`${path}.maxDays`, maxDays, "its minDays", minDays);
}

/** Checks the runs of days that `belongs` picks. One that the edge of a stretch of dates cuts off may be short. */
export function checkRuns(
  { minDays, maxDays }: RunLimits,
  days: Days,
  belongs: (day: number) => boolean,
  tally: Tally,
  [shortest, longest, endless]: RunGauges,
  about?: About,
): void {
  const holds = (day: number): boolean => days.knows(day) && belongs(day);
  const lengthFrom = (first: number, most: number): number => {
    let length = 0;
    while (length < most && holds(first + length)) length++;
    return length;
  };
  for (let first = 0; first < 7; first++) {
    if (!holds(first) || holds(first - 1)) continue;
    const length = lengthFrom(first, days.horizon);
    const last = first + length - 1;
    if (maxDays !== undefined) tally.add(longest, length, maxDays, first, last, about);
    if (minDays !== undefined && days.knows(first - 1) && days.knows(last + 1))
      tally.add(shortest, length, minDays, first, last, about);
  }
  const { length } = days.cells;
  if (maxDays !== undefined && days.repeats && days.monday === 0 && lengthFrom(0, length) === length)
    tally.add(endless, maxDays + 1, maxDays, 0, 6, about);
}
