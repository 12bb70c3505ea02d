import type { Sourced } from "../rule-set.js";
import type { PayKind, PayLine } from "../verdict.js";
import { withoutRoundingError } from "./limit-checks.js";
import { type Reading, sum } from "./reading.js";

function line(kind: PayKind, seconds: number, factor: number, rule?: Sourced): PayLine {
  const quantity = withoutRoundingError(Math.max(0, seconds));
  return {
    kind,
    tier: null,
    minutes: quantity / 60,
    factor,
    paidMinutes: withoutRoundingError(quantity * factor) / 60,
    money: null,
    source: rule?.source ?? null,
  };
}

/** The time worked, and each addition that applies to this duty. Money is left for `priced` to fill in. */
export function payLinesOf({ day, duty }: Reading): PayLine[] {
  const { rules, tariff } = day;
  const lengthening = duty.night * tariff.nightLengthening;
  const counted = duty.work + lengthening;

  const overtime = (rules.overtime?.tiers ?? []).map(({ multiplier }, index): PayLine => {
    const inTier = Math.min(counted, tariff.tiers[index + 1]?.after ?? counted) - tariff.tiers[index].after;
    // 1.1 - 1 is not 0.1 in binary.
    const extra = Number((multiplier - 1).toFixed(12));
    return { ...line("OVERTIME", inTier, extra, rules.overtime), tier: index + 1 };
  });

  let longSpread = duty.signOff - duty.signOn - tariff.spreadAfter;
  if (tariff.spreadOffsetByOvertime && tariff.spreadPremium > 0) {
    longSpread -= (60 * sum(overtime.map((tier) => tier.paidMinutes))) / tariff.spreadPremium;
  }

  const additions = [
    line("NIGHT_HOUR", duty.night, tariff.nightLengthening, rules.night),
    line("GUARANTEE", tariff.guarantee - counted, 1, rules.guarantee),
    ...overtime,
    line("NIGHT_PREMIUM", duty.night + lengthening, rules.night?.premium ?? 0, rules.night),
    line("SPREAD_PREMIUM", longSpread, tariff.spreadPremium, rules.spreadPremium),
    line("SPLIT_ALLOWANCE", duty.splits * tariff.splitAllowance, 1, rules.splitAllowance),
  ];
  return [line("WORKED", duty.work, 1), ...additions.filter((addition) => addition.paidMinutes > 0)];
}
