import type { Services } from "../api/context.js";
import type { RunEvent } from "../db/generated/client.js";
import { compareScenarios } from "../planning/compare-scenarios.js";
import { loadSample } from "../planning/sample/index.js";
import type { AuditTotals } from "../rules/audit-report.js";

type Sample = Awaited<ReturnType<typeof loadSample>>;

const LOGGED_PROGRESS_MS = 1000;
const CLEAR_LINE = "\r\x1b[K";
const NOT_KEYS = { operation: { notIn: ["createApiKey", "revokeApiKey"] } };

/** On an empty database, loads the sample and prints how its runs go. Says whether it got to the end. */
export async function showSample(services: Services, stopping: AbortSignal): Promise<boolean> {
  const sample = await loadIfEmpty(services);
  for (const run of sample?.runs ?? []) {
    const last = await follow(services, run, stopping);
    if (stopping.aborted) return false;
    console.log(`  ${run.label}: ${await resultOf(services, run, last)}`);
  }
  return sample !== undefined;
}

/** A database that has seen a mutation is not empty, so a sample that was deleted stays deleted. */
function loadIfEmpty({ db, sql }: Services): Promise<Sample | undefined> {
  return sql.begin(async (lock) => {
    const [{ ours }] = await lock`select pg_try_advisory_xact_lock(hashtext('jornada sample')) as ours`;
    const used = (await db.timetable.count()) > 0 || (await db.auditRecord.findFirst({ where: NOT_KEYS }));
    if (!ours || used) return undefined;
    console.log("The database is empty, so a sample network is being loaded and solved.");
    return loadSample(db, { onProgress: (line) => console.log(`  ${line}`) });
  });
}

async function follow(
  { runFeed }: Services,
  { label, runId }: Sample["runs"][number],
  stopping: AbortSignal,
): Promise<RunEvent | undefined> {
  if (stopping.aborted) return undefined;
  const events = runFeed.follow(runId, 0);
  stopping.addEventListener("abort", () => events.return?.());
  let last: RunEvent | undefined;
  let loggedAt = 0;
  for await (const event of events) {
    last = event;
    if (!event.totals) continue;
    const line = `  ${label}, ${event.elapsedSeconds.toFixed(1)} s: ${progressOf(event)}`;
    if (process.stdout.isTTY) {
      process.stdout.write(CLEAR_LINE + line.slice(0, (process.stdout.columns || 80) - 1));
    } else if (Date.now() - loggedAt >= LOGGED_PROGRESS_MS) {
      loggedAt = Date.now();
      console.log(line);
    }
  }
  if (process.stdout.isTTY) process.stdout.write(CLEAR_LINE);
  return last;
}

function progressOf({ totals, lowerBound }: RunEvent): string {
  const { dutyCount, cost } = totals as unknown as AuditTotals;
  const bound = lowerBound === null ? "" : `, lower bound ${Math.floor(lowerBound)}`;
  return `${duties(dutyCount)}, cost ${Math.round(cost)}${bound}`;
}

async function resultOf({ db }: Services, run: Sample["runs"][number], last?: RunEvent): Promise<string> {
  if (last?.status !== "SUCCEEDED") return `${last?.status.toLowerCase()}. ${last?.message ?? ""}`;
  const [{ perDay }] = await compareScenarios(db, run.baselineId, [run.scenarioId]);
  const hours = (perDay.paidMinutes / 60).toFixed(1);
  return `${progressOf(last)}. Saves ${duties(perDay.duties)} and ${hours} paid hours a day.`;
}

function duties(count: number): string {
  return `${count} ${count === 1 ? "duty" : "duties"}`;
}
