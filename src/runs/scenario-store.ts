import type { Transaction } from "../db/database.js";
import type { Run } from "../db/generated/client.js";
import type { Problem, Solution } from "../solver/problem.js";

/** What runs need of planning. Planning imports this folder, so it hands these in. */
export interface ScenarioStore {
  /** The warm start is the run's best schedule, or else the one it was told to start from. */
  loadProblem(tx: Transaction, run: Run): Promise<Problem>;
  /** Audits and stores a solution as a schedule of the run, and returns its id. */
  storeSchedule(tx: Transaction, run: Run, solution: Solution): Promise<string>;
  /** Deletes the run's schedules other than its best, but for those that someone has built on. */
  discardSuperseded(tx: Transaction, run: Run): Promise<void>;
  /** Makes the run's best schedule the scenario's current one, or returns the reason not to. */
  adopt(tx: Transaction, run: Run): Promise<string | null>;
}
