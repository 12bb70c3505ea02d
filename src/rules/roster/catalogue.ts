// What follows from the list of roster parts: their order, their types, and the names of checks and kinds of pay.
import { earning } from "../explain/check.js";
import type { LineCheckDefinition, LinePayDefinition, RosterPart } from "./define.js";
import { FlatRoster } from "./flat-roster.js";
import * as listed from "./parts/index.js";

type Listed = (typeof listed)[keyof typeof listed];
type PartValues = { [Each in Listed as Each["key"]]?: NonNullable<Each["shape"]["value"]> };

/** The `roster` part of a rule set. */
export interface RosterRules extends PartValues {}
export type RosterRuleName = NonNullable<Listed["check"]>["name"];
export type LinePayKind = "DUTIES" | NonNullable<Listed["pay"]>["kind"];

export type OwnedCheck = LineCheckDefinition<unknown, RosterRuleName> & { owner: RosterPart };

const dutyPay: LinePayDefinition<"DUTIES"> = {
  kind: "DUTIES",
  about: "The pay of the line's duties, with their own guarantees and premiums.",
  title: ["Duties", "Jornadas"],
  sentence: (w) => [`The duties are paid ${w.paid}.`, `As jornadas pagam ${w.paid}.`],
  line: ({ paidMinutes }) => earning(paidMinutes * 60, 1),
};

export const ROSTER_PARTS = (Object.values(listed) as RosterPart[]).toSorted((a, b) => a.rank - b.rank);

export const ROSTER_CHECKS = ROSTER_PARTS.flatMap((owner) =>
  owner.check ? { ...owner.check, owner } : [],
) as OwnedCheck[];

export const LINE_PAY = [
  dutyPay,
  ...ROSTER_PARTS.flatMap(({ pay }) => pay ?? []),
] as LinePayDefinition<LinePayKind>[];

/** What the rules say under a part. Undefined where the part does not apply. */
export function rosterRuleUnder(rules: RosterRules, { key, whenAbsent }: RosterPart): unknown {
  return (rules as Record<string, unknown>)[key] ?? whenAbsent;
}

export interface AppliedCheck {
  check: OwnedCheck;
  rule: unknown;
}

export function checksUnder(rules: RosterRules): AppliedCheck[] {
  return ROSTER_CHECKS.map((check) => ({ check, rule: rosterRuleUnder(rules, check.owner) })).filter(
    ({ rule }) => rule !== undefined,
  );
}

export function flatRosterOf(rules: RosterRules): FlatRoster {
  const flat = new FlatRoster();
  for (const part of ROSTER_PARTS) {
    const rule = rosterRuleUnder(rules, part);
    if (rule !== undefined) part.flatten?.(rule, flat);
  }
  return flat;
}
