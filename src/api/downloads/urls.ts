// Both ends of each download's URL: how the schema writes it, and how its route reads it back.
import { z } from "zod";
import type { DateRange } from "../../calendar/dates.js";
import type { TableFormat } from "../../formats/export/saving-files.js";
import type { ScheduleFile } from "../../formats/export/schedule-files.js";
import type { SavingsRequest } from "../../planning/savings/report-savings.js";
import { isStorableText } from "../../planning/text.js";
import type { Language } from "../../rules/messages/index.js";
import { InputError } from "../../timetable/input-error.js";
import { WEEKDAYS } from "../../weekdays.js";

/** Proxies commonly refuse a request line past 8 KB. */
const LONGEST_URL = 8000;

export interface TableRequest {
  format: TableFormat;
  language: Language;
}

export function url(path: string, query: Record<string, string>, remedy = ""): string {
  const whole = `/downloads/${path}?${new URLSearchParams(query)}`;
  if (whole.length <= LONGEST_URL) return whole;
  const message = `The download's URL would have ${whole.length} characters; the most is ${LONGEST_URL}. ${remedy}`;
  throw new InputError({ code: "URL_TOO_LONG", message });
}

export function scheduleUrl(id: string, file: ScheduleFile, language: Language): string {
  return url(`schedules/${encodeURIComponent(id)}/${file}`, { language });
}

export function cardUrl(scheduleId: string, duty: string, language: Language): string {
  return url(`schedules/${encodeURIComponent(scheduleId)}/card.html`, { duty, language });
}

export function comparisonUrl(
  baseline: string,
  candidates: string[],
  { format, language }: TableRequest,
): string {
  if (candidates.length === 0) {
    throw new InputError({
      code: "MISSING_VALUE",
      message: "Give at least one candidate.",
      field: ["candidateIds"],
    });
  }
  return url(
    `comparison.${format}`,
    { baseline, candidates: candidates.join(), language },
    "Compare fewer at once.",
  );
}

export function savingsUrl(
  {
    from,
    to,
    dayTypes,
    holidayRegion,
    useFeedCalendar,
    approvedOnly,
    baselineRosterScenarioId,
    candidateRosterScenarioId,
  }: SavingsRequest,
  { format, language }: TableRequest,
): string {
  const query = {
    from,
    to,
    dayTypes: JSON.stringify(dayTypes),
    language,
    ...(holidayRegion && { holidayRegion }),
    ...(useFeedCalendar === false && { useFeedCalendar: "false" }),
    ...(approvedOnly && { approvedOnly: "true" }),
    ...(baselineRosterScenarioId && { baselineRosterScenarioId }),
    ...(candidateRosterScenarioId && { candidateRosterScenarioId }),
  };
  return url(`savings.${format}`, query, "Save the day types as a savings plan, and use its downloadUrl.");
}

export function planUrl(id: string, { from, to }: DateRange, { format, language }: TableRequest): string {
  return url(`plans/${encodeURIComponent(id)}/savings.${format}`, { from, to, language });
}

export const text = z.string().refine(isStorableText, "Holds a character that is not text");
export const json = z.string().transform((source, context): unknown => {
  try {
    return JSON.parse(source);
  } catch {
    context.addIssue("Is not JSON");
    return z.NEVER;
  }
});
const dayType = z.object({
  name: text.nullish(),
  weekdays: z.array(z.enum(WEEKDAYS)),
  dates: z.array(z.iso.date()).nullish(),
  holidays: z.boolean().nullish(),
  baselineId: text,
  candidateId: text,
});

export const idParams = z.object({ id: text });
export const languageQuery = z.object({ language: z.enum(["en", "pt-BR"]).default("en") });
export const cardQuery = languageQuery.extend({ duty: text });
export const comparisonQuery = languageQuery.extend({
  baseline: text,
  candidates: text.transform((ids) => ids.split(",")),
});
export const periodQuery = languageQuery.extend({ from: z.iso.date(), to: z.iso.date() });
export const savingsQuery = periodQuery.extend({
  dayTypes: json.pipe(z.array(dayType)),
  holidayRegion: text.optional(),
  useFeedCalendar: z.stringbool().optional(),
  approvedOnly: z.stringbool().optional(),
  baselineRosterScenarioId: text.optional(),
  candidateRosterScenarioId: text.optional(),
});

export function readUrlPart<Part>(shape: z.ZodType<Part>, part: unknown): Part {
  const result = shape.safeParse(part);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.slice(0, 10).map(({ path, message }) => ({
      code: "BAD_REQUEST",
      message: `The URL's ${path.join(".")} cannot be read. ${message}.`,
      field: path.map(String),
    })),
  );
}
