import type { Transaction } from "../db/database.js";
import type { Prisma, Run } from "../db/generated/client.js";
import type { SolverJob } from "./solver-thread/protocol.js";

/** Why a run's best result did not become its scenario's current one. */
export type NotAdopted = {
  reason: "IDENTICAL" | "CHANGED_MEANWHILE" | "PINNED_MEANWHILE" | "APPROVED" | "WORSE" | "ILLEGAL";
  message: string;
};

/**
 * What runs need of planning, which imports this folder and so hands these in. A result is a schedule or a
 * roster: nothing in this folder looks inside one.
 */
export interface ScenarioStore<Solution = unknown> {
  /** False while the run waits for the results of others. */
  isReady(tx: Transaction, run: Run): Promise<boolean>;
  /** The warm start is the run's best result, or else the one it was told to start from. */
  loadJob(tx: Transaction, run: Run): Promise<SolverJob>;
  /** Audits and stores a solution that beats the run's stored best, and returns what that changes in the run. */
  storeIfBetter(
    tx: Transaction,
    run: Run,
    solution: Solution,
  ): Promise<Prisma.RunUncheckedUpdateInput | null>;
  /** Deletes the run's results other than its best, but for those that someone has built on. */
  discardSuperseded(tx: Transaction, run: Run): Promise<void>;
  /** Makes the run's best result the scenario's current one, or returns the reason not to. */
  adopt(tx: Transaction, run: Run, cancelled: boolean): Promise<NotAdopted | null>;
}
