import { type Contradictions, unless } from "../define/contradiction.js";
import { type Finding, part } from "../define/part.js";
import { choice, length, needed, optional, sourced } from "../define/shapes.js";
import { atLeast, countAtMost, failedOrTightest, type Subject } from "../explain/check.js";
import { codesAround, type Gap } from "../explain/reading.js";
import { NO_WAY, secondsOf } from "../fast/measures.js";

const mode = choice("TravelMode", "When a driver may change place without a vehicle.", {
  TIMED: {
    label: ["By travel times", "Pelos tempos de percurso"],
    about: "In any gap long enough, by the timetable's travel times. It is work.",
  },
  NEVER: { label: ["Never", "Nunca"], about: "Not at all." },
  DURING_MEAL_BREAK: {
    label: ["During the meal break", "No intervalo de refeição"],
    about: "Only in the meal break, taking no time.",
  },
});

export const travel = part({
  key: "travel",
  section: "gettingAbout",
  rank: 2,
  label: ["Travel between places", "Deslocamento entre locais"],
  about: "Changing place. Absent: `TIMED`.",
  shape: sourced(
    "TravelRule",
    "How a driver gets from one task to the next. Staying on the vehicle is always possible.",
    {
      mode: needed(mode, ["Allowed", "Permitido"], "When the driver may change place."),
      defaultMinutes: optional(
        length,
        ["When no time is known", "Quando não há tempo conhecido"],
        "The time to use where the timetable neither lists nor can estimate one. Without it there is no way.",
      ),
    },
  ),
  whenAbsent: { mode: "TIMED" },
  flatten(rule, flat): void {
    flat.travelMode = rule.mode;
    flat.unknownTravel = secondsOf(rule.defaultMinutes, NO_WAY);
    flat.forbid("TRAVEL", "unreachable");
  },
  contradictions: (rule, rules): Contradictions =>
    unless(
      rule.mode !== "DURING_MEAL_BREAK" || rules.mealBreak,
      "travel.mode",
      "is DURING_MEAL_BREAK, but there is no mealBreak",
    ),
  check: {
    name: "TRAVEL",
    isFirm: true,
    about: "The driver can get from each task to the next in time.",
    title: ["Travel between tasks", "Deslocamento entre tarefas"],
    sentences: {
      TRAVEL_TIME: (w) => [
        `There is ${w.actual} between tasks ${w.firstTask} and ${w.lastTask}; travel from ${w.from} to ${w.to} takes ${w.limit}.`,
        `Há ${w.actual} entre as tarefas ${w.firstTask} e ${w.lastTask}; o deslocamento de ${w.from} a ${w.to} leva ${w.limit}.`,
      ],
      TRAVEL_ALLOWED: (w) =>
        w.passed
          ? [
              "The driver can reach the start of every task.",
              "O motorista consegue chegar ao início de cada tarefa.",
            ]
          : [
              `Task ${w.firstTask} ends at ${w.from} and task ${w.lastTask} starts at ${w.to}, and the rules give the driver no way to get there.`,
              `A tarefa ${w.firstTask} termina em ${w.from} e a tarefa ${w.lastTask} começa em ${w.to}, e as regras não dão ao motorista como chegar lá.`,
            ],
    },
    run(rule, { gaps }): Finding[] {
      const subject = (gap: Gap): Subject => ({
        rule,
        tasks: codesAround(gap),
        places: [gap.before.to, gap.after.from],
      });
      const stranded = gaps.filter(
        (gap) => gap.stranded && !(rule.mode === "DURING_MEAL_BREAK" && gap.isMeal),
      );
      const journeys = gaps.filter((gap) => gap.travel > 0 && gap.length >= 0);
      const checks = [
        ...stranded.map((gap) => countAtMost("TRAVEL_ALLOWED", 1, 0, subject(gap))),
        ...failedOrTightest(
          journeys.map((gap) => atLeast("TRAVEL_TIME", gap.length, gap.travel, subject(gap))),
        ),
      ];
      return checks.length > 0 ? checks : [countAtMost("TRAVEL_ALLOWED", 0, 0, { rule })];
    },
  },
});
