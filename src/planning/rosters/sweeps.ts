import type { RosterScenario, RosterSweep } from "../../db/generated/client.js";
import { Priority } from "../../runs/queue.js";
import { ACTIVE_STATUSES } from "../../runs/run-events.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted } from "../../timetable/phrase.js";
import { checkedName, nameWithSuffix } from "../names.js";
import { findRuleSet } from "../rule-sets.js";
import { cancelRun } from "../runs/cancel-run.js";
import { checkedSettings } from "../runs/run-settings.js";
import { rulesOf } from "../schedules/store-schedule.js";
import { atomically, notFound, required, type Store } from "../store.js";
import { createVariedRuleSet, underRun, variationsOf } from "../sweeps/start-sweep.js";
import { varyRules } from "../sweeps/vary-rules.js";
import { findRosterScenario } from "./current-roster.js";
import { copyRosterScenario } from "./roster-scenarios.js";
import { type RosterRunSettings, startRosterRun } from "./start-roster-run.js";

export interface RosterSweepRequest {
  rosterScenarioId: string;
  name?: string | null;
  parameter: string;
  values: number[];
  run?: RosterRunSettings | null;
  createdBy: string;
}

function checkParameter(parameter: string): void {
  if (parameter === "lineCount" || parameter.startsWith("roster.")) return;
  const message = `${quoted(parameter)} is neither lineCount nor the path of a number in the roster rules, such as roster.minRest.minutes. The other rules shape duties, which startSweep varies.`;
  throw new InputError({ code: "UNKNOWN_PARAMETER", message, field: ["parameter"] });
}

function checkedLineCount(value: number): number {
  if (Number.isInteger(value) && value >= 1) return value;
  throw new InputError({
    code: "INVALID_VALUE",
    message: `lineCount must be a whole number from 1, not ${value}.`,
  });
}

/** Makes a copy of the roster scenario for each value, and queues a run of each. All of it is stored, or none. */
export function startRosterSweep(store: Store, request: RosterSweepRequest): Promise<RosterSweep> {
  const { parameter, createdBy } = request;
  checkParameter(parameter);
  underRun(() => checkedSettings(request.run ?? {}));
  return atomically(store, async (transaction) => {
    const base = await findRosterScenario(transaction, request.rosterScenarioId);
    const ruleSet = await findRuleSet(transaction, base.ruleSetId);
    const variations = variationsOf(request.values, (value) =>
      parameter === "lineCount"
        ? { value, lineCount: checkedLineCount(value) }
        : { value, rules: varyRules(rulesOf(ruleSet), parameter, value) },
    );
    const name = checkedName(request.name ?? nameWithSuffix(base.name, `: ${parameter}`));
    const sweep = await transaction.rosterSweep.create({
      data: { name, parameter, baseScenarioId: base.id, createdBy },
    });
    for (const { value, rules, lineCount } of variations) {
      const suffix = ` (${parameter} = ${value})`;
      const varied = rules
        ? await createVariedRuleSet(transaction, ruleSet, rules, suffix, createdBy)
        : ruleSet;
      const { id } = await copyRosterScenario(transaction, {
        ...{ id: base.id, name: nameWithSuffix(base.name, suffix), ruleSetId: varied.id, lineCount },
        withRoster: false,
        createdBy,
      });
      await transaction.rosterScenario.update({
        where: { id },
        data: { sweepId: sweep.id, sweepValue: value },
      });
      await startRosterRun(transaction, { ...request.run, rosterScenarioId: id, createdBy }, Priority.SWEEP);
    }
    return sweep;
  });
}

/** In the order that their values were given. */
export function membersOfSweeps(store: Store, sweepIds: string[]): Promise<RosterScenario[]> {
  return store.rosterScenario.findMany({ where: { sweepId: { in: sweepIds } }, orderBy: { id: "asc" } });
}

export function cancelRosterSweep(store: Store, id: string): Promise<RosterSweep> {
  return atomically(store, async (transaction) => {
    const sweep = await required(transaction.rosterSweep.findUnique({ where: { id } }), "roster sweep", id);
    const runs = await transaction.run.findMany({
      where: { rosterScenario: { sweepId: id }, status: { in: ACTIVE_STATUSES } },
      orderBy: { id: "asc" },
    });
    for (const run of runs) await cancelRun(transaction, run.id, "roster run");
    return sweep;
  });
}

/** Its scenarios stay, as ordinary ones. */
export async function deleteRosterSweep(store: Store, id: string): Promise<string> {
  const { count } = await store.rosterSweep.deleteMany({ where: { id } });
  if (count === 0) throw notFound("roster sweep", id);
  return id;
}
