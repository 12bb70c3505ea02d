import type { RuleSet, Scenario, Sweep } from "../../db/generated/client.js";
import type { Rules } from "../../rules/rule-set.js";
import { Priority, queueRun } from "../../runs/queue.js";
import { type Fault, InputError } from "../../timetable/input-error.js";
import { checkedName, nameWithSuffix } from "../names.js";
import { checkedSettings, type RunSettings } from "../runs/run-settings.js";
import { checkQueueHasRoom, holdScenario, startScheduleOf } from "../runs/start-run.js";
import { copyScenario } from "../scenarios/create-scenario.js";
import { rulesOf } from "../schedules/store-schedule.js";
import { asJson, atomically, type Store } from "../store.js";
import { varyRules } from "./vary-rules.js";

export const MAX_SWEEP_VALUES = 50;

export interface SweepRequest {
  scenarioId: string;
  name?: string | null;
  parameter: string;
  values: number[];
  run?: RunSettings | null;
  createdBy: string;
}

/** How one of a sweep's scenarios differs from the base. */
interface Variation {
  value: number;
  rules?: Rules;
  maxDuties?: number;
}

/** Makes a copy of the scenario for each value, and queues a run of each. All of it is stored, or none. */
export async function startSweep(store: Store, request: SweepRequest): Promise<Sweep> {
  const { parameter, createdBy } = request;
  const runSettings = request.run ?? {};
  const settings = underRun(() => checkedSettings(runSettings));
  return atomically(store, async (transaction) => {
    const base = await holdScenario(transaction, request.scenarioId);
    const ruleSet = await transaction.ruleSet.findUniqueOrThrow({ where: { id: base.ruleSetId } });
    const variations = variationsOf(request.values, (value) =>
      variationAt(rulesOf(ruleSet), parameter, value),
    );
    const name = checkedName(request.name ?? nameWithSuffix(base.name, `: ${parameter}`));
    const startScheduleId = underRun(() => startScheduleOf(base, runSettings));
    await checkQueueHasRoom(transaction, variations.length);

    const sweep = await transaction.sweep.create({
      data: { name, parameter, baseScenarioId: base.id, createdBy },
    });
    for (const variation of variations) {
      const { id: scenarioId } = await createMember(transaction, sweep, base, ruleSet, variation);
      await queueRun(transaction, { ...settings, scenarioId, startScheduleId, createdBy }, Priority.SWEEP);
    }
    return sweep;
  });
}

export function underRun<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof InputError ? error.under("run") : error;
  }
}

/** Makes something of each value, and lists all the values that are at fault. */
export function variationsOf<Made>(values: number[], vary: (value: number) => Made): Made[] {
  if (values.length === 0 || values.length > MAX_SWEEP_VALUES) {
    const message = `A sweep has from 1 to ${MAX_SWEEP_VALUES} values, not ${values.length}.`;
    throw new InputError({ code: "INVALID_VALUE", message, field: ["values"] });
  }
  const faults: Fault[] = [];
  const variations = values.flatMap((value, index) => {
    const field = ["values", String(index)];
    if (values.indexOf(value) < index) {
      faults.push({ code: "INVALID_VALUE", message: `The value ${value} is given twice.`, field });
      return [];
    }
    try {
      return [vary(value)];
    } catch (error) {
      if (!(error instanceof InputError) || error.faults[0].code === "UNKNOWN_PARAMETER") throw error;
      faults.push(...error.faults.map((fault) => ({ ...fault, field })));
      return [];
    }
  });
  if (faults.length > 0) throw new InputError(faults);
  return variations;
}

function variationAt(rules: Rules, parameter: string, value: number): Variation {
  if (parameter !== "maxDuties") return { value, rules: varyRules(rules, parameter, value) };
  if (Number.isInteger(value) && value >= 1 && value <= 1_000_000) return { value, maxDuties: value };
  const message = `maxDuties must be a whole number from 1 to 1000000, not ${value}.`;
  throw new InputError({ code: "INVALID_VALUE", message });
}

export function createVariedRuleSet(
  store: Store,
  base: RuleSet,
  rules: Rules,
  suffix: string,
  createdBy: string,
): Promise<RuleSet> {
  return store.ruleSet.create({
    data: {
      name: nameWithSuffix(base.name, suffix),
      version: base.version + 1,
      parentId: base.id,
      preset: base.preset,
      rules: asJson(rules),
      createdBy,
    },
  });
}

async function createMember(
  transaction: Store,
  { id: sweepId, parameter, createdBy }: Sweep,
  base: Scenario,
  baseRuleSet: RuleSet,
  { value, rules, maxDuties }: Variation,
): Promise<Scenario> {
  const suffix = ` (${parameter} = ${value})`;
  const ruleSet = rules
    ? await createVariedRuleSet(transaction, baseRuleSet, rules, suffix, createdBy)
    : baseRuleSet;
  const { id } = await copyScenario(transaction, {
    id: base.id,
    name: nameWithSuffix(base.name, suffix),
    ruleSetId: ruleSet.id,
    maxDuties,
    withSchedule: false,
    createdBy,
  });
  return transaction.scenario.update({ where: { id }, data: { sweepId, sweepValue: value } });
}
