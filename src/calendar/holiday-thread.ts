// Loading date-holidays, or working out a lunar calendar, would hold a server's event loop for too long.
import { parentPort, workerData } from "node:worker_threads";
import Holidays from "date-holidays";
import { addDays } from "./dates.js";
import type { Holiday, HolidayAnswer, HolidayJob, HolidayRegion } from "./holidays.js";

const HOUR_MILLISECONDS = 3_600_000;

/** Each with the library's own keys. */
function regionsUnder(
  library: Holidays,
  keys: string[],
  names: string[],
): (HolidayRegion & { keys: string[] })[] {
  if (keys.length === 3) return [];
  return Object.entries(library.query(keys[0], keys[1], "en") ?? {}).flatMap(([key, name]) => {
    const path = [...keys, key];
    const titles = [...names, name];
    const region = { code: path.join("-").toUpperCase(), name: titles.join(", "), keys: path };
    return [region, ...regionsUnder(library, path, titles)];
  });
}

/** Whole days only. A day that begins at the sunset before counts as the date that it mostly covers. */
function holidaysOf(library: Holidays, year: number): Holiday[] {
  return library.getHolidays(year).flatMap(({ date, start, end, name }) => {
    const days = Math.floor(((end.getTime() - start.getTime()) / HOUR_MILLISECONDS + 6) / 24);
    return Array.from({ length: days }, (_, day) => ({ date: addDays(date.slice(0, 10), day), name }));
  });
}

function answer({ region, years }: HolidayJob): HolidayAnswer {
  const regions = regionsUnder(new Holidays(), [], []);
  const [country, state, town] = regions.find(({ code }) => code === region)?.keys ?? [];
  const library = country ? new Holidays({ country, state, region: town }, { types: ["public"] }) : null;
  return {
    regions: regions.map(({ code, name }) => ({ code, name })),
    years: library ? years.map((year) => [year, holidaysOf(library, year)]) : [],
  };
}

parentPort?.postMessage(answer(workerData));
