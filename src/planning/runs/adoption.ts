// Whether a run's result becomes its scenario's current schedule.
import { Prisma, type Run, type Scenario, type Schedule } from "../../db/generated/client.js";
import { isFinished } from "../../runs/run-events.js";
import type { NotAdopted } from "../../runs/scenario-store.js";
import { InputError } from "../../timetable/input-error.js";
import { findSchedule } from "../editing/current-schedule.js";
import { switchTo } from "../editing/edit-schedule.js";
import { brokenPins, loadPins } from "../editing/pins.js";
import { describeChange, lockScenario, makeCurrent, scheduleChangeOf } from "../scenarios/change-scenario.js";
import { loadDuties, totalsOf } from "../schedules/store-schedule.js";
import { loadUnmetCaps } from "../schedules/unmet-limits.js";
import { atomically, required, type Store } from "../store.js";
import { ROUNDING_MINUTES } from "./beats-stored.js";
import { type Current, kept, whyCurrentStays } from "./not-adopted.js";

export interface AdoptionRequest {
  runId: string;
  expectedScheduleId?: string | null;
}

/** Whatever their codes and order. */
async function sameDuties(store: Store, one: Schedule, other: Schedule): Promise<boolean> {
  if (totalsOf(one).dutyCount !== totalsOf(other).dutyCount) return false;
  const workOf = async ({ id }: Schedule): Promise<string> =>
    (await loadDuties(store, id))
      .map((duty) => JSON.stringify(duty.taskCodes.toSorted()))
      .sort()
      .join();
  return (await workOf(one)) === (await workOf(other));
}

/** How the result is worse than the current schedule, if it is. Cost counts only between equals in all else. */
async function shortcoming(
  store: Store,
  scenario: Scenario,
  current: Schedule,
  result: Schedule,
): Promise<string | null> {
  const caps = await loadUnmetCaps(
    store,
    [current, result].map((schedule) => ({ scenario, schedule })),
  );
  const [over, nowOver] = caps.map((unmet) => unmet.reduce((sum, cap) => sum + cap.actual - cap.limit, 0));
  const [was, is] = [totalsOf(current), totalsOf(result)];
  const measures = [
    ["uncovered tasks", was.uncoveredTaskCount, is.uncoveredTaskCount],
    ["violations", was.violationCount, is.violationCount],
    ["duties over the caps", over, nowOver],
  ] as const;
  const worse = measures.find(([, before, after]) => after > before);
  if (worse) return `${worse[0]}: ${worse[2]} against ${worse[1]}`;
  if (measures.some(([, before, after]) => after < before) || is.cost <= was.cost + ROUNDING_MINUTES)
    return null;
  return `cost: ${Number(is.cost.toFixed(2))} against ${Number(was.cost.toFixed(2))}`;
}

async function currentOf(
  store: Store,
  scenario: Scenario,
  run: Run,
  result: Schedule,
): Promise<Current | null> {
  if (scenario.scheduleId === null) return null;
  const current = await findSchedule(store, scenario.scheduleId);
  const change = scheduleChangeOf(scenario);
  const who = change?.how === "SOLVED" ? "Another run" : "A planner";
  return {
    kind: "schedule",
    id: current.id,
    isSame: await sameDuties(store, current, result),
    change:
      change && change.version > run.scenarioVersion
        ? `${who} changed the scenario's schedule meanwhile (${describeChange(change)})`
        : null,
    shortcoming: () => shortcoming(store, scenario, current, result),
  };
}

/** As a run ends: makes its best schedule the current one, or returns the reason not to. */
export async function adoptResult(
  transaction: Store,
  run: Run,
  cancelled: boolean,
): Promise<NotAdopted | null> {
  const scheduleId = run.scheduleId as string;
  const scenario = await lockScenario(transaction, run.scenarioId as string);
  // A planner has made it current already.
  if (scenario.scheduleId === scheduleId) return null;
  const result = await findSchedule(transaction, scheduleId);
  const current = await currentOf(transaction, scenario, run, result);
  const refusal = current && (await whyCurrentStays(transaction, run, cancelled, current));
  if (refusal) return refusal;
  const { illegalDutyCount } = totalsOf(result);
  if (illegalDutyCount > 0) {
    const duties = illegalDutyCount === 1 ? "1 duty breaks" : `${illegalDutyCount} duties break`;
    return kept("schedule", "ILLEGAL", `To cover all work, ${duties} a rule`);
  }
  const pins = await loadPins(transaction, scenario.id);
  const [lost] = pins.length === 0 ? [] : brokenPins(pins, await loadDuties(transaction, scheduleId));
  if (lost) return kept("schedule", "PINNED_MEANWHILE", `Duty "${lost.code}" was pinned meanwhile`);
  await makeCurrent(transaction, scenario.id, scheduleId, { how: "SOLVED", by: run.createdBy });
  return null;
}

/** On a planner's word: makes the best schedule of a run that has ended the current one. */
export function adoptRun(store: Store, request: AdoptionRequest, by: string): Promise<Run> {
  const { runId, expectedScheduleId = null } = request;
  const field = ["runId"];
  return atomically(store, async (transaction) => {
    const run = await required(transaction.run.findUnique({ where: { id: runId } }), "run", runId, field);
    if (!isFinished(run)) {
      const message = "The run has not ended. Wait for it, or cancel it.";
      throw new InputError({ code: "RUN_IN_PROGRESS", message, field });
    }
    if (run.scheduleId === null) {
      throw new InputError({ code: "NO_SCHEDULE", message: "The run ended without a schedule.", field });
    }
    const target = await findSchedule(transaction, run.scheduleId);
    const fields = { seen: "expectedScheduleId", target: "runId" };
    await switchTo(transaction, target, expectedScheduleId, { how: "ADOPTED", by }, fields);
    return transaction.run.update({
      where: { id: runId },
      data: { adopted: true, notAdopted: Prisma.DbNull },
    });
  });
}
