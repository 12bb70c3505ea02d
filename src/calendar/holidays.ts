// Public holidays, from the date-holidays package.
import { once } from "node:events";
import { startThread } from "../solver/threads/start-thread.js";
import { refusal } from "../timetable/input-error.js";
import { firstFew, quoted, say } from "../timetable/phrase.js";
import { type CalendarDate, checkPeriod, type DateRange } from "./dates.js";

export interface Holiday {
  date: CalendarDate;
  /** In the region's own language. */
  name: string;
}

export interface HolidayRegion {
  /** A country, then perhaps a state and a town: BR, BR-SP or BR-SP-SP. */
  code: string;
  name: string;
}

export interface HolidayJob {
  region: string | null;
  years: number[];
}

export interface HolidayAnswer {
  regions: HolidayRegion[];
  years: [year: number, holidays: Holiday[]][];
}

/** The years for which the package knows all its calendars. The Islamic one is the first to end. */
const [FIRST_YEAR, LAST_YEAR] = [1970, 2080];
const MOST_YEARS_KEPT = 2_000;

const kept = new Map<string, Holiday[]>();
let regions: HolidayRegion[] | undefined;
let lastJob: Promise<unknown> = Promise.resolve();

/** One thread at a time, and none if what is kept will do. */
async function lookUp(region: string | null, years: number[]): Promise<Holiday[]> {
  const keyOf = (year: number): string => `${region} ${year}`;
  const isKept = (): boolean => regions !== undefined && years.every((year) => kept.has(keyOf(year)));
  const read = (): Holiday[] => years.flatMap((year) => kept.get(keyOf(year)) ?? []);
  if (isKept()) return read();
  const job = lastJob.then(async () => {
    if (isKept()) return read();
    const thread = startThread(new URL("./holiday-thread.js", import.meta.url), { region, years });
    const [answer] = (await once(thread, "message")) as [HolidayAnswer];
    regions = answer.regions;
    if (kept.size > MOST_YEARS_KEPT) kept.clear();
    for (const [year, holidays] of answer.years) kept.set(keyOf(year), holidays);
    return read();
  });
  lastJob = job.catch(() => {});
  return job;
}

export async function holidayRegions(): Promise<HolidayRegion[]> {
  await lookUp(null, []);
  return regions ?? [];
}

/** The region's code as `holidayRegions` writes it. The package itself would take an unknown state for its country. */
export async function checkedRegion(given: string, field = ["holidayRegion"]): Promise<string> {
  const code = given.trim().toUpperCase();
  const codes = (await holidayRegions()).map((region) => region.code);
  if (codes.includes(code)) return code;
  const near = codes.filter((known) => known.split("-")[0] === code.split("-")[0]);
  const message = say(
    "No public holidays are known for {given}. Give a country, perhaps with a state, such as {near}.",
    "Não há feriados conhecidos para {given}. Informe um país, com ou sem o estado, como {near}.",
    { given: quoted(given), near: firstFew(near.length > 0 ? near : ["BR", "BR-SP", "US-CA"], 30) },
  );
  throw refusal("UNKNOWN_REGION", message, field);
}

/** The public holidays that take a whole day, and the days given in their place: in order, each date once. */
export async function publicHolidays(
  region: string,
  range: DateRange,
  field = ["holidayRegion"],
): Promise<Holiday[]> {
  checkPeriod(range);
  const [first, last] = [range.from, range.to].map((date) => Number(date.slice(0, 4)));
  if (first < FIRST_YEAR || last > LAST_YEAR) {
    const message = say(
      "Public holidays are known from {first} to {last} only.",
      "Os feriados só são conhecidos de {first} a {last}.",
      { first: FIRST_YEAR, last: LAST_YEAR },
    );
    throw refusal("INVALID_PERIOD", message, field);
  }
  // The year before may end in a holiday of several days.
  const years = Array.from({ length: last - first + 2 }, (_, index) => first - 1 + index);
  const all = await lookUp(await checkedRegion(region, field), years);
  const within = all.filter(({ date }) => date >= range.from && date <= range.to);
  const byDate = new Map(within.toReversed().map((holiday) => [holiday.date, holiday]));
  return [...byDate.values()].sort((a, b) => a.date.localeCompare(b.date));
}
