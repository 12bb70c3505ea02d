import type { AuditTotals, PayTotal, Saving } from "../../rules/audit-report.js";
import { type Language, payKindTitle } from "../../rules/messages/index.js";
import { writeCsv } from "./csv.js";
import { type ExportedFile, fileStem } from "./exported.js";
import { type Column, type Table, tableOf } from "./table.js";
import { words } from "./words.js";
import { writeWorkbook } from "./workbook.js";

export const TABLE_FORMATS = { CSV: "csv", XLSX: "xlsx" } as const;
export type TableFormat = (typeof TABLE_FORMATS)[keyof typeof TABLE_FORMATS];

interface Side {
  name: string;
  currency: string | null;
}

export interface ExportedComparison {
  baseline: Side;
  candidate: Side;
  baselineTotals: AuditTotals;
  candidateTotals: AuditTotals;
  perDay: Saving;
  warnings: { message: string }[];
}

interface Span {
  dayCount: number;
  saving: Saving;
}

export interface ExportedSavings extends Span {
  from: string;
  to: string;
  currency: string | null;
  payLines: PayTotal[];
  days: { date: string; dayType: string; saving: Saving }[];
  months: (Span & { month: string; datesWithoutDayType: string[] })[];
  dayTypes: (Span & { dayType: { name: string; baseline: Side; candidate: Side } })[];
  datesWithoutDayType: string[];
  warnings: { message: string; dayType: string | null }[];
}

const SAVED: Column<{ saving: Saving | null }>[] = [
  ["savedDuties", "count", ({ saving }) => saving?.duties ?? null],
  ["savedPaid", "decimal", ({ saving }) => saving?.paidMinutes ?? null],
  ["savedOvertime", "decimal", ({ saving }) => saving?.overtimeMinutes ?? null],
  ["savedIdle", "decimal", ({ saving }) => saving?.idleMinutes ?? null],
  ["savedChanges", "count", ({ saving }) => saving?.vehicleChanges ?? null],
  ["savedMoney", "money", ({ saving }) => saving?.money ?? null],
];

const sentences = (warnings: { message: string }[]): string =>
  warnings.map(({ message }) => message).join(" ");

/** One row for the baseline, then one for each candidate with what it saves in a day. */
export async function exportComparisons(
  comparisons: ExportedComparison[],
  format: TableFormat,
  language: Language = "en",
): Promise<ExportedFile> {
  const say = words(language);
  const rows = [
    ...comparisons.slice(0, 1).map(({ baseline, baselineTotals }) => ({
      role: say.baseline,
      side: baseline,
      totals: baselineTotals,
      saving: null,
      warnings: [],
    })),
    ...comparisons.map(({ candidate, candidateTotals, perDay, warnings }) => ({
      role: say.candidate,
      side: candidate,
      totals: candidateTotals,
      saving: perDay,
      warnings,
    })),
  ];
  const table = tableOf(
    "comparison",
    rows,
    [
      ["scenario", "text", ({ side }) => side.name],
      ["side", "text", ({ role }) => role],
      ["duties", "count", ({ totals }) => totals.dutyCount],
      ["paidMinutes", "decimal", ({ totals }) => totals.paidMinutes],
      ["overtimeMinutes", "decimal", ({ totals }) => totals.overtimeMinutes],
      ["idleMinutes", "decimal", ({ totals }) => totals.idleMinutes],
      ["vehicleChanges", "count", ({ totals }) => totals.vehicleChanges],
      ["money", "money", ({ totals }) => totals.money],
      ["currency", "text", ({ side }) => side.currency],
      ["violations", "count", ({ totals }) => totals.violationCount],
      ["uncoveredTasks", "count", ({ totals }) => totals.uncoveredTaskCount],
      ...SAVED,
      ["warnings", "text", ({ warnings }) => sentences(warnings)],
    ],
    language,
  );
  const stem = fileStem(say.comparison).toLowerCase();
  return format === "csv" ? writeCsv(stem, table, language) : writeWorkbook(stem, [table]);
}

/** A date with no day type has a row with no figures, so that it cannot pass for a day that saved nothing. */
function dayTable(savings: ExportedSavings, language: Language): Table {
  const { noDayType } = words(language);
  const uncounted = savings.datesWithoutDayType.map((date) => ({ date, dayType: noDayType, saving: null }));
  return tableOf(
    "days",
    [...savings.days, ...uncounted].sort((a, b) => (a.date < b.date ? -1 : 1)),
    [
      ["date", "text", (day) => day.date],
      ["dayType", "text", (day) => day.dayType],
      ...SAVED,
      ["currency", "text", () => savings.currency],
      [
        "warnings",
        "text",
        (day) => sentences(savings.warnings.filter(({ dayType }) => dayType === day.dayType)),
      ],
    ],
    language,
  );
}

function savingsSheets(savings: ExportedSavings, language: Language): Table[] {
  const dayCounts: Column<Span & { datesWithoutDayType: string[] }>[] = [
    ["daysCounted", "count", (span) => span.dayCount],
    ["daysNotCounted", "count", (span) => span.datesWithoutDayType.length],
  ];
  const summary: Column<ExportedSavings>[] = [
    ["firstDate", "text", (all) => all.from],
    ["lastDate", "text", (all) => all.to],
    ...dayCounts,
    ...SAVED,
    ["currency", "text", (all) => all.currency],
    ["warnings", "text", (all) => sentences(all.warnings)],
  ];
  const dayTypes: Column<ExportedSavings["dayTypes"][number]>[] = [
    ["dayType", "text", ({ dayType }) => dayType.name],
    ["baseline", "text", ({ dayType }) => dayType.baseline.name],
    ["candidate", "text", ({ dayType }) => dayType.candidate.name],
    ["daysCounted", "count", (span) => span.dayCount],
    ...SAVED,
  ];
  const payLines: Column<PayTotal>[] = [
    ["payLine", "text", (line) => payKindTitle(line.kind, language)],
    ["savedPaid", "decimal", (line) => line.paidMinutes],
    ["savedMoney", "money", (line) => line.money],
  ];
  return [
    tableOf("summary", [savings], summary, language),
    tableOf(
      "months",
      savings.months,
      [["month", "text", (span) => span.month], ...dayCounts, ...SAVED],
      language,
    ),
    dayTable(savings, language),
    tableOf("dayTypes", savings.dayTypes, dayTypes, language),
    tableOf("payLines", savings.payLines, payLines, language),
  ];
}

export async function exportSavings(
  savings: ExportedSavings,
  format: TableFormat,
  language: Language = "en",
): Promise<ExportedFile> {
  const stem = `${fileStem(words(language).savings).toLowerCase()}-${savings.from}-${savings.to}`;
  return format === "csv"
    ? writeCsv(stem, dayTable(savings, language), language)
    : writeWorkbook(stem, savingsSheets(savings, language));
}
