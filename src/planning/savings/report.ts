import { type CalendarDate, type DateRange, datesIn } from "../../calendar/dates.js";
import { type Claim, type DayReason, dayTypeLookup, type TypedDay } from "../../calendar/day-types.js";
import type { PayTotal } from "../../rules/audit-report.js";
import { PAY_KINDS } from "../../rules/verdict.js";
import { groupBy } from "../../timetable/collections.js";
import type { CostedTotals } from "../costs.js";
import {
  type CostedSaving,
  savingBetween,
  sumOfMoney,
  sumOfNumbers,
  sumOfSavings,
  type Times,
} from "../saving.js";

/** A schedule's figures for one day. */
export interface Figures {
  totals: CostedTotals;
  pay: PayTotal[];
}

export interface PricedDayType extends Claim {
  baseline: Figures;
  candidate: Figures;
}

/** Several days together. Its pay lines add up to its saving. */
export interface SpanSaving {
  dayCount: number;
  saving: CostedSaving;
  payLines: PayTotal[];
}

export interface DaySaving {
  date: CalendarDate;
  dayType: string;
  reason: DayReason;
  holiday: string | null;
  saving: CostedSaving;
  payLines: PayTotal[];
}

export interface MonthSaving extends SpanSaving {
  month: string;
  datesWithoutDayType: CalendarDate[];
}

export interface DayTypeSaving<DayType> extends SpanSaving {
  dayType: DayType;
  perDay: CostedSaving;
}

export interface SavingsCount<DayType> extends SpanSaving, DateRange {
  days: DaySaving[];
  uncountedDays: TypedDay<DayType>[];
  months: MonthSaving[];
  dayTypes: DayTypeSaving<DayType>[];
  datesWithoutDayType: CalendarDate[];
}

type DayFigures = Pick<DaySaving, "saving" | "payLines">;

/** The lines of each kind that occurs, added up. Money for only some of them would pass for the whole. */
function sumOfLines(terms: Times<PayTotal[]>[], withMoney: boolean): PayTotal[] {
  const byKind = groupBy(
    terms.flatMap(([lines, times]) => lines.map((line): Times<PayTotal> => [line, times])),
    ([line]) => line.kind,
  );
  return PAY_KINDS.flatMap((kind) => {
    const lines = byKind.get(kind);
    if (!lines) return [];
    const paidMinutes = sumOfNumbers(lines.map(([line, times]) => [line.paidMinutes, times]));
    const money = withMoney ? sumOfMoney(lines.map(([line, times]) => [line.money, times])) : null;
    return { kind, paidMinutes, money };
  });
}

function figuresOf({ baseline, candidate }: PricedDayType): DayFigures {
  const saving = savingBetween(baseline.totals, candidate.totals);
  const sides: Times<PayTotal[]>[] = [
    [baseline.pay, 1],
    [candidate.pay, -1],
  ];
  return { saving, payLines: sumOfLines(sides, saving.money !== null) };
}

/** Its sums are made when first read: ten years have 120 months, and most readers want none of them. */
function spanOf<Rest extends object>(days: Times<DayFigures>[], rest: Rest): SpanSaving & Rest {
  const counted = days.filter(([, times]) => times > 0);
  let saving: CostedSaving | undefined;
  return {
    ...rest,
    dayCount: sumOfNumbers(counted.map(([, times]) => [1, times])),
    get saving() {
      saving ??= sumOfSavings(counted.map(([day, times]) => [day.saving, times]));
      return saving;
    },
    get payLines() {
      return sumOfLines(
        counted.map(([day, times]) => [day.payLines, times]),
        this.saving.money !== null,
      );
    },
  };
}

/** Gives each real date its day type's saving, and adds them up by month, by day type and in all. */
export function countSavings<DayType extends PricedDayType>(
  range: DateRange,
  dayTypes: DayType[],
  dated: TypedDay<DayType>[] = datesIn(range).map(dayTypeLookup(dayTypes)),
): SavingsCount<DayType> {
  const figures = new Map(dayTypes.map((dayType) => [dayType, figuresOf(dayType)]));
  const figuresFor = (dayType: DayType): DayFigures => figures.get(dayType) as DayFigures;
  const tally = (
    part: typeof dated,
  ): { counts: Times<DayFigures>[]; datesWithoutDayType: CalendarDate[] } => {
    const groups = groupBy(part, (day) => day.dayType);
    return {
      counts: dayTypes.map((dayType) => [figuresFor(dayType), groups.get(dayType)?.length ?? 0]),
      datesWithoutDayType: (groups.get(null) ?? []).map((day) => day.date),
    };
  };
  const all = tally(dated);
  return spanOf(all.counts, {
    from: range.from,
    to: range.to,
    datesWithoutDayType: all.datesWithoutDayType,
    uncountedDays: dated.filter(({ dayType }) => dayType === null),
    days: dated.flatMap(({ date, dayType, reason, holiday }) =>
      dayType ? { date, dayType: dayType.name, reason, holiday, ...figuresFor(dayType) } : [],
    ),
    months: [...groupBy(dated, (day) => day.date.slice(0, 7))].map(([month, part]) => {
      const { counts, datesWithoutDayType } = tally(part);
      return spanOf(counts, { month, datesWithoutDayType });
    }),
    dayTypes: dayTypes.map((dayType, index) =>
      spanOf([all.counts[index]], { dayType, perDay: figuresFor(dayType).saving }),
    ),
  });
}
