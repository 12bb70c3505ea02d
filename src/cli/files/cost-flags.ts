// What a schedule costs beyond its pay, as a scenario counts it.
import type { Command } from "commander";
import {
  type Costs,
  type CostTerms,
  costedTotals,
  costsOf,
  dutyCostInMinutes,
  MAX_CHARGES_PERCENT,
  MAX_DUTY_COST_MINUTES,
  rulesWithCosts,
} from "../../planning/costs.js";
import type { AuditTotals } from "../../rules/audit-report.js";
import type { Rules } from "../../rules/rule-set.js";
import { refusal } from "../../timetable/input-error.js";
import { numberFrom } from "./arguments.js";

export interface CostFlags {
  hourlyRate?: string;
  dutyCost?: number;
  employerCharges?: number;
}

export function addCostFlags(command: Command): Command {
  return command
    .option("--duty-cost <amount>", "what each duty costs beyond its pay", numberFrom(0, 1e9))
    .option("--employer-charges <percent>", "the charges on pay", numberFrom(0, MAX_CHARGES_PERCENT));
}

function termsOf({ hourlyRate, dutyCost, employerCharges }: CostFlags): CostTerms | null {
  if ((dutyCost ?? employerCharges) === undefined) return null;
  if (hourlyRate === undefined)
    throw refusal("BAD_USAGE", "--duty-cost and --employer-charges need --hourly-rate.");
  const terms = { hourlyRate, dutyCost, employerChargesPercent: employerCharges };
  if (dutyCostInMinutes(terms) > MAX_DUTY_COST_MINUTES)
    throw refusal("BAD_USAGE", `--duty-cost may be at most ${MAX_DUTY_COST_MINUTES} minutes' pay.`);
  return terms;
}

export function withCosts(rules: Rules, flags: CostFlags): Rules {
  return rulesWithCosts(rules, termsOf(flags) ?? {});
}

/** Undefined unless a flag asks for them. */
export function costsFor(totals: AuditTotals, flags: CostFlags): Costs | undefined {
  const terms = termsOf(flags);
  return terms ? costsOf(costedTotals(totals, terms)) : undefined;
}
