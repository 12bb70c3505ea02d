import type { AuditTotals, PayTotal, Saving } from "../../rules/audit-report.js";
import { PAY_KINDS } from "../../rules/verdict.js";
import { groupBy } from "../../timetable/collections.js";
import { moneySaved, savingBetween, sumOfSavings } from "../saving.js";
import { type CalendarDate, type Claim, type DateRange, datesIn, dayTypeLookup } from "./calendar.js";

/** A schedule's figures for one day. */
export interface Figures {
  totals: AuditTotals;
  pay: PayTotal[];
}

export interface PricedDayType extends Claim {
  baseline: Figures;
  candidate: Figures;
}

/** Several days together. Its pay lines add up to its saving. */
export interface SpanSaving {
  dayCount: number;
  saving: Saving;
  payLines: PayTotal[];
}

export interface DaySaving {
  date: CalendarDate;
  dayType: string;
  saving: Saving;
  payLines: PayTotal[];
}

export interface MonthSaving extends SpanSaving {
  month: string;
  datesWithoutDayType: CalendarDate[];
}

export interface DayTypeSaving<DayType> extends SpanSaving {
  dayType: DayType;
  perDay: Saving;
}

export interface SavingsCount<DayType> extends SpanSaving, DateRange {
  days: DaySaving[];
  months: MonthSaving[];
  dayTypes: DayTypeSaving<DayType>[];
  datesWithoutDayType: CalendarDate[];
}

type Amount = Omit<PayTotal, "kind">;
type DayFigures = Pick<DaySaving, "saving" | "payLines">;

function sumOfAmounts(amounts: Amount[]): Amount {
  const nothingElse = { duties: 0, overtimeMinutes: 0, idleMinutes: 0, vehicleChanges: 0 };
  const { paidMinutes, money } = sumOfSavings(amounts.map((amount) => ({ ...nothingElse, ...amount })));
  return { paidMinutes, money };
}

function figuresOf({ baseline, candidate }: PricedDayType, withMoney: boolean): DayFigures {
  const payLines = PAY_KINDS.flatMap((kind) => {
    const [was, is] = [baseline, candidate].map((side) => side.pay.find((line) => line.kind === kind));
    if (!was && !is) return [];
    const paidMinutes = (was?.paidMinutes ?? 0) - (is?.paidMinutes ?? 0);
    const money = withMoney ? moneySaved(was?.money ?? "0", is?.money ?? "0") : null;
    return [{ kind, ...sumOfAmounts([{ paidMinutes, money }]) }];
  });
  return { saving: savingBetween(baseline.totals, candidate.totals), payLines };
}

function spanOf(days: DayFigures[]): SpanSaving {
  const saving = sumOfSavings(days.map((day) => day.saving));
  const lines = groupBy(
    days.flatMap((day) => day.payLines),
    (line) => line.kind,
  );
  const payLines = PAY_KINDS.filter((kind) => lines.has(kind)).map((kind) => {
    const { paidMinutes, money } = sumOfAmounts(lines.get(kind) ?? []);
    // Money for only some of the days would pass for the whole.
    return { kind, paidMinutes, money: saving.money === null ? null : money };
  });
  return { dayCount: days.length, saving, payLines };
}

/** Gives each real date its day type's saving, and adds them up by month, by day type and in all. */
export function countSavings<DayType extends PricedDayType>(
  range: DateRange,
  dayTypes: DayType[],
): SavingsCount<DayType> {
  const dayTypeOn = dayTypeLookup(dayTypes);
  const dates = datesIn(range);
  const datesOf = groupBy(dates, dayTypeOn);
  const parts = dayTypes.map((dayType) => {
    const withMoney = dayType.baseline.totals.money !== null && dayType.candidate.totals.money !== null;
    const figures = figuresOf(dayType, withMoney);
    const days = (datesOf.get(dayType) ?? []).map((date) => ({ date, dayType: dayType.name, ...figures }));
    return { days, summary: { dayType, perDay: figures.saving, ...spanOf(days) } };
  });
  const days = parts.flatMap((part) => part.days).sort((a, b) => (a.date < b.date ? -1 : 1));
  const datesWithoutDayType = datesOf.get(undefined) ?? [];
  const monthOf = (date: CalendarDate): string => date.slice(0, 7);
  const counted = groupBy(days, (day) => monthOf(day.date));
  const uncounted = groupBy(datesWithoutDayType, monthOf);
  const months = [...new Set(dates.map(monthOf))].map((month) => ({
    month,
    datesWithoutDayType: uncounted.get(month) ?? [],
    ...spanOf(counted.get(month) ?? []),
  }));
  return {
    from: range.from,
    to: range.to,
    ...spanOf(days),
    days,
    months,
    dayTypes: parts.map((part) => part.summary),
    datesWithoutDayType,
  };
}
