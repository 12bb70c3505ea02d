import { LINE_PAY, ROSTER_CHECKS } from "../../rules/roster/catalogue.js";
import { describedEnum } from "../described-enum.js";

export const RosterRuleNameEnum = describedEnum(
  "RosterRuleName",
  "Something that a line is checked against.",
  Object.fromEntries(ROSTER_CHECKS.map(({ name, about }) => [name, about])),
);

export const LinePayKindEnum = describedEnum(
  "LinePayKind",
  "What one of a line's pay lines is for.",
  Object.fromEntries(LINE_PAY.map(({ kind, about }) => [kind, about])),
);
