import type { Transaction } from "../db/database.js";
import type { Run } from "../db/generated/client.js";
import type { Problem, Solution } from "../solver/problem.js";

/** Why a run's best schedule did not become its scenario's current one. */
export type NotAdopted = {
  reason: "IDENTICAL" | "CHANGED_MEANWHILE" | "PINNED_MEANWHILE" | "APPROVED" | "WORSE";
  message: string;
};

/** What runs need of planning. Planning imports this folder, so it hands these in. */
export interface ScenarioStore {
  /** The warm start is the run's best schedule, or else the one it was told to start from. */
  loadProblem(tx: Transaction, run: Run): Promise<Problem>;
  /** Audits and stores a solution as a schedule of the run, and returns its id. */
  storeSchedule(tx: Transaction, run: Run, solution: Solution): Promise<string>;
  /** Deletes the run's schedules other than its best, but for those that someone has built on. */
  discardSuperseded(tx: Transaction, run: Run): Promise<void>;
  /** Makes the run's best schedule the scenario's current one, or returns the reason not to. */
  adopt(tx: Transaction, run: Run, cancelled: boolean): Promise<NotAdopted | null>;
}
