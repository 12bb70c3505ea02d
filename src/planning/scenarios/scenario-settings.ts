import { Decimal } from "decimal.js";
import type { Prisma } from "../../db/generated/client.js";
import { FaultList, quoted } from "../../timetable/fault-list.js";
import { dutyCostInMinutes, MAX_CHARGES_PERCENT, MAX_DUTY_COST_MINUTES } from "../costs.js";
import type { Rates } from "../schedules/audit-in-turns.js";
import { asJson, type Store } from "../store.js";
import type { DepotLimit } from "./load-problem.js";

export const MAX_AMOUNT = 1_000_000_000;
export const RATE_DECIMALS = 4;
const MAX_CHANGE_MINUTES = 100_000;
const CURRENCIES = new Set(Intl.supportedValuesOf("currency"));

export interface Rate {
  hourlyRate?: string | null;
  currency?: string | null;
  dutyCost?: string | null;
  employerChargesPercent?: string | null;
}

/** What a scenario asks of a run, beyond its rules and pins. Null clears a setting. */
export interface ScenarioLimits {
  maxDuties?: number | null;
  depotLimits?: DepotLimit[] | null;
  referenceScheduleId?: string | null;
  referenceChangeMinutes?: number | null;
}

const AMOUNTS = [
  ["hourlyRate", "An hourly rate", MAX_AMOUNT],
  ["dutyCost", "The cost of a duty", MAX_AMOUNT],
  ["employerChargesPercent", "The percentage of employer's charges", MAX_CHARGES_PERCENT],
] as const;

export function checkedRate(rate: Rate): Required<Rate> {
  const { hourlyRate = null, currency = null, dutyCost = null, employerChargesPercent = null } = rate;
  const faults = new FaultList();
  for (const [key, subject, most] of AMOUNTS) {
    if (rate[key] == null) continue;
    const amount = new Decimal(rate[key]);
    if (amount.lt(0) || amount.gt(most) || amount.decimalPlaces() > RATE_DECIMALS) {
      const message = `${subject} runs from 0 to ${most}, with at most ${RATE_DECIMALS} decimals; this one is ${rate[key]}.`;
      faults.add("OUT_OF_RANGE", message, [key]);
    } else if (hourlyRate === null) {
      faults.add("MISSING_VALUE", `${key} needs an hourly rate.`, [key]);
    } else if (key === "dutyCost" && dutyCostInMinutes(rate) > MAX_DUTY_COST_MINUTES) {
      faults.add("OUT_OF_RANGE", `A duty may cost at most ${MAX_DUTY_COST_MINUTES} minutes' pay.`, [key]);
    }
  }
  const code = currency?.trim().toUpperCase() ?? null;
  if (code !== null && !CURRENCIES.has(code)) {
    const message = `${quoted(currency ?? "")} is not an ISO 4217 currency code, such as BRL, EUR or USD.`;
    faults.add("INVALID_CURRENCY", message, ["currency"]);
  }
  faults.throwIfAny();
  return { hourlyRate, currency: code, dutyCost, employerChargesPercent };
}

/** `changes` over a scenario's rates: an absent field keeps its value, and null clears it. */
export function changedRate(current: Rates, changes: Rate): Rate {
  const kept = (key: Exclude<keyof Rate, "currency">): string | null | undefined => {
    if (changes[key] !== undefined) return changes[key];
    // The other costs mean nothing without the rate.
    return changes.hourlyRate === null ? null : current[key]?.toFixed();
  };
  return {
    hourlyRate: kept("hourlyRate"),
    currency: changes.currency === undefined ? current.currency : changes.currency,
    dutyCost: kept("dutyCost"),
    employerChargesPercent: kept("employerChargesPercent"),
  };
}

async function checkDepotLimits(
  store: Store,
  timetableId: string,
  limits: DepotLimit[],
  faults: FaultList,
): Promise<void> {
  const groups = await store.block.groupBy({
    by: ["depot"],
    where: { timetableId },
    orderBy: { depot: "asc" },
  });
  const depots = groups.flatMap(({ depot }) => depot ?? []);
  const seen = new Set<string>();
  for (const [index, { depot, maxDuties }] of limits.entries()) {
    const field = ["depotLimits", index, "depot"];
    if (!depots.includes(depot)) {
      const known =
        depots.length > 0 ? `Its depots are ${depots.map(quoted).join(", ")}.` : "It has no depots.";
      faults.add("UNKNOWN_DEPOT", `No block of the timetable is kept at ${quoted(depot)}. ${known}`, field);
    }
    if (seen.has(depot)) faults.add("DUPLICATE_CODE", `The depot ${quoted(depot)} has two limits.`, field);
    seen.add(depot);
    if (maxDuties < 0) {
      const message = `A depot's limit cannot be negative; this one is ${maxDuties}.`;
      faults.add("OUT_OF_RANGE", message, ["depotLimits", index, "maxDuties"]);
    }
  }
}

type LimitColumns = Pick<Prisma.ScenarioCreateManyInput, keyof ScenarioLimits>;

/** Checks a scenario's whole set of limits, and gives them as columns. */
export async function checkedLimits(
  store: Store,
  timetableId: string,
  limits: ScenarioLimits,
): Promise<LimitColumns> {
  const { maxDuties = null, referenceScheduleId = null, referenceChangeMinutes: price = null } = limits;
  const depotLimits = (limits.depotLimits ?? []).map(({ depot, maxDuties }) => ({ depot, maxDuties }));
  const faults = new FaultList();
  if (maxDuties !== null && maxDuties < 1) {
    faults.add("OUT_OF_RANGE", `maxDuties must be at least 1; it is ${maxDuties}.`, ["maxDuties"]);
  }
  if (depotLimits.length > 0) await checkDepotLimits(store, timetableId, depotLimits, faults);
  if (
    referenceScheduleId !== null &&
    (await store.schedule.count({ where: { id: referenceScheduleId } })) === 0
  ) {
    faults.add("NOT_FOUND", `There is no schedule with the id ${quoted(referenceScheduleId)}.`, [
      "referenceScheduleId",
    ]);
  }
  if ((referenceScheduleId === null) !== (price === null)) {
    const message = "referenceScheduleId and referenceChangeMinutes go together: give both or neither.";
    faults.add("MISSING_VALUE", message, [price === null ? "referenceChangeMinutes" : "referenceScheduleId"]);
  }
  if (price !== null && !(price >= 0 && price <= MAX_CHANGE_MINUTES)) {
    const message = `referenceChangeMinutes runs from 0 to ${MAX_CHANGE_MINUTES}; it is ${price}.`;
    faults.add("OUT_OF_RANGE", message, ["referenceChangeMinutes"]);
  }
  faults.throwIfAny();
  return { maxDuties, depotLimits: asJson(depotLimits), referenceScheduleId, referenceChangeMinutes: price };
}

/** `changes` over `current`: an absent field keeps its value, and null clears it. */
export function changedLimits(current: ScenarioLimits, changes: ScenarioLimits): ScenarioLimits {
  const pick = <Key extends keyof ScenarioLimits>(key: Key): ScenarioLimits[Key] =>
    changes[key] === undefined ? current[key] : changes[key];
  const dropsReference = changes.referenceScheduleId === null;
  return {
    maxDuties: pick("maxDuties"),
    depotLimits: pick("depotLimits"),
    referenceScheduleId: pick("referenceScheduleId"),
    referenceChangeMinutes: dropsReference ? changes.referenceChangeMinutes : pick("referenceChangeMinutes"),
  };
}
