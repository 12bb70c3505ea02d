import { Prisma } from "../../db/generated/client.js";
import { BREAK_KINDS } from "../../rules/longest-stretch.js";
import type { RuleName } from "../../rules/rule-names.js";
import type { Store } from "../store.js";

/** Both ends are included. */
export interface Range {
  min?: number | null;
  max?: number | null;
}

const RANGE_COLUMNS = [
  "signOn",
  "signOff",
  "spreadMinutes",
  "workMinutes",
  "drivingMinutes",
  "paidMinutes",
  "overtimeMinutes",
  "nightMinutes",
  "idleMinutes",
  "splits",
  "vehicleChanges",
] as const;

/** A duty must meet every condition that is given. */
export interface DutyFilter extends Partial<Record<(typeof RANGE_COLUMNS)[number], Range | null>> {
  codes?: string[] | null;
  search?: string | null;
  missedWish?: RuleName | null;
  taskCode?: string | null;
  legal?: boolean | null;
  brokenRule?: RuleName | null;
  withinMinutesOfLimit?: number | null;
  marginRule?: RuleName | null;
  doublyCovered?: boolean | null;
  type?: string | null;
  depot?: string | null;
}

/** Each sort key's column or expression. MARGIN depends on the filter. */
const SORT_EXPRESSIONS = {
  POSITION: "position",
  // Shorter first, so that duty 9 comes before duty 10.
  CODE: 'ROW(length(code), code COLLATE "C")',
  TYPE: 'type COLLATE "C"',
  SIGN_ON: '"signOn"',
  SIGN_OFF: '"signOff"',
  SPREAD: '"spreadMinutes"',
  WORK: '"workMinutes"',
  DRIVING: '"drivingMinutes"',
  PAID: '"paidMinutes"',
  OVERTIME: '"overtimeMinutes"',
  NIGHT: '"nightMinutes"',
  IDLE: '"idleMinutes"',
  SPLITS: "splits",
  VEHICLE_CHANGES: '"vehicleChanges"',
  COST: "cost",
  VIOLATIONS: 'cardinality("brokenRules")',
  LONGEST_STRETCH: `(
    SELECT max(length) FROM (
      SELECT starts - lag(ends, 1, "signOn") OVER (ORDER BY starts) AS length FROM (
        SELECT (event->>'start')::int, (event->>'end')::int FROM jsonb_array_elements(timeline) event
        WHERE event->>'kind' IN ('${BREAK_KINDS.join("', '")}')
        UNION ALL SELECT "signOff", "signOff"
      ) breaks (starts, ends)
    ) stretches)`,
} as const;

export type DutySortKey = keyof typeof SORT_EXPRESSIONS | "MARGIN";

export interface DutySelection {
  filter: DutyFilter;
  sortBy: DutySortKey;
  descending: boolean;
  offset: number;
  size: number;
}

function marginOf({ marginRule }: DutyFilter): Prisma.Sql {
  return marginRule ? Prisma.sql`(margins->>${marginRule}::text)::float8` : Prisma.sql`"marginMinutes"`;
}

function when<Value>(value: Value | null | undefined, condition: (value: Value) => Prisma.Sql): Prisma.Sql[] {
  return value === undefined || value === null ? [] : [condition(value)];
}

function missersOf(rule: RuleName): Prisma.Sql {
  return Prisma.sql`SELECT jsonb_array_elements_text(tally->'missedBy')
    FROM jsonb_array_elements(schedules.report->'rules') tally WHERE tally->>'rule' = ${rule}`;
}

function conditionOf(filter: DutyFilter): Prisma.Sql {
  const { sql } = Prisma;
  const doublyCoveredTasks = sql`ARRAY(SELECT jsonb_array_elements(schedules.report->'doublyCovered')->>'task')`;
  const meetsRule = filter.marginRule ? sql`${filter.marginRule} <> ALL("brokenRules")` : sql`legal`;
  const conditions = [
    sql`"scheduleId" = schedules.id`,
    ...when(filter.codes, (codes) => sql`code = ANY(${codes}::text[])`),
    ...when(filter.search, (text) => sql`strpos(lower(code), lower(${text})) > 0`),
    ...when(filter.missedWish, (rule) => sql`code IN (${missersOf(rule)})`),
    ...when(filter.taskCode, (code) => sql`${code} = ANY("taskCodes")`),
    ...when(filter.legal, (legal) => sql`legal = ${legal}`),
    ...when(filter.brokenRule, (rule) => sql`${rule} = ANY("brokenRules")`),
    ...when(
      filter.withinMinutesOfLimit,
      (minutes) => sql`${meetsRule} AND ${marginOf(filter)} <= ${minutes}::float8`,
    ),
    ...when(filter.doublyCovered, (doubly) => sql`("taskCodes" && ${doublyCoveredTasks}) = ${doubly}`),
    ...when(filter.type, (type) => sql`type = ${type}`),
    ...when(filter.depot, (depot) => sql`depot = ${depot}`),
    ...RANGE_COLUMNS.flatMap((name) => {
      const column = Prisma.raw(`"${name}"`);
      return [
        ...when(filter[name]?.min, (min) => sql`${column} >= ${min}::float8`),
        ...when(filter[name]?.max, (max) => sql`${column} <= ${max}::float8`),
      ];
    }),
  ];
  return Prisma.join(conditions, " AND ");
}

export interface SelectedDuties {
  scheduleId: string;
  ids: string[];
  totalCount: number;
}

/** One page of duty ids for each schedule, in one statement. A schedule never changes, so offsets are sound. */
export function selectDuties(
  store: Store,
  scheduleIds: string[],
  selection: DutySelection,
): Promise<SelectedDuties[]> {
  const { filter, sortBy, offset, size } = selection;
  const condition = conditionOf(filter);
  const key = sortBy === "MARGIN" ? marginOf(filter) : Prisma.raw(SORT_EXPRESSIONS[sortBy]);
  const direction = Prisma.raw(selection.descending ? "DESC" : "ASC");
  // A duty that breaks a rule of counts or places can have minutes to spare under all the others.
  const illegalFirst =
    sortBy === "MARGIN" && !filter.marginRule ? Prisma.sql`legal ${direction},` : Prisma.empty;
  return store.$queryRaw`
    SELECT id AS "scheduleId",
      (SELECT count(*)::int FROM duties WHERE ${condition}) AS "totalCount",
      ARRAY(
        SELECT id FROM duties WHERE ${condition}
        ORDER BY ${illegalFirst} ${key} ${direction} NULLS LAST, position OFFSET ${offset} LIMIT ${size}
      ) AS ids
    FROM schedules WHERE id = ANY(${scheduleIds}::text[])`;
}
