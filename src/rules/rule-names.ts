import { CHECKS, type RuleName } from "./catalogue.js";

export type { RuleName };

/** Everything that one duty is checked against. */
export const RULE_NAMES: RuleName[] = CHECKS.map(({ name }) => name);

if (RULE_NAMES.length > 32) throw new Error("A duty's broken rules no longer fit the bits of one number.");

/** One bit for each rule, so that the solver can hold a duty's broken rules in a number. */
export const RULE_BIT = Object.fromEntries(RULE_NAMES.map((name, index) => [name, 1 << index])) as Record<
  RuleName,
  number
>;

export function namesOfRules(bits: number): RuleName[] {
  return RULE_NAMES.filter((name) => bits & RULE_BIT[name]);
}

export function countRules(bits: number): number {
  let count = 0;
  for (let left = bits; left !== 0; left &= left - 1) count++;
  return count;
}
