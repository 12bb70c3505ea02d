// The columns that say what a saving rests on. They follow the older ones, which keep their places.
import type { Saving } from "../../rules/audit-report.js";
import type { Language } from "../../rules/messages/index.js";
import type { Phrase } from "../../timetable/phrase.js";
import type { Column } from "./table.js";

export interface CostedSaving extends Saving {
  employerCharges: string | null;
  dutyCosts: string | null;
  totalMoney: string | null;
}

export interface Basis {
  isSaving: boolean;
  reliable: boolean;
  percent: number | null;
  split: { bySchedule: CostedSaving; byRules: CostedSaving; violationCount: number };
  ceiling: { paidMinutes: number | null; totalMoney: string | null; givenPreferences: boolean } | null;
}

const CONDITIONS = {
  meanPaidMinutes: "decimal",
  meanSpreadMinutes: "decimal",
  longestSpreadMinutes: "decimal",
  meanUnpaidMinutes: "decimal",
  splitDutyCount: "count",
  nightDutyCount: "count",
  nightMinutes: "decimal",
  meanBreakMinutes: "decimal",
  noBreakDutyCount: "count",
} as const;

export type Conditions = Record<keyof typeof CONDITIONS, number>;

export const COSTS_SAVED: Column<{ saving: CostedSaving | null }>[] = [
  ["savedCharges", "money", ({ saving }) => saving?.employerCharges ?? null],
  ["savedDutyCosts", "money", ({ saving }) => saving?.dutyCosts ?? null],
  ["savedTotalMoney", "money", ({ saving }) => saving?.totalMoney ?? null],
];

export const CONDITION_COLUMNS = (Object.keys(CONDITIONS) as (keyof Conditions)[]).map(
  (key): Column<{ conditions: Conditions }> => [key, CONDITIONS[key], ({ conditions }) => conditions[key]],
);

export function basisColumns<Row>(
  basisOf: (row: Row) => Basis | null,
  sentencesOf: (row: Row) => Phrase[],
  language: Language,
): Column<Row>[] {
  const columns: Column<Basis>[] = [
    ["isSaving", "text", ({ isSaving }) => isSaving],
    ["reliable", "text", ({ reliable }) => reliable],
    ["percentSaved", "decimal", ({ percent }) => percent],
    ["paidBySchedule", "decimal", ({ split }) => split.bySchedule.paidMinutes],
    ["paidByRules", "decimal", ({ split }) => split.byRules.paidMinutes],
    ["moneyBySchedule", "money", ({ split }) => split.bySchedule.totalMoney],
    ["moneyByRules", "money", ({ split }) => split.byRules.totalMoney],
    ["violationsUnderBaseline", "count", ({ split }) => split.violationCount],
    ["paidCeiling", "decimal", ({ ceiling }) => ceiling?.paidMinutes ?? null],
    ["moneyCeiling", "money", ({ ceiling }) => ceiling?.totalMoney ?? null],
    ["ceilingGivenPreferences", "text", ({ ceiling }) => ceiling?.givenPreferences ?? null],
  ];
  return [
    ["basis", "text", (row) => [...new Set(sentencesOf(row).map((text) => text[language]))].join(" ")],
    ...columns.map(
      ([heading, kind, read]): Column<Row> => [
        heading,
        kind,
        (row) => {
          const basis = basisOf(row);
          return basis && read(basis);
        },
      ],
    ),
  ];
}
