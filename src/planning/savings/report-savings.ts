import type { DateRange } from "../../calendar/dates.js";
import { checkClaims } from "../../calendar/day-types.js";
import { type ComparisonWarning, comparisonWarnings, loadSides, type Side } from "../compare-scenarios.js";
import { reportOf, totalsOf } from "../schedules/store-schedule.js";
import type { Store } from "../store.js";
import {
  checkOneCurrency,
  type DayTypeRequest,
  type NamedDayType,
  namedDayType,
  scenarioUses,
} from "./day-types.js";
import { countSavings, type Figures, type SavingsCount } from "./report.js";

export interface SavingsRequest extends DateRange {
  dayTypes: DayTypeRequest[];
}

export interface SavingsWarning {
  code: ComparisonWarning["code"] | "NO_HOURLY_RATE" | "DATES_WITHOUT_DAY_TYPE";
  message: string;
  dayType: string | null;
}

export interface ComparedDayType extends NamedDayType {
  baseline: Side & Figures;
  candidate: Side & Figures;
}

export interface SavingsReport extends SavingsCount<ComparedDayType> {
  currency: string | null;
  reliable: boolean;
  warnings: SavingsWarning[];
}

const UNRELIABLE: SavingsWarning["code"][] = ["VIOLATIONS", "UNCOVERED_TASKS", "DIFFERENT_WORK"];

function warningsOf({ name, baseline, candidate }: ComparedDayType): SavingsWarning[] {
  const unpaid = [
    ...new Set([baseline, candidate].filter((side) => side.hourlyRate === null).map((side) => side.name)),
  ];
  const warnings: Omit<SavingsWarning, "dayType">[] = [
    ...comparisonWarnings(baseline, candidate),
    ...unpaid.map((scenario) => ({
      code: "NO_HOURLY_RATE" as const,
      message: `The scenario "${scenario}" has no hourly rate, so money is not counted.`,
    })),
  ];
  return warnings.map(({ code, message }) => ({ code, message: `${name}: ${message}`, dayType: name }));
}

/** From the stored totals of each scenario's current schedule: nothing is judged again. */
export async function reportSavings(store: Store, request: SavingsRequest): Promise<SavingsReport> {
  const dayTypes = request.dayTypes.map(namedDayType);
  checkClaims(dayTypes);
  const sideAt = await loadSides(
    store,
    scenarioUses(dayTypes).map((use) => use.id),
  );
  const currency = checkOneCurrency(dayTypes, sideAt);
  const figured = (id: string): Side & Figures => {
    const side = sideAt(id, []);
    return { ...side, totals: totalsOf(side.schedule), pay: reportOf(side.schedule).pay };
  };
  const count = countSavings(
    request,
    dayTypes.map((dayType) => ({
      ...dayType,
      baseline: figured(dayType.baselineId),
      candidate: figured(dayType.candidateId),
    })),
  );
  const warnings = count.dayTypes.flatMap(({ dayType, dayCount }) =>
    dayCount > 0 ? warningsOf(dayType) : [],
  );
  const missing = count.datesWithoutDayType;
  if (missing.length > 0) {
    const message = `Dates with no day type are not counted (${missing.length}, the first on ${missing[0]}).`;
    warnings.push({ code: "DATES_WITHOUT_DAY_TYPE", message, dayType: null });
  }
  return { ...count, currency, warnings, reliable: !warnings.some(({ code }) => UNRELIABLE.includes(code)) };
}
