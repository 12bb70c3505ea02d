import { WEEKDAYS, type Weekday } from "../../weekdays.js";

export interface DayType {
  name: string;
  weekdays: Weekday[];
  dates: string[];
  holidays: boolean;
  baselineId: string;
  candidateId: string;
}

/** Day types that are not saved live in the address, so a manager who may not save can still share them. */
export function readDayTypes(json: string | null): DayType[] | null {
  try {
    const dayTypes = (JSON.parse(json ?? "") as DayType[]).map((given) => ({
      name: String(given.name),
      weekdays: WEEKDAYS.filter((weekday) => given.weekdays.includes(weekday)),
      dates: given.dates.map(String),
      holidays: given.holidays === true,
      baselineId: String(given.baselineId),
      candidateId: String(given.candidateId),
    }));
    return dayTypes.length > 0 ? dayTypes : null;
  } catch {
    return null;
  }
}

export interface Settings {
  holidayRegion: string | null;
  useFeedCalendar: boolean;
  approvedOnly: boolean;
}

/** All that a plan holds. */
export interface Counting extends Settings {
  dayTypes: DayType[];
  baselineRosterScenarioId?: string | null;
  candidateRosterScenarioId?: string | null;
}

export function readSettings(query: URLSearchParams): Settings {
  return {
    holidayRegion: query.get("holidays"),
    useFeedCalendar: query.get("feed") !== "no",
    approvedOnly: query.get("approved") === "yes",
  };
}

export function writeSettings({
  holidayRegion,
  useFeedCalendar,
  approvedOnly,
}: Settings): Record<string, string | null> {
  return {
    holidays: holidayRegion,
    feed: useFeedCalendar ? null : "no",
    approved: approvedOnly ? "yes" : null,
  };
}

export interface Period {
  year: number;
  /** From 1, or null for the whole year. */
  month: number | null;
}

/** Reads `2027-02` or `2027`. Anything else is the month of `today`. */
export function readPeriod(given: string | null, today: Date): Period {
  const match = /^([12]\d{3})(?:-(0[1-9]|1[0-2]))?$/.exec(given ?? "");
  if (!match) return { year: today.getFullYear(), month: today.getMonth() + 1 };
  return { year: Number(match[1]), month: match[2] ? Number(match[2]) : null };
}

export function writePeriod({ year, month }: Period): string {
  return month ? `${year}-${String(month).padStart(2, "0")}` : String(year);
}

export function datesOf({ year, month }: Period): { from: string; to: string } {
  const iso = (monthIndex: number, day: number): string =>
    new Date(Date.UTC(year, monthIndex, day)).toISOString().slice(0, 10);
  return { from: iso((month ?? 1) - 1, 1), to: iso(month ?? 12, 0) };
}
