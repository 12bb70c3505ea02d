// Both ends of a roster's download: how the schema writes its URL, and how its route reads that back.
import { z } from "zod";
import { checkPeriod, rangeOf } from "../../calendar/dates.js";
import { ROSTER_FILES, type RosterFormat, showsDates } from "../../formats/roster/export-roster.js";
import type { DatesRequest } from "../../planning/rosters/dates.js";
import type { Language } from "../../rules/messages/index.js";
import { InputError } from "../../timetable/input-error.js";
import { WEEKDAYS } from "../../weekdays.js";
import { json, languageQuery, text, url } from "./urls.js";

export function rosterUrl(
  id: string,
  file: RosterFormat,
  language: Language,
  dates?: DatesRequest | null,
): string {
  const path = `rosters/${encodeURIComponent(id)}/${ROSTER_FILES[file]}`;
  if (!showsDates(file)) return url(path, { language });
  if (!dates)
    throw new InputError({ code: "MISSING_VALUE", message: `${file} needs dates.`, field: ["dates"] });
  const { month: _month, year: _year, ...rest } = dates;
  const range = rangeOf(dates);
  checkPeriod(range);
  const given = JSON.stringify({ ...rest, ...range }, (_, value) => value ?? undefined);
  return url(path, { dates: given, language }, "List fewer holidays.");
}

const weekday = z.enum(WEEKDAYS);
const holiday = z.object({
  date: z.iso.date(),
  name: text.optional(),
  runsAs: weekday.optional(),
  noService: z.boolean().optional(),
});

export const rosterDatesQuery = languageQuery.extend({
  dates: json.pipe(
    z.object({
      from: z.iso.date(),
      to: z.iso.date(),
      firstWeek: z.iso.date().optional(),
      holidayRegion: text.optional(),
      holidaysRunAs: weekday.optional(),
      holidays: z.array(holiday).optional(),
    }),
  ),
});
