import type { DayReason } from "../../calendar/day-types.js";
import type { RosterSaving } from "../../roster/compare-rosters.js";
import type { AuditTotals, PayTotal } from "../../rules/audit-report.js";
import { type Language, payKindTitle } from "../../rules/messages/index.js";
import { messageIn, type Phrase, type Worded } from "../../timetable/phrase.js";
import { writeCsv } from "./csv.js";
import { type ExportedFile, fileStem } from "./exported.js";
import {
  type Basis,
  basisColumns,
  CONDITION_COLUMNS,
  COSTS_SAVED,
  type Conditions,
  type CostedSaving,
} from "./saving-basis.js";
import { type Column, type Table, tableOf } from "./table.js";
import { words } from "./words.js";
import { writeWorkbook } from "./workbook.js";

export const TABLE_FORMATS = { CSV: "csv", XLSX: "xlsx" } as const;
export type TableFormat = (typeof TABLE_FORMATS)[keyof typeof TABLE_FORMATS];

interface Side {
  name: string;
  currency: string | null;
}

export interface ExportedComparison extends Basis {
  baseline: Side;
  candidate: Side;
  baselineTotals: AuditTotals;
  candidateTotals: AuditTotals;
  baselineOutlay: CostedSaving;
  candidateOutlay: CostedSaving;
  baselineConditions: Conditions;
  candidateConditions: Conditions;
  perDay: CostedSaving;
  basis: Phrase;
  warnings: Worded[];
}

interface Span {
  dayCount: number;
  saving: CostedSaving;
}

interface Dated {
  date: string;
  reason: DayReason;
  holiday: string | null;
}

export interface ExportedSavings extends Span, Basis {
  from: string;
  to: string;
  currency: string | null;
  baselineTotal: CostedSaving;
  payLines: PayTotal[];
  days: (Dated & { dayType: string; saving: CostedSaving })[];
  uncountedDays: Dated[];
  months: (Span & { month: string; datesWithoutDayType: string[] })[];
  dayTypes: (Span & { dayType: { name: string }; comparison: ExportedComparison })[];
  datesWithoutDayType: string[];
  datesOutsideFeed: string[];
  warnings: (Worded & { dayType: string | null })[];
  rosters?: {
    isSaving: boolean;
    reliable: boolean;
    comparison: { baseline: Side; candidate: Side; warnings: Worded[] };
    months: { month: string; dayCount: number; saving: RosterSaving }[];
  } | null;
}

const SAVED: Column<{ saving: CostedSaving | null }>[] = [
  ["savedDuties", "count", ({ saving }) => saving?.duties ?? null],
  ["savedPaid", "decimal", ({ saving }) => saving?.paidMinutes ?? null],
  ["savedOvertime", "decimal", ({ saving }) => saving?.overtimeMinutes ?? null],
  ["savedIdle", "decimal", ({ saving }) => saving?.idleMinutes ?? null],
  ["savedChanges", "count", ({ saving }) => saving?.vehicleChanges ?? null],
  ["savedMoney", "money", ({ saving }) => saving?.money ?? null],
];

const sentences = (warnings: Worded[], language: Language): string =>
  warnings.map((warning) => messageIn(warning, language)).join(" ");

/** One row for the baseline, then one for each candidate with what it saves in a day. */
export async function exportComparisons(
  comparisons: ExportedComparison[],
  format: TableFormat,
  language: Language = "en",
): Promise<ExportedFile> {
  const say = words(language);
  const rows = [
    ...comparisons
      .slice(0, 1)
      .map(({ baseline, baselineTotals, baselineOutlay, baselineConditions, basis }) => ({
        role: say.baseline,
        side: baseline,
        totals: baselineTotals,
        outlay: baselineOutlay,
        conditions: baselineConditions,
        saving: null,
        comparison: null,
        basis,
        warnings: [],
      })),
    ...comparisons.map((comparison) => ({
      role: say.candidate,
      side: comparison.candidate,
      totals: comparison.candidateTotals,
      outlay: comparison.candidateOutlay,
      conditions: comparison.candidateConditions,
      saving: comparison.perDay,
      comparison,
      basis: comparison.basis,
      warnings: comparison.warnings,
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
      ["warnings", "text", ({ warnings }) => sentences(warnings, language)],
      ["employerCharges", "money", ({ outlay }) => outlay.employerCharges],
      ["dutyCosts", "money", ({ outlay }) => outlay.dutyCosts],
      ["totalMoney", "money", ({ outlay }) => outlay.totalMoney],
      ...COSTS_SAVED,
      ...basisColumns<(typeof rows)[number]>(
        ({ comparison }) => comparison,
        ({ basis }) => [basis],
        language,
      ),
      ...CONDITION_COLUMNS,
    ],
    language,
  );
  const stem = fileStem(say.comparison).toLowerCase();
  return format === "csv" ? writeCsv(stem, table, language) : writeWorkbook(stem, [table]);
}

/** A date with no day type has a row with no figures, so that it cannot pass for a day that saved nothing. */
function dayTable(savings: ExportedSavings, language: Language): Table {
  const say = words(language);
  const uncounted = savings.uncountedDays.map((day) => ({ ...day, dayType: say.noDayType, saving: null }));
  const comparisons = new Map(savings.dayTypes.map(({ dayType, comparison }) => [dayType.name, comparison]));
  const outside = new Set(savings.datesOutsideFeed);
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
        (day) =>
          sentences(
            savings.warnings.filter(({ dayType }) => dayType === day.dayType),
            language,
          ),
      ],
      ...COSTS_SAVED,
      ["dayReason", "text", (day) => say[day.reason]],
      ["holiday", "text", (day) => day.holiday],
      ["outsideFeed", "text", (day) => (day.saving ? outside.has(day.date) : null)],
      ["basis", "text", (day) => comparisons.get(day.dayType)?.basis[language] ?? null],
      ["isSaving", "text", (day) => comparisons.get(day.dayType)?.isSaving ?? null],
      ["reliable", "text", (day) => comparisons.get(day.dayType)?.reliable ?? null],
    ],
    language,
  );
}

function driverTable({ dayTypes }: ExportedSavings, language: Language): Table {
  const say = words(language);
  const rows = dayTypes.flatMap(({ dayType, comparison }) =>
    (["baseline", "candidate"] as const).map((side) => ({
      dayType: dayType.name,
      side: say[side],
      duties: comparison[`${side}Totals`].dutyCount,
      conditions: comparison[`${side}Conditions`],
    })),
  );
  const columns: Column<(typeof rows)[number]>[] = [
    ["dayType", "text", (row) => row.dayType],
    ["side", "text", (row) => row.side],
    ["duties", "count", (row) => row.duties],
    ...CONDITION_COLUMNS,
  ];
  return tableOf("forDriversSheet", rows, columns, language);
}

function rosterTable(
  { comparison, months, isSaving, reliable }: NonNullable<ExportedSavings["rosters"]>,
  language: Language,
): Table {
  const columns: Column<(typeof months)[number]>[] = [
    ["month", "text", (span) => span.month],
    ["baseline", "text", () => comparison.baseline.name],
    ["candidate", "text", () => comparison.candidate.name],
    ["daysCounted", "count", (span) => span.dayCount],
    ["savedDrivers", "count", ({ saving }) => saving.drivers],
    ["savedPaid", "decimal", ({ saving }) => saving.paidMinutes],
    ["savedWeeklyOvertime", "decimal", ({ saving }) => saving.weeklyOvertimeMinutes],
    ["savedMoney", "money", ({ saving }) => saving.money],
    ["savedTotalMoney", "money", ({ saving }) => saving.totalMoney],
    ["warnings", "text", () => sentences(comparison.warnings, language)],
    ["isSaving", "text", () => isSaving],
    ["reliable", "text", () => reliable],
  ];
  return tableOf("rostersSheet", months, columns, language);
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
    ["warnings", "text", (all) => sentences(all.warnings, language)],
    ...COSTS_SAVED,
    ["baselinePaid", "decimal", (all) => all.baselineTotal.paidMinutes],
    ["baselineMoney", "money", (all) => all.baselineTotal.totalMoney],
    ...basisColumns<ExportedSavings>(
      (all) => all,
      (all) => all.dayTypes.flatMap(({ dayCount, comparison }) => (dayCount > 0 ? comparison.basis : [])),
      language,
    ),
  ];
  const dayTypes: Column<ExportedSavings["dayTypes"][number]>[] = [
    ["dayType", "text", ({ dayType }) => dayType.name],
    ["baseline", "text", ({ comparison }) => comparison.baseline.name],
    ["candidate", "text", ({ comparison }) => comparison.candidate.name],
    ["daysCounted", "count", (span) => span.dayCount],
    ...SAVED,
    ...COSTS_SAVED,
    ["basis", "text", ({ comparison }) => comparison.basis[language]],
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
      [["month", "text", (span) => span.month], ...dayCounts, ...SAVED, ...COSTS_SAVED],
      language,
    ),
    dayTable(savings, language),
    tableOf("dayTypes", savings.dayTypes, dayTypes, language),
    tableOf("payLines", savings.payLines, payLines, language),
    driverTable(savings, language),
    ...(savings.rosters ? [rosterTable(savings.rosters, language)] : []),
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
