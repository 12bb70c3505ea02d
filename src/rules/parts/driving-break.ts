import type { Seconds } from "../../timetable/timetable.js";
import { type Contradictions, notBelow, unless } from "../define/contradiction.js";
import { type Finding, part } from "../define/part.js";
import {
  flag,
  group,
  list,
  needed,
  number,
  optional,
  type Phrase,
  positiveLength,
  type Sourced,
  sourced,
} from "../define/shapes.js";
import { allPass, atLeast, atMost, failedOrTightest, roomiest } from "../explain/check.js";
import { codesIn, type Reading, stretchesOf, sum } from "../explain/reading.js";
import { BreakPatterns, type DrivingBreaks } from "../fast/break-patterns.js";
import { secondsOf } from "../fast/measures.js";

/** The solver tracks every partly complete pattern at once, so their number and length are bounded. */
const MAX_PATTERNS = 4;
const MAX_PAUSES = 4;
const SHORTEST_PAUSE: Phrase = ["Shortest pause", "Menor pausa"];

const pattern = group("BreakPattern", "One way to take a driving break.", {
  pauseMinutes: needed(
    list(positiveLength, MAX_PAUSES, 1),
    ["Pauses, as 15 + 30", "Pausas, como 15 + 30"],
    `The least length of each pause, in order, as \`[15, 30]\`. At most ${MAX_PAUSES}.`,
  ),
});

const accumulated = group("AccumulatedBreak", "A driving break made of any number of pauses.", {
  totalMinutes: needed(positiveLength, ["In all", "No total"], "What they must add up to."),
  minPauseMinutes: needed(positiveLength, SHORTEST_PAUSE, "The shortest pause that counts."),
});

const proportional = group(
  "ProportionalBreak",
  "Pauses in proportion to a duty's driving, in place of driving breaks.",
  {
    divisor: needed(
      number("factor", 1, 100),
      ["Driving divided by", "Direção dividida por"],
      "Pauses total the driving divided by this: 6 for a sixth.",
    ),
    minPauseMinutes: needed(
      positiveLength,
      SHORTEST_PAUSE,
      "The shortest pause that counts. One must come within `maxDrivingMinutes`.",
    ),
  },
);

const shortDay = group("ShortDayBreak", "Pauses in a short duty, in place of driving breaks.", {
  spanMinutes: needed(
    positiveLength,
    ["Longest span", "Duração máxima do dia"],
    "The most time from the first task's start to the last one's end.",
  ),
  pauseMinutes: needed(
    positiveLength,
    ["Pauses in all", "Total de pausas"],
    "What all its pauses must add up to.",
  ),
});

export const drivingBreak = part({
  key: "drivingBreak",
  section: "breaks",
  rank: 20,
  label: ["Driving break", "Pausa de direção"],
  about: "Breaks from driving.",
  shape: sourced(
    "DrivingBreakRule",
    "Breaks after so much driving. A complete break resets the clock and every partial pattern.",
    {
      maxDrivingMinutes: needed(
        positiveLength,
        ["Driving before a break", "Direção antes da pausa"],
        "The most driving before a break is complete.",
      ),
      travelCounts: optional(
        flag,
        ["Travel counts as a pause", "Deslocamento conta como pausa"],
        "Travel counts as part of a pause.",
      ),
      patterns: needed(
        list(pattern, MAX_PATTERNS),
        ["Patterns of pauses", "Padrões de pausas"],
        `Any one of these is a break. At most ${MAX_PATTERNS}.`,
      ),
      accumulated: optional(
        accumulated,
        ["Or pauses that add up", "Ou pausas que se somam"],
        "This is a break too.",
      ),
      proportional: optional(
        proportional,
        ["Or a share of the driving", "Ou uma fração da direção"],
        "Another way for a whole duty to comply.",
      ),
      shortDay: optional(
        shortDay,
        ["Or a short day", "Ou um dia curto"],
        "Another way for a short duty to comply.",
      ),
    },
  ),
  flatten(rule, flat): void {
    flat.breaks = new BreakPatterns(rule);
    flat.forbid("DRIVING_BREAK", "noDrivingBreak");
  },
  contradictions: (rule): Contradictions => [
    ...unless(
      rule.patterns.length > 0 || rule.accumulated,
      "drivingBreak.patterns",
      "needs a pattern, unless accumulated is given",
    ),
    ...notBelow(
      "drivingBreak.shortDay.spanMinutes",
      rule.shortDay?.spanMinutes,
      "its pauseMinutes",
      rule.shortDay?.pauseMinutes,
    ),
  ],
  check: {
    name: "DRIVING_BREAK",
    about: "Pauses after so much driving.",
    title: ["Driving break", "Pausa na direção"],
    sentences: {
      DRIVING_BREAK: (w) => [
        `Driving without a full break comes to ${w.actual}; the limit is ${w.limit}.`,
        `A direção sem pausa completa chega a ${w.actual}; o limite é de ${w.limit}.`,
      ],
      DRIVING_BREAK_PROPORTIONAL: (w) => [
        `Pauses total ${w.actual}; this much driving needs ${w.limit}.`,
        `As pausas somam ${w.actual}; esse tempo de direção exige ${w.limit}.`,
      ],
      DRIVING_BREAK_UNPAUSED: (w) => [
        `The longest driving without a pause that counts is ${w.actual}; the limit is ${w.limit}.`,
        `O maior tempo de direção sem pausa válida é de ${w.actual}; o limite é de ${w.limit}.`,
      ],
      DRIVING_BREAK_SHORT_DAY: (w) => [
        `Pauses total ${w.actual}; a day this short needs ${w.limit}.`,
        `As pausas somam ${w.actual}; uma jornada curta como esta exige ${w.limit}.`,
      ],
      DRIVING_BREAK_SHORT_SPAN: (w) => [
        `The tasks span ${w.actual}; short pauses serve as the break up to ${w.limit}.`,
        `As tarefas se estendem por ${w.actual}; pausas curtas bastam até ${w.limit}.`,
      ],
    },
    run: findings,
  },
});

/** The checks of the way in which the duty complies, or else those of the patterns and of its nearest miss. */
function findings(rule: DrivingBreaks & Sourced, reading: Reading): Finding[] {
  const { day, duty, numbers, tasks, gaps } = reading;
  const { breaks } = day;
  const pauses = gaps.map((gap) => gap.pause);
  const drivingBetween = (kind: string, resets: (pause: Seconds) => boolean): Finding[] =>
    failedOrTightest(
      stretchesOf(reading, (gap) => resets(gap.pause)).map((stretch) => {
        const driving = sum(numbers.slice(stretch.first, stretch.last + 1).map((task) => day.driving[task]));
        return atMost(kind, driving, breaks.maxDriving, { rule, tasks: codesIn(reading, stretch) });
      }),
    );

  const byPatterns = drivingBetween("DRIVING_BREAK", breakCounter(rule));
  const ways = [byPatterns];
  if (rule.proportional) {
    const counts = (pause: Seconds): boolean => pause >= breaks.proportionalMin;
    const due = Math.ceil(duty.driving / rule.proportional.divisor);
    ways.push([
      atLeast("DRIVING_BREAK_PROPORTIONAL", sum(pauses.filter(counts)), due, { rule }),
      ...drivingBetween("DRIVING_BREAK_UNPAUSED", counts),
    ]);
  }
  if (rule.shortDay) {
    const span = tasks[tasks.length - 1].end - tasks[0].start;
    ways.push([
      atLeast("DRIVING_BREAK_SHORT_DAY", sum(pauses), breaks.shortDayPause, { rule }),
      atMost("DRIVING_BREAK_SHORT_SPAN", span, breaks.shortDaySpan, { rule }),
    ]);
  }
  const nearest = roomiest(ways);
  if (allPass(nearest) || nearest === byPatterns) return nearest;
  return [...byPatterns, ...nearest.filter((check) => !check.passed)];
}

/** Told a duty's pauses in order, it says of each whether it completes a break. */
function breakCounter({ patterns, accumulated }: DrivingBreaks): (pause: Seconds) => boolean {
  let taken: Seconds[] = [];
  const completes = ({ pauseMinutes }: DrivingBreaks["patterns"][number]): boolean =>
    taken.reduce((done, pause) => (pause >= secondsOf(pauseMinutes[done]) ? done + 1 : done), 0) ===
    pauseMinutes.length;
  return (pause) => {
    taken.push(pause);
    const counted = sum(taken.filter((each) => each >= secondsOf(accumulated?.minPauseMinutes)));
    const complete = patterns.some(completes) || counted >= secondsOf(accumulated?.totalMinutes);
    if (complete) taken = [];
    return complete;
  };
}
