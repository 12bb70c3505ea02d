import type { ProcedureStep, Run, RunEvent } from "../../db/generated/client.js";
import {
  decodeCursor,
  NUMBER_CURSOR,
  type Page,
  type PageRequest,
  pageOfRows,
  pageSize,
} from "../../planning/paging.js";
import { type ChildPager, defineChildPager } from "../child-pages.js";
import type { Context, Services } from "../context.js";
import { defineLoader, type Loader } from "../loaders.js";

export const runById: Loader<Run | null> = ({ loadRow }, id) => loadRow("runs", id);

export const runsOfScenario: ChildPager<Run> = defineChildPager({
  table: "runs",
  parentColumn: "scenarioId",
  byId: runById,
});

/** The numbers above `gt`, up to `lte`, of one run. */
interface Range {
  runId: string;
  gt: number;
  lte: number;
}

/** Pages rows that each run numbers without holes, so that a page is a range of numbers. */
function defineNumberedPager<Row extends { runId: string }>(
  firstNumber: number,
  numberOf: (row: Row) => number,
  find: (services: Services, ranges: Range[]) => PromiseLike<Row[]>,
  count: (context: Context, run: Run) => Promise<number>,
): (context: Context, run: Run, request: PageRequest) => Promise<Page<Row>> {
  const rowsInRange = defineLoader(async (services, keys) => {
    const ranges = keys.map((key) => JSON.parse(key) as Range);
    const rows = await find(services, ranges);
    return ranges.map(({ runId, gt, lte }) =>
      rows.filter((row) => row.runId === runId && numberOf(row) > gt && numberOf(row) <= lte),
    );
  });
  return async (context, run, request) => {
    const size = pageSize(request);
    const gt = Number(decodeCursor(request, NUMBER_CURSOR) ?? firstNumber - 1);
    const rows = await rowsInRange(context, JSON.stringify({ runId: run.id, gt, lte: gt + size + 1 }));
    return pageOfRows(rows, size, numberOf, () => count(context, run));
  };
}

export const eventsOfRun = defineNumberedPager<RunEvent>(
  1,
  (event) => event.sequence,
  ({ db }, ranges) =>
    db.runEvent.findMany({
      where: { OR: ranges.map(({ runId, ...sequence }) => ({ runId, sequence })) },
      orderBy: { sequence: "asc" },
    }),
  async (_, run) => run.lastSequence,
);

const stepCount = defineLoader(async ({ db }, ids) => {
  const groups = await db.procedureStep.groupBy({
    by: ["runId"],
    where: { runId: { in: ids } },
    _count: true,
  });
  const counts = new Map(groups.map((group) => [group.runId, group._count]));
  return ids.map((id) => counts.get(id) ?? 0);
});

export const stepsOfRun = defineNumberedPager<ProcedureStep>(
  0,
  (step) => step.index,
  ({ db }, ranges) =>
    db.procedureStep.findMany({
      where: { OR: ranges.map(({ runId, ...index }) => ({ runId, index })) },
      orderBy: { index: "asc" },
    }),
  (context, run) => stepCount(context, run.id),
);
