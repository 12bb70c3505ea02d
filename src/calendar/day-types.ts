// Which kind of day a date is: by a planner's list, by a feed's calendar, as a holiday, or by its weekday.
import { checkLimit } from "../limits.js";
import { type Fault, InputError } from "../timetable/input-error.js";
import { WEEKDAYS, type Weekday } from "../weekdays.js";
import { type CalendarDate, weekdayOf } from "./dates.js";
import { type FeedCalendar, type Likeness, likenessLookup } from "./feed-calendar.js";
import type { Holiday } from "./holidays.js";

/** The dates that a day type claims. */
export interface Claim {
  name: string;
  weekdays: Weekday[];
  /** These are its own whatever else is said of them. */
  dates: CalendarDate[];
  /** It takes the public holidays. If no day type does, they go with the Sundays. */
  holidays?: boolean;
  /** Of the timetable that it runs. */
  calendar?: FeedCalendar | null;
}

/** Why a date has its day type or, for the last three, has none. */
export type DayReason =
  | "LISTED"
  | "FEED"
  | "SIMILAR_SERVICE"
  | "HOLIDAY"
  | "WEEKDAY"
  | "UNCLAIMED"
  | "NO_SERVICE"
  | "OTHER_SERVICE";

export interface TypedDay<DayType> {
  date: CalendarDate;
  dayType: DayType | null;
  reason: DayReason;
  /** The public holiday's name. */
  holiday: string | null;
  /** Its day type's feed does not reach this date. */
  outsideFeed: boolean;
}

const MAX_DAY_TYPES = 50;

function weekdayName(weekday: Weekday): string {
  return weekday[0] + weekday.slice(1).toLowerCase();
}

/** A name for a day type that was given none: "Monday-Friday", "Saturday, Sunday" or "Listed dates". */
export function defaultDayTypeName(weekdays: Weekday[], holidays = false): string {
  const names = WEEKDAYS.filter((weekday) => weekdays.includes(weekday)).map(weekdayName);
  if (names.length === 0) return holidays ? "Holidays" : "Listed dates";
  const unbroken = WEEKDAYS.map(weekdayName).join().includes(names.join());
  return unbroken && names.length > 2 ? `${names[0]}-${names.at(-1)}` : names.join(", ");
}

function claimsNothing({ weekdays, dates, holidays }: Claim): boolean {
  return weekdays.length + dates.length === 0 && !holidays;
}

/** The owner of each weekday, each listed date and "holidays". Refuses day types that clash or are empty. */
export function checkClaims<DayType extends Claim>(
  dayTypes: DayType[],
  allowEmpty = false,
): Map<string, DayType> {
  if (dayTypes.length === 0 || dayTypes.length > MAX_DAY_TYPES) {
    const message = `Give 1 to ${MAX_DAY_TYPES} day types, not ${dayTypes.length}.`;
    throw new InputError({ code: "INVALID_DAY_TYPE", message, field: ["dayTypes"] });
  }
  const owners = new Map<string, DayType>();
  const faults: Fault[] = [];
  for (const [index, dayType] of dayTypes.entries()) {
    const at = ["dayTypes", String(index)];
    const claim = (day: string, shown: string, field: string): void => {
      const owner = owners.get(day) ?? dayType;
      owners.set(day, owner);
      if (owner === dayType) return;
      const message = `Day types "${owner.name}" and "${dayType.name}" both claim ${shown}.`;
      faults.push({ code: "DAY_TYPE_CLASH", message, field: [...at, field] });
    };
    if (claimsNothing(dayType) && !dayType.calendar && !allowEmpty) {
      const message = `Day type "${dayType.name}" has no weekdays and no dates, and no feed's calendar to take them from.`;
      faults.push({ code: "INVALID_DAY_TYPE", message, field: [...at, "weekdays"] });
    }
    checkLimit("dateRangeDays", dayType.dates.length, "dates in a day type", [...at, "dates"]);
    for (const weekday of dayType.weekdays) claim(weekday, `${weekdayName(weekday)}s`, "weekdays");
    for (const date of dayType.dates) claim(date, date, "dates");
    if (dayType.holidays) claim("holidays", "the public holidays", "holidays");
  }
  if (faults.length > 0) throw new InputError(faults);
  return owners;
}

/**
 * A listed date wins. Then a feed, which knows its own holidays, wins wherever it reaches; then a public holiday;
 * then the weekday. A weekday that nobody claims is left to the day types that have only a feed to go by.
 */
export function dayTypeLookup<DayType extends Claim>(
  dayTypes: DayType[],
  holidays: Holiday[] = [],
): (date: CalendarDate) => TypedDay<DayType> {
  const owners = checkClaims(dayTypes);
  const holidayNames = new Map(holidays.map(({ date, name }) => [date, name]));
  const ofHolidays = owners.get("holidays") ?? owners.get("SUNDAY");
  const feedOnly = dayTypes.filter(claimsNothing);
  const feeds = new Map<FeedCalendar, (date: CalendarDate) => Likeness>();

  return (date) => {
    const holiday = holidayNames.get(date) ?? null;
    const likeness = ({ calendar }: DayType): Likeness | undefined => {
      if (!calendar) return undefined;
      if (!feeds.has(calendar)) feeds.set(calendar, likenessLookup(calendar));
      return feeds.get(calendar)?.(date);
    };
    const day = (dayType: DayType | undefined, reason: DayReason): TypedDay<DayType> => ({
      date,
      dayType: dayType ?? null,
      reason,
      holiday,
      outsideFeed: dayType !== undefined && likeness(dayType) === "OUTSIDE",
    });
    if (owners.has(date)) return day(owners.get(date), "LISTED");

    const ofWeekday = owners.get(weekdayOf(date));
    const usual = holiday === null ? ofWeekday : ofHolidays;
    const claimants = [usual, ofWeekday].flatMap((dayType) => dayType ?? []);
    const candidates = [...claimants, ...(claimants.length > 0 ? dayTypes : feedOnly)];
    const running = (wanted: Likeness): DayType | undefined =>
      candidates.find((dayType) => likeness(dayType) === wanted);
    const same = running("SAME");
    if (same) return day(same, "FEED");

    const said = (usual ? [usual] : candidates).map(likeness).find((each) => each && each !== "OUTSIDE");
    if (!said && !usual) return day(undefined, "UNCLAIMED");
    if (!said) return day(usual, holiday === null ? "WEEKDAY" : "HOLIDAY");
    if (said === "NONE") return day(undefined, "NO_SERVICE");
    const similar = running("SIMILAR");
    return day(similar, similar ? "SIMILAR_SERVICE" : "OTHER_SERVICE");
  };
}
