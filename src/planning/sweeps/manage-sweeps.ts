import type { Sweep } from "../../db/generated/client.js";
import { ACTIVE_STATUSES } from "../../runs/run-events.js";
import { type NameFilter, type Page, type PageRequest, pageOfTable, whereNamed } from "../paging.js";
import { cancelRun } from "../runs/cancel-run.js";
import { atomically, notFound, required, type Store } from "../store.js";

export function listSweeps(
  store: Store,
  request: NameFilter & PageRequest & { scenarioId?: string | null },
): Promise<Page<Sweep>> {
  const where = { ...whereNamed(request), baseScenarioId: request.scenarioId ?? undefined };
  return pageOfTable(store.sweep, where, request);
}

export function cancelSweep(store: Store, id: string): Promise<Sweep> {
  return atomically(store, async (transaction) => {
    const sweep = await required(transaction.sweep.findUnique({ where: { id } }), "sweep", id);
    const runs = await transaction.run.findMany({
      where: { scenario: { sweepId: id }, status: { in: ACTIVE_STATUSES } },
      orderBy: { id: "asc" },
    });
    for (const run of runs) await cancelRun(transaction, run.id);
    return sweep;
  });
}

/** Its scenarios stay, as ordinary ones. */
export async function deleteSweep(store: Store, id: string): Promise<string> {
  const { count } = await store.sweep.deleteMany({ where: { id } });
  if (count === 0) throw notFound("sweep", id);
  return id;
}
