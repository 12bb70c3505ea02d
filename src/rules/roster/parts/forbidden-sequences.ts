import { list, name, needed, sourced } from "../../define/shapes.js";
import { gauge, rosterPart } from "../define.js";

const found = gauge("FORBIDDEN_SEQUENCE", "COUNT", "AT_MOST", (w) =>
  w.actual === "0"
    ? ["No forbidden sequence of duties starts in the week.", "Nenhuma sequência proibida começa na semana."]
    : [
        `The sequence ${w.subject} is forbidden, and runs from ${w.from} to ${w.to}.`,
        `A sequência ${w.subject} é proibida, e ocorre de ${w.from} a ${w.to}.`,
      ],
);

export const forbiddenSequences = rosterPart({
  key: "forbiddenSequences",
  rank: 33,
  label: ["Forbidden sequences", "Sequências proibidas"],
  about: "Types of duty that may not follow one another on consecutive days.",
  shape: list(
    sourced("ForbiddenSequence", "Types of duty that may not follow one another on consecutive days.", {
      types: needed(list(name, 7, 1), ["Types", "Tipos"], "In order. OFF is a day off."),
    }),
    200,
  ),
  flatten(rules, flat): void {
    flat.forbidden = rules.map(({ types }) => types);
  },
  check: {
    name: "FORBIDDEN_SEQUENCE",
    about: "Types of duty that may not follow one another.",
    gauges: [found],
    reads: "TYPES",
    reach: () => 6,
    run(rules, days, tally): void {
      if (rules.length > 0) tally.add(found, 0, 0, 0, 6, { source: rules[0].source });
      for (let first = 0; first < 7; first++) {
        for (const { types, source } of rules) {
          let length = 0;
          while (length < types.length && days.typeAt(first + length) === types[length]) length++;
          const last = first + length - 1;
          if (length === types.length && days.knows(first) && days.knows(last))
            tally.add(found, 1, 0, first, last, { subject: types.join(" → "), source });
        }
      }
    },
  },
});
