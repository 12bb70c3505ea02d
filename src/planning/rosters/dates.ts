// A stored roster on real dates.
import { type CalendarDate, checkPeriod, type Period, rangeOf } from "../../calendar/dates.js";
import { publicHolidays } from "../../calendar/holidays.js";
import { checkLimit } from "../../limits.js";
import { type UnrolledRoster, unrollRoster } from "../../roster/unroll.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { readHeavily, type Store } from "../store.js";
import { findRoster, findRosterScenario } from "./current-roster.js";
import { loadWorkOf } from "./load-week.js";
import { loadLines, loadRulesOf } from "./store-roster.js";

export interface DatesRequest extends Period {
  firstWeek?: CalendarDate | null;
  holidayRegion?: string | null;
  /** Absent: Sunday. */
  holidaysRunAs?: Weekday | null;
  /** They take the place of the region's on the same dates. */
  holidays?:
    | { date: CalendarDate; name?: string | null; runsAs?: Weekday | null; noService?: boolean | null }[]
    | null;
}

export async function rosterOnDates(
  store: Store,
  rosterId: string,
  request: DatesRequest,
): Promise<UnrolledRoster> {
  const range = rangeOf(request);
  const dayCount = checkPeriod(range);
  const usual = request.holidaysRunAs ?? "SUNDAY";
  const regional: DatesRequest["holidays"] = request.holidayRegion
    ? await publicHolidays(request.holidayRegion, range)
    : [];
  const byDate = new Map(
    [...regional, ...(request.holidays ?? [])].map((holiday) => [holiday.date, holiday]),
  );
  const holidays = [...byDate.values()].map(({ date, name, runsAs, noService }) => ({
    date,
    name: name ?? undefined,
    runsAs: noService ? null : WEEKDAYS.indexOf(runsAs ?? usual),
  }));
  return readHeavily(store, async () => {
    const scenario = await findRosterScenario(store, (await findRoster(store, rosterId, ["id"])).scenarioId);
    const lines = await loadLines(store, rosterId);
    checkLimit("driverDays", lines.length * dayCount, "days of drivers in an unrolled roster", ["to"]);
    return unrollRoster(
      await loadWorkOf(store, scenario),
      await loadRulesOf(store, scenario),
      { rotating: scenario.rotating, lines },
      { ...range, firstWeek: request.firstWeek ?? undefined, holidays },
    );
  });
}
