import { type CalendarDate, checkPeriod, type DateRange, datesIn } from "../../calendar/dates.js";
import { checkClaims, dayTypeLookup, type TypedDay } from "../../calendar/day-types.js";
import { type Holiday, publicHolidays } from "../../calendar/holidays.js";
import { InputError } from "../../timetable/input-error.js";
import { type Comparison, compareSides, whileComparing } from "../compare-scenarios.js";
import { baselineKindOf } from "../comparisons/baseline.js";
import { type SavingCeiling, sumOfCeilings } from "../comparisons/ceiling.js";
import { loadSides, type Side } from "../comparisons/sides.js";
import { type SavingSplit, splitSaving } from "../comparisons/split.js";
import { isReliable } from "../comparisons/warnings.js";
import { type CostedSaving, outlayOf, percentSaved, sumOfSavings, type Times } from "../saving.js";
import { reportOf, totalsOf } from "../schedules/store-schedule.js";
import type { Store } from "../store.js";
import { inTurns, nextTurn } from "../turns.js";
import {
  calendarOf,
  checkHolidayRegion,
  checkOneCurrency,
  type DayTypeRequest,
  type NamedDayType,
  namedDayType,
  type SavingsSettings,
  scenarioUses,
} from "./day-types.js";
import { countSavings, type Figures, type SavingsCount } from "./report.js";
import { type RosterSavings, rosterSavings } from "./roster-savings.js";
import { type SavingsWarning, savingsWarnings } from "./warnings.js";

export interface SavingsRequest extends DateRange, SavingsSettings {
  dayTypes: DayTypeRequest[];
}

export interface ComparedDayType extends NamedDayType {
  baseline: Side & Figures;
  candidate: Side & Figures;
  comparison: Comparison;
}

export interface SavingsReport extends SavingsCount<ComparedDayType> {
  currency: string | null;
  baselineTotal: CostedSaving;
  percent: number | null;
  ceiling: SavingCeiling | null;
  isSaving: boolean;
  /** The period's public holidays, whichever day type each took. */
  holidays: Holiday[];
  datesOutsideFeed: CalendarDate[];
  reliable: boolean;
  warnings: SavingsWarning[];
  rosters: RosterSavings | null;
}

/** An operated schedule needs no approval to be a baseline, or to stay as it is. */
function checkApproved(baseline: Side, candidate: Side, index: number): void {
  const isOperated = baselineKindOf(baseline) === "OPERATED";
  for (const [key, side] of Object.entries({ candidateId: candidate, baselineId: baseline })) {
    if (side.approved || (side === baseline && isOperated)) continue;
    const message = `The scenario "${side.name}" has no approved schedule, and only approved ones are to be counted.`;
    throw new InputError({ code: "NOT_APPROVED", message, field: ["dayTypes", String(index), key] });
  }
}

async function compareDayTypes(
  store: Store,
  request: SavingsRequest,
): Promise<{ dayTypes: ComparedDayType[]; currency: string | null }> {
  const named = request.dayTypes.map(namedDayType);
  checkClaims(named, true);
  const ids = scenarioUses(named).map((use) => use.id);
  const sideAt = await loadSides(store, ids, request.approvedOnly ?? false);
  const currency = checkOneCurrency(named, sideAt);
  const figured = (side: Side): Side & Figures => ({
    ...side,
    totals: totalsOf(side.schedule),
    pay: reportOf(side.schedule).pay,
  });
  const dayTypes: ComparedDayType[] = [];
  for (const [index, dayType] of named.entries()) {
    const [baseline, candidate] = [sideAt(dayType.baselineId, []), sideAt(dayType.candidateId, [])];
    if (request.approvedOnly) checkApproved(baseline, candidate, index);
    dayTypes.push({
      ...dayType,
      calendar: calendarOf([baseline, candidate], request),
      baseline: figured(baseline),
      candidate: figured(candidate),
      comparison: await compareSides(store, baseline, candidate),
    });
  }
  return { dayTypes, currency };
}

function* typeDays(
  range: DateRange,
  dayTypes: ComparedDayType[],
  holidays: Holiday[],
): Generator<void, TypedDay<ComparedDayType>[]> {
  const dayOn = dayTypeLookup(dayTypes, holidays);
  const days: TypedDay<ComparedDayType>[] = [];
  for (const date of datesIn(range)) {
    days.push(dayOn(date));
    yield;
  }
  return days;
}

/** Each comparison that a date is counted on, and on how many. */
function countedComparisons({ dayTypes }: SavingsCount<ComparedDayType>): Times<Comparison>[] {
  return dayTypes.flatMap(({ dayType, dayCount }) => (dayCount > 0 ? [[dayType.comparison, dayCount]] : []));
}

const isUnchanged = ({ baseline, candidate }: Comparison): boolean => baseline.id === candidate.id;

/** A day type that keeps its baseline adds nothing to it, and needs no bound. */
function ceilingOver(counted: Times<Comparison>[]): SavingCeiling | null {
  const changed = counted.filter(([comparison]) => !isUnchanged(comparison));
  const bounded = changed.flatMap(([{ ceiling }, times]): Times<SavingCeiling>[] =>
    ceiling ? [[ceiling, times]] : [],
  );
  return bounded.length > 0 && bounded.length === changed.length ? sumOfCeilings(bounded) : null;
}

/** From the stored totals of each scenario's schedule: nothing is judged again. */
export async function reportSavings(store: Store, request: SavingsRequest): Promise<SavingsReport> {
  checkPeriod(request);
  checkHolidayRegion(request.dayTypes, request);
  const holidays = request.holidayRegion ? await publicHolidays(request.holidayRegion, request) : [];
  const rosters = await rosterSavings(store, request);
  return whileComparing(store, async () => {
    const { dayTypes, currency } = await compareDayTypes(store, request);
    const days = await inTurns(typeDays(request, dayTypes, holidays));
    await nextTurn();
    const count = countSavings(request, dayTypes, days);
    const counted = countedComparisons(count);
    const baselineTotal = sumOfSavings(
      counted.map(([each, times]) => [outlayOf(each.baselineTotals), times]),
    );
    const warnings = savingsWarnings(count.dayTypes, days);
    return {
      ...count,
      currency,
      baselineTotal,
      percent: percentSaved(count.saving, baselineTotal),
      ceiling: ceilingOver(counted),
      isSaving: counted.every(([comparison]) => comparison.isSaving || isUnchanged(comparison)),
      holidays,
      datesOutsideFeed: days.flatMap(({ date, outsideFeed }) => (outsideFeed ? date : [])),
      reliable: isReliable(warnings),
      warnings,
      rosters,
    };
  });
}

export async function splitSavings(store: Store, report: SavingsReport): Promise<SavingSplit> {
  const splits: Times<SavingSplit>[] = [];
  for (const [comparison, times] of countedComparisons(report))
    splits.push([await splitSaving(store, comparison), times]);
  return {
    bySchedule: sumOfSavings(splits.map(([{ bySchedule }, times]) => [bySchedule, times])),
    byRules: sumOfSavings(splits.map(([{ byRules }, times]) => [byRules, times])),
    violationCount: splits.reduce((sum, [{ violationCount }]) => sum + violationCount, 0),
  };
}
