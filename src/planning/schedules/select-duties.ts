import { Prisma } from "../../db/generated/client.js";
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

function conditionOf(filter: DutyFilter): Prisma.Sql {
  const { sql } = Prisma;
  const doublyCoveredTasks = sql`ARRAY(SELECT jsonb_array_elements(schedules.report->'doublyCovered')->>'task')`;
  const meetsRule = filter.marginRule ? sql`${filter.marginRule} <> ALL("brokenRules")` : sql`legal`;
  const conditions = [
    sql`"scheduleId" = schedules.id`,
    ...when(filter.codes, (codes) => sql`code = ANY(${codes}::text[])`),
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
  return store.$queryRaw`
    SELECT id AS "scheduleId",
      (SELECT count(*)::int FROM duties WHERE ${condition}) AS "totalCount",
      ARRAY(
        SELECT id FROM duties WHERE ${condition}
        ORDER BY ${key} ${direction} NULLS LAST, position OFFSET ${offset} LIMIT ${size}
      ) AS ids
    FROM schedules WHERE id = ANY(${scheduleIds}::text[])`;
}
