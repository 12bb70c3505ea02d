import { Decimal } from "decimal.js";
import type { AuditTotals, Saving } from "../rules/audit-report.js";

/** Drops the noise that binary fractions leave in a sum: a millionth of a minute is far below a second. */
function tidy(minutes: number): number {
  return Math.round(minutes * 1e6) / 1e6 + 0;
}

/** Adds decimals, keeping as many places as the longest has, so that money still reads as money. */
function addMoney(amounts: (string | null)[]): string | null {
  const known = amounts.filter((amount) => amount !== null);
  if (known.length < amounts.length || known.length === 0) return null;
  const places = known.reduce((most, amount) => Math.max(most, amount.split(".")[1]?.length ?? 0), 0);
  return known.reduce((sum, amount) => sum.plus(amount), new Decimal(0)).toFixed(places);
}

export function moneySaved(baseline: string | null, candidate: string | null): string | null {
  const negated = candidate?.startsWith("-") ? candidate.slice(1) : candidate && `-${candidate}`;
  return addMoney([baseline, negated]);
}

export function savingBetween(baseline: AuditTotals, candidate: AuditTotals): Saving {
  return {
    duties: baseline.dutyCount - candidate.dutyCount,
    paidMinutes: tidy(baseline.paidMinutes - candidate.paidMinutes),
    overtimeMinutes: tidy(baseline.overtimeMinutes - candidate.overtimeMinutes),
    idleMinutes: tidy(baseline.idleMinutes - candidate.idleMinutes),
    vehicleChanges: baseline.vehicleChanges - candidate.vehicleChanges,
    money: moneySaved(baseline.money, candidate.money),
  };
}

export function sumOfSavings(savings: Saving[]): Saving {
  const sum = (key: Exclude<keyof Saving, "money">): number =>
    tidy(savings.reduce((total, saving) => total + saving[key], 0));
  return {
    duties: sum("duties"),
    paidMinutes: sum("paidMinutes"),
    overtimeMinutes: sum("overtimeMinutes"),
    idleMinutes: sum("idleMinutes"),
    vehicleChanges: sum("vehicleChanges"),
    money: addMoney(savings.map((saving) => saving.money)),
  };
}
