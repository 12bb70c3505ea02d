import type { CheckDefinition, Finding } from "../define/part.js";
import { atMost } from "./check.js";
import { codesAround } from "./reading.js";

/** The one check that no rule set can leave out. */
export const overlaps: CheckDefinition<unknown, "OVERLAP"> = {
  name: "OVERLAP",
  about: "No two tasks overlap.",
  isFirm: true,
  title: ["Overlapping tasks", "Tarefas sobrepostas"],
  sentences: {
    OVERLAP: (w) =>
      w.passed
        ? ["No two tasks overlap.", "Nenhuma tarefa se sobrepõe a outra."]
        : [
            `Tasks ${w.firstTask} and ${w.lastTask} overlap by ${w.actual}.`,
            `As tarefas ${w.firstTask} e ${w.lastTask} se sobrepõem em ${w.actual}.`,
          ],
  },
  run(_, { gaps }): Finding[] {
    const overlapping = gaps.filter((gap) => gap.length < 0);
    if (overlapping.length === 0) return [atMost("OVERLAP", 0, 0, {})];
    return overlapping.map((gap) => {
      const overlap = Math.min(gap.before.end, gap.after.end) - gap.after.start;
      // A task of no length that falls inside another still cannot be done.
      return atMost("OVERLAP", overlap || -gap.length, 0, { tasks: codesAround(gap) });
    });
  },
};
