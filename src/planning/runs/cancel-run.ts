import type { Run } from "../../db/generated/client.js";
import { lockRun } from "../../runs/run-events.js";
import { requestCancel } from "../../runs/transitions.js";
import { atomically, notFound, type Store } from "../store.js";
import { runStore } from "./run-store.js";

/** A run that has already ended is returned as it is: a stop button often loses that race. */
export function cancelRun(store: Store, id: string, what: "run" | "roster run" = "run"): Promise<Run> {
  return atomically(store, async (transaction) => {
    const run = await lockRun(transaction, id);
    if (!run || (what === "run") !== (run.scenarioId !== null)) throw notFound(what, id);
    return requestCancel(transaction, runStore, run);
  });
}
