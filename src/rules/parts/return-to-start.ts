import { type Finding, part } from "../define/part.js";
import { choice, needed, sourced } from "../define/shapes.js";
import { countAtMost, type Subject } from "../explain/check.js";
import { NO_WAY } from "../fast/measures.js";

const mode = choice("ReturnMode", "How a duty comes to end where it began.", {
  REQUIRED: {
    label: ["With the last task", "Com a última tarefa"],
    about: "The last task must end where the first began.",
  },
  TRAVEL_BACK: {
    label: ["By travelling back", "Com deslocamento de volta"],
    about: "If it does not, the driver travels back, as work.",
  },
});

export const returnToStart = part({
  key: "returnToStart",
  section: "gettingAbout",
  rank: 4,
  label: ["End where the duty began", "Terminar onde começou"],
  about: "Ending where the duty began.",
  shape: sourced("ReturnRule", "Ending where the duty began.", {
    mode: needed(mode, ["How", "Como"], "How the driver gets there."),
  }),
  flatten(rule, flat): void {
    flat.mustReturn = rule.mode === "REQUIRED";
    flat.travelsBack = rule.mode === "TRAVEL_BACK";
    flat.forbid("RETURN_TO_START", "endsAway");
  },
  check: {
    name: "RETURN_TO_START",
    about: "The duty ends where it began, or the driver can travel back.",
    title: ["Return to the start", "Retorno ao ponto de início"],
    sentences: {
      RETURN_TO_START: (w) =>
        w.passed
          ? ["The duty ends where it began.", "A jornada termina onde começou."]
          : [
              `The duty begins at ${w.from} but ends at ${w.to}.`,
              `A jornada começa em ${w.from}, mas termina em ${w.to}.`,
            ],
      TRAVEL_BACK: (w) =>
        w.passed
          ? [
              "The driver can sign off where the duty began.",
              "O motorista consegue encerrar a jornada onde a começou.",
            ]
          : [
              `The duty begins at ${w.from} and ends at ${w.to}, and the rules give the driver no way back.`,
              `A jornada começa em ${w.from} e termina em ${w.to}, e as regras não dão ao motorista como voltar.`,
            ],
    },
    run(rule, { day, numbers, tasks, home }): Finding[] {
      const [first, last] = [tasks[0], tasks[tasks.length - 1]];
      const subject: Subject = {
        rule,
        tasks: [...new Set([first.code, last.code])],
        places: [day.sites.places[home].code, last.to],
      };
      if (rule.mode === "REQUIRED")
        return [countAtMost("RETURN_TO_START", Number(first.from !== last.to), 0, subject)];
      const back = day.sites.travelTime(day.to[numbers[numbers.length - 1]], home);
      return [countAtMost("TRAVEL_BACK", Number(back === NO_WAY), 0, subject)];
    },
  },
});
