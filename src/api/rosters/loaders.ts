import type * as Row from "../../db/generated/client.js";
import { daysOfWeeks, weekIfReady } from "../../planning/rosters/load-week.js";
import { auditedLineOf } from "../../planning/rosters/store-roster.js";
import { membersOfSweeps } from "../../planning/rosters/sweeps.js";
import type { AuditedLine } from "../../roster/audit-report.js";
import type { Week, WeekDuty } from "../../roster/week.js";
import { groupBy } from "../../timetable/collections.js";
import { type ChildPager, defineChildPager, NOT_ARCHIVED } from "../child-pages.js";
import type { Context } from "../context.js";
import { defineGroupLoader, defineLoader, defineRowLoader, type Loader, mustLoad } from "../loaders.js";
import { runById } from "../runs/loaders.js";

export const weekById: Loader<Row.Week | null> = defineRowLoader(({ db }, ids) =>
  db.week.findMany({ where: { id: { in: ids } } }),
);

export const rosterScenarioById: Loader<Row.RosterScenario | null> = defineRowLoader(({ db }, ids) =>
  db.rosterScenario.findMany({ where: { id: { in: ids } } }),
);

export const rosterById: Loader<Row.Roster | null> = defineRowLoader(({ db }, ids) =>
  db.roster.findMany({ where: { id: { in: ids } } }),
);

export const rosterSweepById: Loader<Row.RosterSweep | null> = defineRowLoader(({ db }, ids) =>
  db.rosterSweep.findMany({ where: { id: { in: ids } } }),
);

export const daysOfWeek: Loader<Row.WeekDay[]> = defineGroupLoader(
  ({ db }, ids) => daysOfWeeks(db, ids),
  (day) => day.weekId,
);

export const dutiesOfWeek: Loader<Week | null> = defineLoader(async ({ db }, ids) => {
  const days = groupBy(await daysOfWeeks(db, ids), (day) => day.weekId);
  const weeks: (Week | null)[] = [];
  for (const id of ids) weeks.push(await weekIfReady(db, id, days.get(id) ?? []));
  return weeks;
});

const indexes = new WeakMap<Week, Map<string, WeekDuty>[]>();

/** For each weekday of a roster scenario's week, its duties by code. */
export async function dutyIndexOf(context: Context, scenarioId: string): Promise<Map<string, WeekDuty>[]> {
  const { weekId } = await mustLoad(rosterScenarioById, context, scenarioId);
  const week = await mustLoad(dutiesOfWeek, context, weekId);
  const index =
    indexes.get(week) ?? week.days.map((duties) => new Map(duties.map((duty) => [duty.code, duty])));
  indexes.set(week, index);
  return index;
}

export type LineLabel = Pick<Row.Line, "rosterId" | "position" | "code" | "legal" | "driver" | "days">;

/** Enough of every line to choose a page by. */
export const labelsOfRoster: Loader<LineLabel[]> = defineGroupLoader(
  ({ db }, ids) =>
    db.line.findMany({
      where: { rosterId: { in: ids } },
      omit: { verdict: true },
      orderBy: { position: "asc" },
    }),
  (line) => line.rosterId,
);

const keyOf = ({ rosterId, position }: LineLabel): string => `${rosterId} ${position}`;

const lineByKey = defineLoader(async ({ db }, keys) => {
  const wanted = groupBy(
    keys.map((key) => key.split(" ")),
    ([rosterId]) => rosterId,
  );
  const OR = [...wanted].map(([rosterId, each]) => ({
    rosterId,
    position: { in: each.map(([, position]) => Number(position)) },
  }));
  const rows = new Map((await db.line.findMany({ where: { OR } })).map((row) => [keyOf(row), row]));
  return keys.map((key) => rows.get(key) ?? null);
});

export async function lineOf(context: Context, label: LineLabel): Promise<AuditedLine> {
  return auditedLineOf(await mustLoad(lineByKey, context, keyOf(label)));
}

export const scenariosOfWeek: ChildPager<Row.RosterScenario> = defineChildPager({
  table: "roster_scenarios",
  parentColumn: "weekId",
  condition: NOT_ARCHIVED,
  byId: rosterScenarioById,
});

export const rostersOfScenario: ChildPager<Row.Roster> = defineChildPager({
  table: "rosters",
  parentColumn: "scenarioId",
  byId: rosterById,
});

export const runsOfRosterScenario: ChildPager<Row.Run> = defineChildPager({
  table: "runs",
  parentColumn: "rosterScenarioId",
  byId: runById,
});

export const sweepsOfRosterScenario: ChildPager<Row.RosterSweep> = defineChildPager({
  table: "roster_sweeps",
  parentColumn: "baseScenarioId",
  byId: rosterSweepById,
});

export const membersOfSweep: Loader<Row.RosterScenario[]> = defineGroupLoader(
  ({ db }, ids) => membersOfSweeps(db, ids),
  (scenario) => scenario.sweepId,
);
