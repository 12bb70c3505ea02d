import type { Run } from "../../db/generated/client.js";
import { lockRun } from "../../runs/run-events.js";
import { requestCancel } from "../../runs/transitions.js";
import { atomically, required, type Store } from "../store.js";
import { scenarioStore } from "./scenario-store.js";

/** A run that has already ended is returned as it is: a stop button often loses that race. */
export function cancelRun(store: Store, id: string): Promise<Run> {
  return atomically(store, async (transaction) =>
    requestCancel(transaction, scenarioStore, await required(lockRun(transaction, id), "run", id)),
  );
}
