// A rule set is plain data, in minutes. A part that is absent imposes nothing. `parts/` defines each part.
//
// The clocks: *spread* runs from sign-on to sign-off; *work* is the spread less splits and unpaid breaks;
// *driving* is the time in legs; *counted* time is work with night minutes lengthened by the short hour.
// A *gap* lies between two tasks. Any travel comes at its end, and the rest of it is *free*.
import { type Listed, PARTS } from "./catalogue.js";
import { type GroupShape, list, optional, text, type Values } from "./define/shapes.js";

const NOTES = {
  description: optional(text(2000), ["Description", "Descrição"], "What these rules are."),
  notChecked: optional(
    list(text(500), 50),
    ["Not checked", "Não verificado"],
    "What a reviewer might expect these rules to check, and they do not.",
  ),
};

type PartValues = { [Each in Listed as Each["key"]]?: NonNullable<Each["shape"]["value"]> };

export interface Rules extends Values<typeof NOTES>, PartValues {}

export const RULES_SHAPE: GroupShape = {
  kind: "group",
  name: "Rules",
  about: "Labour rules, pay rules and preferences. A part that is absent imposes nothing.",
  fields: {
    ...NOTES,
    ...Object.fromEntries(PARTS.map(({ key, shape, label, about }) => [key, optional(shape, label, about)])),
  },
};
