import { CHECKS, PAY, ruleUnder } from "../catalogue.js";
import { RULE_BIT } from "../rule-names.js";
import type { Check, PayLine } from "../verdict.js";
import type { Reading } from "./reading.js";

/** Asks the rules of the duty's type for their checks: all, or those with these bits. A missed wish still fails. */
function findingsOf(reading: Reading, rules = -1): Check[] {
  const checks: Check[] = [];
  for (const { name, owner, run } of CHECKS) {
    const rule = owner ? ruleUnder(reading.duty.terms.rules, owner) : null;
    if (rule === undefined || !(rules & RULE_BIT[name])) continue;
    for (const finding of run(rule, reading)) checks.push({ rule: name, ...finding });
  }
  return checks;
}

/** The checks as a reviewer sees them: a wish that is missed by no more than it may be passes, at a cost. */
export function checksOf(reading: Reading): Check[] {
  const { tolls } = reading.day;
  return findingsOf(reading).map((check) => {
    const rule = RULE_BIT[check.rule];
    if (!(tolls.wishedRules & rule)) return check;
    if (check.passed) return { ...check, wishCost: 0 };
    return {
      ...check,
      passed: tolls.ofBreach(rule, -check.margin) === 0,
      wishCost: tolls.ofWish(rule, -check.margin),
    };
  });
}

/** The time worked, and each addition that applies to this duty. */
export function payLinesOf(reading: Reading): PayLine[] {
  const payLines: PayLine[] = [];
  for (const { kind, owner, lines } of PAY) {
    const rule = owner ? ruleUnder(reading.duty.terms.rules, owner) : null;
    if (rule === undefined) continue;
    for (const line of lines(rule, reading, payLines))
      if (!owner || line.paidMinutes > 0) payLines.push({ kind, ...line });
  }
  return payLines;
}

/** What the duty just evaluated pays for the rules that it does not keep. How far off it is, only its checks know. */
export function tollsOf(reading: Reading): { wishes: number; breaches: number } {
  const { tolls } = reading.day;
  const due = { wishes: 0, breaches: 0 };
  for (const { rule, passed, margin } of findingsOf(reading, reading.duty.broken)) {
    if (passed) continue;
    due.wishes += tolls.ofWish(RULE_BIT[rule], -margin);
    due.breaches += tolls.ofBreach(RULE_BIT[rule], -margin);
  }
  return due;
}
