import type { QueryConfig, QueryResult } from "pg";
import type { ApiKey, RuleSet, Run, Scenario, Schedule, Timetable } from "./generated/client.js";
import { Prisma } from "./generated/client.js";

/** The rows that nearly every request reads by key. */
export interface KeyedRows {
  api_keys: ApiKey;
  rule_sets: RuleSet;
  runs: Run;
  scenarios: Scenario;
  schedules: Schedule;
  timetables: Timetable;
}
export type KeyedTable = keyof KeyedRows;
export type KeyedRow = KeyedRows[KeyedTable];

export interface RowKey {
  table: KeyedTable;
  key: string;
}

/** Gives each row as Prisma would, in the order asked for, or null where there is none. */
export type FindRows = (wanted: RowKey[]) => Promise<(KeyedRow | null)[]>;

const date = (text: string): Date => new Date(text);
const decimal = (text: string): Prisma.Decimal => new Prisma.Decimal(text);
const RATES = { hourlyRate: decimal, dutyCost: decimal, employerChargesPercent: decimal };

/** The columns that JSON has no type for. The compiler demands one entry for each. */
type Parsers<Row> = {
  [Column in keyof Row as NonNullable<Row[Column]> extends Date | Prisma.Decimal ? Column : never]: (
    text: string,
  ) => Row[Column];
};

interface Table<Row> {
  key: keyof Row & string;
  columns: Record<keyof Row, string>;
  parsers: Parsers<Row>;
}

const TABLES: { [Name in KeyedTable]: Table<KeyedRows[Name]> } = {
  api_keys: {
    key: "hash",
    columns: Prisma.ApiKeyScalarFieldEnum,
    parsers: { createdAt: date, expiresAt: date, revokedAt: date },
  },
  rule_sets: {
    key: "id",
    columns: Prisma.RuleSetScalarFieldEnum,
    parsers: { createdAt: date, archivedAt: date },
  },
  runs: {
    key: "id",
    columns: Prisma.RunScalarFieldEnum,
    parsers: {
      heartbeatAt: date,
      cancelRequestedAt: date,
      createdAt: date,
      startedAt: date,
      finishedAt: date,
    },
  },
  scenarios: {
    key: "id",
    columns: Prisma.ScenarioScalarFieldEnum,
    parsers: { ...RATES, createdAt: date, updatedAt: date, archivedAt: date },
  },
  schedules: {
    key: "id",
    columns: Prisma.ScheduleScalarFieldEnum,
    parsers: { ...RATES, createdAt: date, archivedAt: date },
  },
  timetables: {
    key: "id",
    columns: Prisma.TimetableScalarFieldEnum,
    parsers: { serviceDate: date, createdAt: date, archivedAt: date },
  },
};

function parsersOf(table: KeyedTable): Record<string, (text: string) => unknown> {
  return TABLES[table].parsers;
}

function selectFrom(table: KeyedTable, index: number): string {
  const { key, columns } = TABLES[table];
  // As a JSON number, a long decimal would be rounded.
  const list = Object.values(columns).map(
    (name) => `"${name}"${parsersOf(table)[name] === decimal ? "::text" : ""}`,
  );
  // The subquery hides the keys from the planner, which would otherwise plan anew for each set of them.
  const condition = `"${key}" = ANY((SELECT $${index + 1}::text[])::text[])`;
  return `SELECT '${table}', row_to_json(r) FROM (SELECT ${list.join()} FROM ${table} WHERE ${condition}) r`;
}

/**
 * Reads rows of several tables in one prepared statement. It goes around Prisma, which spends more time on
 * each such look-up than PostgreSQL does.
 */
export function rowFinder(
  query: (statement: QueryConfig & { rowMode: "array" }) => Promise<QueryResult>,
): FindRows {
  const statements = new Map<string, string>();
  return async (wanted) => {
    const tables = [...new Set(wanted.map(({ table }) => table))].sort();
    const name = tables.join();
    const text = statements.get(name) ?? tables.map(selectFrom).join(" UNION ALL ");
    statements.set(name, text);
    const values = tables.map((table) => wanted.filter((each) => each.table === table).map(({ key }) => key));
    const { rows } = await query({ name, text, values, rowMode: "array" });

    const found = new Map<string, KeyedRow>();
    for (const [table, row] of rows) {
      for (const [column, parse] of Object.entries(parsersOf(table))) row[column] &&= parse(row[column]);
      found.set(`${table} ${row[TABLES[table as KeyedTable].key]}`, row);
    }
    return wanted.map(({ table, key }) => found.get(`${table} ${key}`) ?? null);
  };
}
