// A rule set is plain data, in minutes. A part that is absent imposes nothing. `parts/` defines each part.
//
// The clocks: *spread* runs from sign-on to sign-off; *work* is the spread less splits and unpaid breaks;
// *driving* is the time in legs; *counted* time is work with night minutes lengthened by the short hour.
// A *gap* lies between two tasks. Any travel comes at its end, and the rest of it is *free*.
import { type Listed, PARTS } from "./catalogue.js";
import { fieldsOf } from "./define/part.js";
import { date, type GroupShape, list, optional, text, type Values } from "./define/shapes.js";
import type { DutyType } from "./over-parts/duty-types.js";
import type { WrittenWish } from "./over-parts/wishes.js";

const NOTES = {
  description: optional(text(2000), ["Description", "Descrição"], "What these rules are."),
  validFrom: optional(
    date,
    ["In force from", "Em vigor desde"],
    "The first date on which they hold, as YYYY-MM-DD.",
  ),
  validUntil: optional(date, ["In force until", "Em vigor até"], "The last date on which they hold."),
  notChecked: optional(
    list(text(500), 50),
    ["Not checked", "Não verificado"],
    "What a reviewer might expect these rules to check, and they do not.",
  ),
};

type PartValues = { [Each in Listed as Each["key"]]?: NonNullable<Each["shape"]["value"]> };

export interface Rules extends Values<typeof NOTES>, PartValues {
  dutyTypes?: DutyType<PartValues>[];
  wishes?: WrittenWish[];
}

export const RULES_SHAPE: GroupShape = {
  kind: "group",
  name: "Rules",
  about: "Labour rules, pay rules and preferences. A part that is absent imposes nothing.",
  fields: {
    ...NOTES,
    ...fieldsOf(PARTS),
  },
};

/** `day` is YYYY-MM-DD. */
export function isInForce({ validFrom, validUntil }: Rules, day: string): boolean {
  return (validFrom ?? day) <= day && day <= (validUntil ?? day);
}
