import type { Database, Transaction } from "../../db/database.js";
import { isDatabaseUnavailable } from "../../db/errors.js";
import type { Run } from "../../db/generated/client.js";
import { storageFaultOf } from "../../db/storage.js";
import { limits } from "../../limits.js";
import { InputError } from "../../timetable/input-error.js";
import { hasResult, resultNoun } from "../run-events.js";
import type { RunLog } from "../run-log.js";
import type { ScenarioStore } from "../scenario-store.js";
import { MAX_STEPS, type Progress, type SolverOutcome } from "../solver-thread/protocol.js";
import { type RunningSolver, type SolverSettings, startSolver } from "../solver-thread/start-solver.js";
import { failRun, finishRun, interruptRun } from "../transitions.js";
import { cannotStoreForNow, Lease, LeaseLost, outlastOutage } from "./lease.js";
import { ProgressSaver, SaveFailed } from "./progress-saver.js";
import { saveProgress } from "./save-progress.js";

export interface AttemptContext extends SolverSettings {
  db: Database;
  store: ScenarioStore;
  logger: RunLog;
  leaseSeconds: number;
  /** Fires when a worker that is shutting down can wait for the database no longer. */
  giveUp: AbortSignal;
}

/** How long the solver has to return, for each cause of stopping it. */
const GRACE_MS = { CANCELLED: 5000, OVERDUE: 5000, SHUTDOWN: 2000, CANNOT_WRITE: 0 };
type StopCause = keyof typeof GRACE_MS;

type Outcome = SolverOutcome | { type: "lost"; reason: string; error: unknown };

const HEARTBEATS_PER_LEASE = 5;
/** The solver keeps its own time limit. This is for one that has hung. */
const OVERDUE_AFTER_SECONDS = 60;

/** One worker's turn at a run, from claiming it to finishing it or letting it go. */
export class Attempt {
  private readonly lease: Lease;
  private solver?: RunningSolver;
  private readonly stopCauses = new Set<StopCause>();

  constructor(
    private readonly context: AttemptContext,
    private readonly run: Run,
  ) {
    this.lease = new Lease(context.db, run, context.giveUp);
  }

  stop(cause: StopCause): void {
    if (!this.stopCauses.has(cause)) this.solver?.stop(GRACE_MS[cause]);
    this.stopCauses.add(cause);
  }

  /** Never rejects. A run that could not be concluded stops beating, and is recovered like any lost one. */
  async execute(): Promise<void> {
    const { logger, leaseSeconds } = this.context;
    const runId = this.run.id;
    const stopBeating = this.beatEvery((leaseSeconds * 1000) / HEARTBEATS_PER_LEASE);
    logger.info({ runId, attempt: this.run.attempts }, "Run started");
    try {
      const outcome = await this.solve().catch(outcomeOfError);
      if ("error" in outcome) logger.error({ runId, err: outcome.error }, outcome.reason);
      const { status } = await this.lease.write((tx) => this.conclude(tx, outcome), cannotStoreForNow);
      logger.info({ runId, status }, status === "QUEUED" ? "Run put back in the queue" : "Run finished");
    } catch (err) {
      if (err instanceof LeaseLost)
        logger.warn({ runId }, "Run is no longer this worker's; its work is dropped");
      else logger.error({ runId, err }, "Could not conclude a run; it will be recovered");
    } finally {
      stopBeating();
    }
  }

  private async solve(): Promise<SolverOutcome> {
    const { context, lease, run } = this;
    const { db, store, giveUp } = context;
    const [job, firstStep] = await outlastOutage(
      () =>
        Promise.all([
          store.loadJob(db.prisma, run),
          db.prisma.procedureStep.count({ where: { runId: run.id } }),
        ]),
      giveUp,
    );
    if (this.stopCauses.size > 0) return { type: "terminated" };

    const saver = new ProgressSaver(
      (unsaved) => lease.save((tx) => saveProgress(tx, lease, store, unsaved)),
      () => this.stop("CANNOT_WRITE"),
    );
    // A resumed run's steps carry on from those of the attempts before it.
    const report = (progress: Progress): void => {
      if (progress.type === "procedure") {
        progress.step.index += firstStep;
        progress.step.elapsedSeconds += run.elapsedSeconds;
        if (progress.step.index >= MAX_STEPS) return;
      }
      saver.add(progress);
    };
    this.solver = startSolver(job, report, context);
    const outcome = await this.solver.outcome;
    if (outcome.type === "solved") {
      const { solution, lowerBound } = outcome.result;
      saver.add({ type: "improvement", solution });
      if (lowerBound !== null) saver.add({ type: "lowerBound", lowerBound });
    }
    await saver.flush();
    return outcome;
  }

  private async conclude(tx: Transaction, outcome: Outcome): Promise<Run> {
    const { store } = this.context;
    const run = await this.lease.hold(tx);
    if (outcome.type === "refused" || outcome.type === "lost") return failRun(tx, run, outcome.reason);
    if (outcome.type === "crashed") return interruptRun(tx, store, run, "SOLVER_CRASHED", outcome.reason);
    if (outcome.type === "solved" && outcome.result.stopReason !== "CANCELLED") {
      return finishRun(tx, store, run, outcome.result.stopReason);
    }
    if (run.cancelRequestedAt || !this.stopCauses.has("OVERDUE")) {
      return interruptRun(tx, store, run, "HANDED_BACK", "The worker was shut down.");
    }
    return hasResult(run)
      ? finishRun(tx, store, run, "TIME_LIMIT")
      : failRun(tx, run, `The solver found no ${resultNoun(run)} within the time limit.`);
  }

  private beatEvery(intervalMs: number): () => void {
    const allowed = this.run.timeLimitSeconds ?? limits.timeLimitSeconds;
    let beating = false;
    const timer = setInterval(async () => {
      if (this.lease.elapsedSeconds() > allowed + OVERDUE_AFTER_SECONDS) this.stop("OVERDUE");
      if (beating) return;
      beating = true;
      try {
        const renewed = await this.lease.renew();
        if (!renewed) this.stop("CANNOT_WRITE");
        else if (renewed.cancelled) this.stop("CANCELLED");
      } catch (err) {
        this.context.logger.warn({ runId: this.run.id, err }, "A heartbeat failed; solving goes on");
      }
      beating = false;
    }, intervalMs);
    return () => clearInterval(timer);
  }
}

function outcomeOfError(error: unknown): Outcome {
  if (error instanceof SaveFailed) {
    const cause =
      storageFaultOf(error)?.cause ?? "of an error that the worker's log gives under this run's id";
    return {
      type: "lost",
      reason: `The solver's result could not be stored, because ${cause}.`,
      error: error.cause,
    };
  }
  if (error instanceof LeaseLost || isDatabaseUnavailable(error)) throw error;
  if (error instanceof InputError) return { type: "refused", reason: error.message };
  const reason = "The worker met an internal error, which its log gives under this run's id.";
  return { type: "crashed", reason, error };
}
