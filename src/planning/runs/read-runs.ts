import type { Method, Run, RunStatus } from "../../db/generated/client.js";
import type { RunFeed } from "../../runs/run-feed.js";
import type { EventStream } from "../../runs/run-follower.js";
import { InputError } from "../../timetable/input-error.js";
import { type Page, type PageRequest, pageOfTable } from "../paging.js";
import { required, type Store } from "../store.js";

export interface RunFilter {
  scenarioId?: string | null;
  status?: RunStatus[] | null;
  method?: Method | null;
}

export function listRuns(store: Store, request: RunFilter & PageRequest): Promise<Page<Run>> {
  const where = {
    scenarioId: request.scenarioId ?? { not: null },
    status: request.status ? { in: request.status } : undefined,
    method: request.method ?? undefined,
  };
  return pageOfTable(store.run, where, request);
}

export async function followRun(
  store: Store,
  feed: RunFeed,
  runId: string,
  afterSequence: number,
): Promise<EventStream> {
  if (afterSequence < 0) {
    const message = `afterSequence cannot be negative; it is ${afterSequence}.`;
    throw new InputError({ code: "INVALID_VALUE", message, field: ["afterSequence"] });
  }
  await required(store.run.findUnique({ where: { id: runId }, select: { id: true } }), "run", runId, [
    "runId",
  ]);
  return feed.follow(runId, afterSequence);
}
