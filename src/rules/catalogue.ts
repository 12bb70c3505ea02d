// What follows from the list of parts: their order, and the names of all checks and kinds of pay.
import type { CheckDefinition, Part, PayDefinition } from "./define/part.js";
import { overlaps } from "./explain/overlaps.js";
import { timeWorked } from "./explain/time-worked.js";
import { dutyTypesOver } from "./over-parts/duty-types.js";
import { wishesOver } from "./over-parts/wishes.js";
import * as listed from "./parts/index.js";

export type Listed = (typeof listed)[keyof typeof listed];
export type RuleName = "OVERLAP" | NonNullable<Listed["check"]>["name"];
export type PayKind = "WORKED" | NonNullable<Listed["pay"]>[number]["kind"];

/** A definition, with the part that it belongs to. One with none applies to every duty. */
type Owned<Definition> = Definition & { owner?: Part };

function inOrder<Item extends { rank?: number }>(items: Item[]): Item[] {
  return items.toSorted((a, b) => (a.rank ?? Number.MAX_VALUE) - (b.rank ?? Number.MAX_VALUE));
}

const plain = inOrder(Object.values(listed) as Part[]);

export const PARTS = inOrder([
  ...plain,
  dutyTypesOver(plain.filter((part) => part.byType)) as Part,
  wishesOver(plain.filter(({ check }) => check && !check.isFirm)) as Part,
]);

export const CHECKS = [
  overlaps,
  ...PARTS.flatMap((owner) => (owner.check ? { ...owner.check, owner } : [])),
] as Owned<CheckDefinition<unknown, RuleName>>[];

export const PAY = [
  timeWorked,
  ...inOrder(PARTS.flatMap((owner) => (owner.pay ?? []).map((pay) => ({ rank: owner.rank, ...pay, owner })))),
] as Owned<PayDefinition<unknown, PayKind>>[];

/** What a rule set says under a part. Undefined where the part does not apply. */
export function ruleUnder(rules: object, { key, whenAbsent }: Part): unknown {
  return (rules as Record<string, unknown>)[key] ?? whenAbsent;
}
