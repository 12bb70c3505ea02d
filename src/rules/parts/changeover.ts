import { type Finding, part } from "../define/part.js";
import { AT_LEAST, FROM_TIMETABLE, flag, length, needed, optional, sourced } from "../define/shapes.js";
import { atLeast, failedOrTightest } from "../explain/check.js";
import { codesAround } from "../explain/reading.js";
import { secondsOf } from "../fast/measures.js";

export const changeover = part({
  key: "changeover",
  section: "gettingAbout",
  rank: 3,
  label: ["Time to change vehicle", "Tempo para trocar de veículo"],
  about: "Time to change vehicle.",
  shape: sourced(
    "ChangeoverRule",
    "The shortest gap in which to change vehicle. It runs alongside any travel.",
    {
      minutes: needed(length, AT_LEAST, "The shortest gap."),
      fromTimetable: optional(
        flag,
        FROM_TIMETABLE,
        "Take a place's own changeover time, where the timetable has one.",
      ),
    },
  ),
  flatten(rule, flat): void {
    flat.changeoverAt = (place) =>
      (rule.fromTimetable ? place?.changeoverSeconds : null) ?? secondsOf(rule.minutes);
    flat.forbid("CHANGEOVER", "hurriedChange");
  },
  check: {
    name: "CHANGEOVER",
    isFirm: true,
    about: "There is time to change vehicle.",
    title: ["Changeover time", "Tempo de troca de veículo"],
    sentences: {
      CHANGEOVER: (w) => [
        `There is ${w.actual} to change vehicle between tasks ${w.firstTask} and ${w.lastTask}; it takes ${w.limit}.`,
        `Há ${w.actual} para trocar de veículo entre as tarefas ${w.firstTask} e ${w.lastTask}; a troca leva ${w.limit}.`,
      ],
    },
    run: (rule, { gaps }): Finding[] =>
      failedOrTightest(
        gaps.flatMap((gap) =>
          gap.changeover && gap.length >= 0
            ? atLeast("CHANGEOVER", gap.length, gap.changeover, { rule, tasks: codesAround(gap) })
            : [],
        ),
      ),
  },
});
