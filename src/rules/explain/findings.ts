import { CHECKS, PAY, ruleUnder } from "../catalogue.js";
import type { Check, PayLine } from "../verdict.js";
import type { Reading } from "./reading.js";

/** Asks each rule of the rule set for its checks. */
export function checksOf(reading: Reading): Check[] {
  return CHECKS.flatMap(({ name, owner, run }) => {
    const rule = owner ? ruleUnder(reading.day.rules, owner) : null;
    return rule === undefined ? [] : run(rule, reading).map((finding) => ({ rule: name, ...finding }));
  });
}

/** The time worked, and each addition that applies to this duty. */
export function payLinesOf(reading: Reading): PayLine[] {
  const payLines: PayLine[] = [];
  for (const { kind, owner, lines } of PAY) {
    const rule = owner ? ruleUnder(reading.day.rules, owner) : null;
    if (rule === undefined) continue;
    for (const line of lines(rule, reading, payLines))
      if (!owner || line.paidMinutes > 0) payLines.push({ kind, ...line });
  }
  return payLines;
}
