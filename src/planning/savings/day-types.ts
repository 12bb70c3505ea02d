import type { CalendarDate } from "../../calendar/dates.js";
import { type Claim, defaultDayTypeName } from "../../calendar/day-types.js";
import type { FeedCalendar } from "../../calendar/feed-calendar.js";
import type { Scenario, Timetable } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { checkedName } from "../names.js";

export interface DayTypeRequest {
  name?: string | null;
  weekdays: Weekday[];
  dates?: CalendarDate[] | null;
  holidays?: boolean | null;
  baselineId: string;
  candidateId: string;
}

export interface SavingsSettings {
  holidayRegion?: string | null;
  /** Absent: true. */
  useFeedCalendar?: boolean | null;
  approvedOnly?: boolean | null;
  baselineRosterScenarioId?: string | null;
  candidateRosterScenarioId?: string | null;
}

export interface NamedDayType extends Claim {
  baselineId: string;
  candidateId: string;
}

/** With a name, and with its weekdays and dates in order and each once. */
export function namedDayType(request: DayTypeRequest, index = 0): NamedDayType {
  const { name, weekdays, dates, baselineId, candidateId } = request;
  const holidays = request.holidays ?? false;
  return {
    name:
      name == null
        ? defaultDayTypeName(weekdays, holidays)
        : checkedName(name, ["dayTypes", String(index), "name"]),
    weekdays: WEEKDAYS.filter((weekday) => weekdays.includes(weekday)),
    dates: [...new Set(dates)].sort(),
    holidays,
    baselineId,
    candidateId,
  };
}

/** Each scenario that the day types name, with the path to where they do. */
export function scenarioUses(dayTypes: NamedDayType[]): { id: string; field: string[] }[] {
  return dayTypes.flatMap((dayType, index) =>
    (["baselineId", "candidateId"] as const).map((key) => ({
      id: dayType[key],
      field: ["dayTypes", String(index), key],
    })),
  );
}

/** The currency of all the scenarios that have a rate. `scenarioAt` may refuse one, at the path it is given. */
export function checkOneCurrency(
  dayTypes: NamedDayType[],
  scenarioAt: (id: string, field: string[]) => Scenario,
): string | null {
  const paid = scenarioUses(dayTypes)
    .map(({ id, field }) => ({ ...scenarioAt(id, field), field }))
    .filter((scenario) => scenario.hourlyRate !== null);
  const odd = paid.find((scenario) => scenario.currency !== paid[0].currency);
  if (!odd) return paid[0]?.currency ?? null;
  const [one, other] = [paid[0], odd].map(
    ({ name, currency }) => `"${name}" is paid in ${currency ?? "no stated currency"}`,
  );
  const message = `Savings cannot add up two currencies: ${one}, and ${other}.`;
  throw new InputError({ code: "MIXED_CURRENCIES", message, field: odd.field });
}

/** That of the first of a day type's scenarios that comes from a feed. */
export function calendarOf(
  scenarios: { timetable: Pick<Timetable, "calendar"> }[],
  { useFeedCalendar }: SavingsSettings,
): FeedCalendar | null {
  if (useFeedCalendar === false) return null;
  return (scenarios.map(({ timetable }) => timetable.calendar).find(Boolean) ?? null) as FeedCalendar | null;
}

export function checkHolidayRegion(dayTypes: DayTypeRequest[], { holidayRegion }: SavingsSettings): void {
  if (holidayRegion || !dayTypes.some(({ holidays }) => holidays)) return;
  const message = "A day type takes the public holidays, so say whose they are, such as BR-SP or US-CA.";
  throw new InputError({ code: "MISSING_VALUE", message, field: ["holidayRegion"] });
}
