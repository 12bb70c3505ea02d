import { setTimeout as sleep } from "node:timers/promises";
import type { Database, Transaction } from "../../db/database.js";
import { errorCode, isDatabaseUnavailable } from "../../db/errors.js";
import type { Run } from "../../db/generated/client.js";
import { storageFaultOf } from "../../db/storage.js";
import { lockRun } from "../run-events.js";

/** The run has been given to another worker, or deleted. Whoever gets this must write no more. */
export class LeaseLost extends Error {}

const RETRY_AFTER_MS = 500;
/** Prisma's codes for a deadlock, and for a transaction that timed out or lost its connection. */
const WORTH_RETRYING = ["P2034", "P2028"];

export function cannotStoreForNow(error: unknown): boolean {
  return isDatabaseUnavailable(error) || storageFaultOf(error) !== null;
}

/** Repeats `action` for as long as the database is out of reach, or until `giveUp` fires. */
export async function outlastOutage<T>(
  action: () => Promise<T>,
  giveUp: AbortSignal,
  isOutage: (error: unknown) => boolean = isDatabaseUnavailable,
): Promise<T> {
  for (let conflicts = 0; ; await sleep(RETRY_AFTER_MS)) {
    try {
      return await action();
    } catch (error) {
      const conflict = WORTH_RETRYING.includes(errorCode(error) ?? "") && ++conflicts <= 3;
      if (giveUp.aborted || !(conflict || isOutage(error))) throw error;
    }
  }
}

/** Names the connection of a transaction on a run, so that one left open by a paused worker can be ended. */
export function connectionNameFor(runId: string): string {
  return `jornada run ${runId}`;
}

export function runTransaction<T>(
  db: Database,
  runId: string,
  action: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return db.prisma.$transaction(async (tx) => {
    await tx.$executeRaw`select set_config('application_name', ${connectionNameFor(runId)}, true)`;
    return action(tx);
  });
}

/** One worker's right to write to one run. It lasts while the run's fence is the one it was given. */
export class Lease {
  private readonly begun = performance.now();
  private saveFailing = false;

  constructor(
    private readonly db: Database,
    /** As it was when this attempt began. */
    readonly run: Run,
    private readonly giveUp: AbortSignal,
  ) {}

  /** Over all attempts. */
  elapsedSeconds(): number {
    return this.run.elapsedSeconds + (performance.now() - this.begun) / 1000;
  }

  /** `action` must call `hold` before it commits, and may be called more than once. */
  write<T>(action: (tx: Transaction) => Promise<T>, isOutage?: (error: unknown) => boolean): Promise<T> {
    return outlastOutage(() => runTransaction(this.db, this.run.id, action), this.giveUp, isOutage);
  }

  /**
   * Writes results. While that fails, heartbeats count no solving time: a worker that took the run over would
   * otherwise find its time used up, and report success with what happened to be stored.
   */
  async save(action: (tx: Transaction) => Promise<void>): Promise<void> {
    try {
      await this.write(action);
      this.saveFailing = false;
    } catch (error) {
      this.saveFailing = true;
      throw error;
    }
  }

  /** Locks the run if it is still ours, and otherwise throws, which rolls the transaction back. */
  async hold(tx: Transaction): Promise<Run> {
    if (!(await this.renew(tx))) throw new LeaseLost();
    return (await lockRun(tx, this.run.id)) as Run;
  }

  /** The heartbeat. Null if the run is no longer ours. */
  async renew(tx: Transaction = this.db.prisma): Promise<{ cancelled: boolean } | null> {
    const solved = this.saveFailing ? 0 : this.elapsedSeconds();
    const [row] = await tx.$queryRaw<{ cancelled: boolean }[]>`
      update runs
      set "heartbeatAt" = clock_timestamp(), "elapsedSeconds" = greatest("elapsedSeconds", ${solved})
      where id = ${this.run.id} and fence = ${this.run.fence} and status = 'RUNNING'
      returning "cancelRequestedAt" is not null as cancelled`;
    return row ?? null;
  }
}
