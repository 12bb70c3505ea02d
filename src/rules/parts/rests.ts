import { type Contradictions, notBelow, unless } from "../define/contradiction.js";
import { type Finding, part } from "../define/part.js";
import {
  flag,
  group,
  length,
  list,
  MOST_UNPAID,
  needed,
  optional,
  type Phrase,
  positiveLength,
  SHORTEST,
  type Sourced,
  sourced,
} from "../define/shapes.js";
import { atLeast, atMost, countAtMost, type Subject, unlessNotDue } from "../explain/check.js";
import { codesAround, type Gap, type Reading, sum } from "../explain/reading.js";
import { secondsOf } from "../fast/measures.js";

const EDGE: Phrase = ["Paid near each end of the duty", "Pago nas pontas da jornada"];

const requirement = sourced("RestRequirement", "The rest that some amount of work requires.", {
  overWorkMinutes: needed(
    length,
    ["For work over", "Para trabalho acima de"],
    "It applies to more work than this.",
  ),
  longestMinutes: optional(positiveLength, ["One rest of", "Um descanso de"], "Some one rest is this long."),
  totalMinutes: optional(positiveLength, ["Rests in all", "Total de descansos"], "The rests add up to this."),
  firstWithinMinutes: optional(
    positiveLength,
    ["First rest within", "Primeiro descanso em até"],
    "The first rest starts within this long of sign-on, splits not counted.",
  ),
  inclusive: optional(
    flag,
    ["Also for exactly that work", "Também para o valor exato"],
    "It applies to exactly that much too.",
  ),
  conditionForUnpaid: optional(
    flag,
    ["Rests are unpaid only if met", "Só desconta se for cumprida"],
    "Rests are unpaid only in a duty that meets this requirement, whether it applies or not.",
  ),
});

const centredRest = group(
  "CentredRest",
  "A higher cap on unpaid rest for a duty with a rest near its middle.",
  {
    edgeMinutes: needed(length, EDGE, "The middle lies at least this far from sign-on and sign-off."),
    minMinutes: needed(positiveLength, SHORTEST, "This much of one rest must lie in the middle."),
    capMinutes: needed(length, MOST_UNPAID, "The higher cap."),
  },
);

const unpaidRest = sourced(
  "UnpaidRestRule",
  "Which part of the rests is unpaid, night minutes first. Splits and the meal break are dealt with apart.",
  {
    edgeMinutes: optional(
      length,
      EDGE,
      "Rest this near to sign-on or sign-off is paid. What is left of a rest is unpaid only if it is a rest's length itself.",
    ),
    capMinutes: optional(length, MOST_UNPAID, "The most unpaid rest in a duty."),
    centred: optional(
      centredRest,
      ["Higher cap for a mid-duty rest", "Teto maior no meio da jornada"],
      "When a higher cap applies.",
    ),
  },
);

export const rests = part({
  key: "rests",
  section: "breaks",
  rank: 22,
  label: ["Rests", "Descansos"],
  about: "Rest breaks.",
  shape: sourced("RestRule", "Rest breaks: what counts as one, how many are due, and which are unpaid.", {
    minMinutes: needed(positiveLength, SHORTEST, "A gap with this much free time is a rest."),
    splitsCount: optional(
      flag,
      ["A split counts as a rest", "Entre pegadas conta como descanso"],
      "A split is a rest too.",
    ),
    requirements: optional(
      list(requirement, 8),
      ["Requirements", "Exigências"],
      "All that apply must be met.",
    ),
    unpaid: optional(unpaidRest, ["Rests are unpaid", "Descansos não são pagos"], "Absent: rests are paid."),
  }),
  flatten({ minMinutes, splitsCount = false, requirements = [], unpaid }, flat): void {
    flat.restMin = secondsOf(minMinutes);
    flat.splitsAreRests = splitsCount;
    flat.requirements = requirements.map((due) => ({
      over: secondsOf(due.overWorkMinutes) - (due.inclusive ? 1 : 0),
      longest: secondsOf(due.longestMinutes, 0),
      total: secondsOf(due.totalMinutes, 0),
      firstWithin: secondsOf(due.firstWithinMinutes),
      conditionForUnpaid: due.conditionForUnpaid ?? false,
    }));
    flat.unpaidEdge = secondsOf(unpaid?.edgeMinutes, 0);
    flat.unpaidCap = unpaid ? secondsOf(unpaid.capMinutes) : 0;
    flat.centredEdge = secondsOf(unpaid?.centred?.edgeMinutes, 0);
    flat.centredMin = secondsOf(unpaid?.centred?.minMinutes);
    flat.centredCap = Math.max(flat.unpaidCap, secondsOf(unpaid?.centred?.capMinutes, 0));
    flat.forbid("REST", "tooLittleRest");
  },
  *contradictions({ minMinutes, splitsCount, requirements = [], unpaid }, { split }): Contradictions {
    const splitsFrom = split && !splitsCount ? split.minMinutes : Infinity;
    const noSplit = (path: string, minutes = 0): Contradictions =>
      unless(
        minutes < splitsFrom,
        path,
        `is ${minutes}, which is a split (from ${splitsFrom}), and a split is no rest without rests.splitsCount`,
      );
    yield* noSplit("rests.minMinutes", minMinutes);
    for (const [index, { longestMinutes, totalMinutes, firstWithinMinutes }] of requirements.entries()) {
      const path = `rests.requirements.${index}`;
      yield* unless(
        longestMinutes ?? totalMinutes ?? firstWithinMinutes,
        path,
        "asks for nothing: give longestMinutes, totalMinutes or firstWithinMinutes",
      );
      yield* noSplit(`${path}.longestMinutes`, longestMinutes);
    }
    if (!unpaid?.centred) return;
    yield* unless(
      unpaid.capMinutes !== undefined,
      "rests.unpaid.centred",
      "raises a cap, but there is no rests.unpaid.capMinutes",
    );
    for (const key of ["capMinutes", "edgeMinutes"] as const)
      yield* notBelow(`rests.unpaid.centred.${key}`, unpaid.centred[key], `rests.unpaid.${key}`, unpaid[key]);
  },
  check: {
    name: "REST",
    about: "Rests that so much work requires.",
    title: ["Rest breaks", "Descansos"],
    sentences: {
      REST_NOT_DUE: (w) => [
        `Work is ${w.actual}; up to ${w.limit} needs no further rest.`,
        `O tempo de trabalho é de ${w.actual}; até ${w.limit} não se exige mais descanso.`,
      ],
      REST_LONGEST: (w) => [
        `${w.none ? "There is no rest" : `The longest rest is ${w.actual}`}; one of at least ${w.limit} is needed.`,
        `${w.none ? "Não há descanso" : `O maior descanso é de ${w.actual}`}; exige-se um de pelo menos ${w.limit}.`,
      ],
      REST_TOTAL: (w) => [
        `${w.none ? "There is no rest" : `Rests total ${w.actual}`}; at least ${w.limit} is needed.`,
        `${w.none ? "Não há descanso" : `Os descansos somam ${w.actual}`}; o mínimo é de ${w.limit}.`,
      ],
      REST_FIRST: (w) => [
        `The time before any rest is ${w.actual}; the limit is ${w.limit}.`,
        `O tempo até o primeiro descanso é de ${w.actual}; o limite é de ${w.limit}.`,
      ],
      REST_NONE: () => [
        "There is no rest, and this much work needs one.",
        "Não há descanso, e esse tempo de trabalho exige um.",
      ],
    },
    run: ({ requirements = [], source }, reading): Finding[] =>
      requirements.flatMap((due, index) => findings(index, { source: due.source ?? source }, reading)),
  },
});

function findings(index: number, rule: Sourced, { day, duty, gaps }: Reading): Finding[] {
  const due = day.flat.requirements[index];
  const taken = gaps.filter((gap) => gap.isRest);
  const longest = taken.toSorted((a, b) => b.breakTime - a.breakTime).slice(0, 1);
  const lengthOf = (some: Gap[]): number => sum(some.map((gap) => gap.breakTime));
  const about = (some: Gap[]): Subject => ({ rule, tasks: [...new Set(some.flatMap(codesAround))] });
  const checks: Finding[] = [];
  if (due.longest > 0) checks.push(atLeast("REST_LONGEST", lengthOf(longest), due.longest, about(longest)));
  if (due.total > 0) checks.push(atLeast("REST_TOTAL", lengthOf(taken), due.total, about(taken)));
  if (Number.isFinite(due.firstWithin)) {
    const first = taken.at(0);
    if (first) {
      const splitsBefore = gaps.filter((gap) => gap.isSplit && gap.position < first.position);
      const after = first.from - duty.signOn - lengthOf(splitsBefore);
      checks.push(atMost("REST_FIRST", after, due.firstWithin, about([first])));
    } else if (checks.length === 0) checks.push(countAtMost("REST_NONE", 1, 0, { rule }));
  }
  const lengthening = day.flat.breakLengthening * duty.night;
  const notDue = atMost("REST_NOT_DUE", duty.work, due.over, { rule, lengthening });
  const isDueToNight = !notDue.passed && duty.work <= due.over;
  return unlessNotDue(
    notDue,
    isDueToNight ? checks.map((check) => ({ ...check, lengthening: lengthening / 60 })) : checks,
  );
}
