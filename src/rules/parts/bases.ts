import { type Contradictions, unless } from "../define/contradiction.js";
import { type Finding, part } from "../define/part.js";
import { listedOr } from "../define/places.js";
import { choice, code, list, needed, optional, sourced } from "../define/shapes.js";
import { countAtMost } from "../explain/check.js";

const mode = choice("BaseMode", "How a driver gets between a base and the duty's first and last tasks.", {
  REQUIRED: {
    label: ["The tasks begin and end there", "As tarefas começam e terminam lá"],
    about: "The first task starts at a base, and the last ends at one unless the driver travels back.",
  },
  NEAREST: {
    label: ["By travel from the nearest base", "Com deslocamento da base mais próxima"],
    about: "The driver travels from and to the nearest base, as work.",
  },
  OWN_DEPOT: {
    label: ["By travel from the vehicle's depot", "Com deslocamento da garagem do veículo"],
    about:
      "The driver travels from and back to the first block's depot, as work. Without one, the nearest base serves.",
  },
});

export const bases = part({
  key: "bases",
  section: "gettingAbout",
  rank: 6,
  label: ["Sign on and off at a base", "Começar e terminar em uma base"],
  about: "Where duties sign on and off.",
  shape: sourced("BaseRule", "A duty signs on and off at a base.", {
    mode: needed(mode, ["How", "Como"], "How the driver gets to and from the tasks."),
    places: optional(
      list(code, 1000, 1),
      ["Bases' codes", "Códigos das bases"],
      "The codes of the bases. Absent: the timetable's bases and depots.",
    ),
  }),
  flatten(rule, flat): void {
    flat.baseMode = rule.mode;
    flat.isBase = listedOr(rule.places, flat.isBase);
    flat.forbid("BASE", "offBase");
  },
  contradictions: (rule, { returnToStart }): Contradictions =>
    unless(
      rule.mode === "REQUIRED" || returnToStart?.mode !== "REQUIRED",
      "bases.mode",
      `is ${rule.mode}, so the driver travels: set returnToStart.mode to TRAVEL_BACK, or remove it`,
    ),
  check: {
    name: "BASE",
    about: "The duty signs on and off at a base.",
    title: ["Bases", "Bases"],
    sentences: {
      BASE: (w) =>
        w.passed
          ? [
              `The duty signs on at ${w.from} and off at ${w.to}, as the rules allow.`,
              `A jornada começa em ${w.from} e termina em ${w.to}, como as regras permitem.`,
            ]
          : [
              `The duty signs on at ${w.from} and off at ${w.to}; it must do both at a base that the driver can reach.`,
              `A jornada começa em ${w.from} e termina em ${w.to}; ambos devem ser bases que o motorista consiga alcançar.`,
            ],
    },
    run(rule, { day: { sites }, tasks, home, finish }): Finding[] {
      const isSound =
        sites.isBase[home] && sites.isBase[finish] && (rule.mode !== "OWN_DEPOT" || finish === home);
      const ends = [...new Set([tasks[0].code, tasks[tasks.length - 1].code])];
      return [
        countAtMost("BASE", Number(!isSound), 0, {
          rule,
          tasks: ends,
          places: [sites.places[home].code, sites.places[finish].code],
        }),
      ];
    },
  },
});
