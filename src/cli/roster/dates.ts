import { type Command, InvalidArgumentError } from "commander";
import { checkPeriod, rangeOf } from "../../calendar/dates.js";
import { weekdaysOf } from "../../formats/table/day-types.js";
import type { RosterHoliday, UnrollOptions } from "../../roster/unroll.js";
import { SUNDAY } from "../../rules/roster/days.js";
import { refusal } from "../../timetable/input-error.js";
import { isIsoDate } from "../../timetable/time-of-day.js";
import { listOf } from "../files/arguments.js";
import type { RosterFlags } from "./flags.js";

function isoDate(text: string): string {
  if (isIsoDate(text)) return text;
  throw new InvalidArgumentError("Give a date such as 2027-02-01.");
}

function holiday(text: string): RosterHoliday {
  const [date, day = "Sun"] = text.split("=");
  const weekdays = day.toLowerCase() === "none" ? [null] : weekdaysOf(day);
  if (weekdays?.length !== 1)
    throw new InvalidArgumentError("After = give one weekday, such as Sat, or none.");
  return { date: isoDate(date), runsAs: weekdays[0] };
}

function serviceIds(text: string): string[] {
  const ids = text.split(",").map((id) => id.trim());
  if (ids.includes("") || (ids.length !== 3 && ids.length !== 7))
    throw new InvalidArgumentError("Give three, for weekdays, Saturday and Sunday, or seven.");
  return ids.length === 7 ? ids : [...Array(4).fill(ids[0]), ...ids];
}

export function addDateFlags(command: Command): Command {
  return command
    .option("--month <YYYY-MM>", "lay the roster over this month, and check its dates")
    .option("--from <YYYY-MM-DD>", "or over the dates from this one", isoDate)
    .option("--to <YYYY-MM-DD>", "to this one", isoDate)
    .option(
      "--first-week <YYYY-MM-DD>",
      "when each driver of a rotation works their own line (default: the first)",
      isoDate,
    )
    .option("--holiday-region <code>", "whose public holidays run Sunday's duties, such as BR-SP")
    .option(
      "--holiday <date[=day]>",
      "dates that run Sunday's duties, another day's, or none",
      listOf(holiday),
    )
    .option("--service-ids <ids>", "for TODS: the service_id of weekdays, Saturday and Sunday", serviceIds);
}

export async function unrollOptionsOf(flags: RosterFlags): Promise<UnrollOptions | null> {
  const { month, from, to, firstWeek, holidayRegion, holiday = [] } = flags;
  if ((month ?? from ?? to) === undefined) {
    if (firstWeek || holidayRegion || holiday.length > 0)
      throw refusal("BAD_USAGE", "--first-week and holidays need --month, or --from and --to.");
    return null;
  }
  const range = rangeOf({ month, from, to });
  checkPeriod(range);
  const listed = holidayRegion
    ? await (await import("../../calendar/holidays.js")).publicHolidays(holidayRegion, range)
    : [];
  return {
    ...range,
    firstWeek,
    holidays: [...listed.map((each) => ({ ...each, runsAs: SUNDAY })), ...holiday],
  };
}
