// The runs table is the truth. A job is only a ticket to look at a run, so a spare one does no harm.
import type { Transaction } from "../db/database.js";
import type { Prisma, Run } from "../db/generated/client.js";
import { version } from "../version.js";
import { recordEvent } from "./run-events.js";

export const SOLVE_TASK = "solve";

/** Lower goes first: what was interrupted, then what someone is waiting for, then sweeps. */
export const Priority = { RESUMED: -1, SINGLE: 0, SWEEP: 1 } as const;
export type Priority = (typeof Priority)[keyof typeof Priority];

export type NewRun = Pick<
  Prisma.RunUncheckedCreateInput,
  | "scenarioId"
  | "rosterScenarioId"
  | "method"
  | "seed"
  | "threads"
  | "timeLimitSeconds"
  | "effort"
  | "parameters"
  | "startScheduleId"
  | "startRosterId"
  | "scenarioVersion"
  | "replaceApproved"
  | "createdBy"
>;

/** Stores a run, its first event and its job, all in the caller's transaction. */
export async function queueRun(tx: Transaction, run: NewRun, priority: Priority): Promise<Run> {
  const created = await tx.run.create({ data: { ...run, programVersion: version } });
  await addJob(tx, created, priority);
  return recordEvent(tx, created.id, "QUEUED");
}

/** The fence is in the key so that a new job never replaces one that a lost worker still holds. */
export async function addJob(
  tx: Transaction,
  run: Pick<Run, "id" | "fence">,
  priority: Priority,
  delaySeconds = 0,
): Promise<void> {
  await tx.$executeRaw`
    select graphile_worker.add_job(
      ${SOLVE_TASK}::text, json_build_object('runId', ${run.id}::text),
      job_key => ${`${run.id}:${run.fence}`}::text, priority => ${priority}::int,
      run_at => now() + make_interval(secs => ${delaySeconds}))`;
}

/** Gives a job to each queued run that has none, as after a restore. */
export async function replaceMissingJobs(tx: Transaction): Promise<void> {
  const runs = await tx.$queryRaw<Pick<Run, "id" | "fence">[]>`
    select id, fence from runs
    where status = 'QUEUED' and not exists (
      select from graphile_worker.jobs where key = runs.id || ':' || runs.fence and attempts < max_attempts)
    order by id`;
  for (const run of runs) await addJob(tx, run, Priority.SINGLE);
}

/** graphile-worker would keep a dead worker's jobs locked for four hours. */
export async function unlockAbandonedJobs(tx: Transaction, leaseSeconds: number): Promise<void> {
  await tx.$executeRaw`
    select graphile_worker.force_unlock_workers(array_agg(distinct locked_by))
    from graphile_worker.jobs
    where locked_at < now() - make_interval(secs => ${leaseSeconds}) and not exists (
      select from runs where id = split_part(key, ':', 1) and status = 'RUNNING' and "workerId" = locked_by)
    having count(*) > 0`;
}
