/** Everything that one duty is checked against. */
export const RULE_NAMES = [
  "OVERLAP",
  "TRAVEL",
  "CHANGEOVER",
  "RETURN_TO_START",
  "SINGLE_DEPOT",
  "MAX_SPREAD",
  "MAX_WORK",
  "MAX_DRIVING",
  "MAX_OVERTIME",
  "MAX_CONTINUOUS_WORK",
  "MAX_VEHICLE_CHANGES",
  "MAX_SPLITS",
  "MAX_SPLIT_LENGTH",
  "MIN_PIECE",
  "DRIVING_BREAK",
  "MEAL_BREAK",
  "REST",
] as const;

export type RuleName = (typeof RULE_NAMES)[number];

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
