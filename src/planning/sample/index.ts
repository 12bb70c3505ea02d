import { dutyExplainer } from "../../rules/explain/explainer.js";
import { buildTimetable } from "../../timetable/build-timetable.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { createRosterScenario } from "../rosters/roster-scenarios.js";
import { startRosterRun } from "../rosters/start-roster-run.js";
import { createWeek } from "../rosters/weeks.js";
import { createRuleSet } from "../rule-sets.js";
import { startRun } from "../runs/start-run.js";
import type { DayTypeRequest } from "../savings/day-types.js";
import { createSavingsPlan } from "../savings/plans.js";
import { copyScenario, createScenario } from "../scenarios/create-scenario.js";
import { importSchedule } from "../schedules/import-schedule.js";
import { atomically, type Store } from "../store.js";
import { startSweep } from "../sweeps/start-sweep.js";
import { storeTimetable } from "../timetables/store-timetable.js";
import { type SampleDay, sampleNetwork } from "./network.js";
import { operatedDuties } from "./operated-duties.js";
import { sampleRules } from "./sample-rules.js";

export interface SampleOptions {
  onProgress?(line: string): void;
  /** Of each run's usual effort. */
  effortShare?: number;
}

export interface SampleRun {
  label: SampleDay;
  runId: string;
  scenarioId: string;
  baselineId: string;
}

export interface Sample {
  /** Weekday, Saturday, Sunday. */
  runs: SampleRun[];
  sweepId: string;
  sweepRunIds: string[];
  planId: string;
  weekId: string;
  rosterScenarioId: string;
  /** It waits for `runs`. */
  rosterRunId: string;
}

const createdBy = "Sample";
const RATE = { hourlyRate: "28.50", currency: "USD" };
const STAFFING = { driverCost: "180", sparePercent: 10 };
/** Runs end on effort, so a slow machine gets the same sample, only later. The clock is a backstop. */
const DAY_EFFORT = 20;
const ROSTER_EFFORT = 2;
const SWEEP_EFFORT = 10;
const TIME_LIMIT_SECONDS = 60;
const SWEEP_SPREADS = [780, 690, 600];
const HOLIDAYS = ["01-01", "05-01", "12-25"];
const WEEKDAYS_OF: Record<SampleDay, Weekday[]> = {
  Weekday: WEEKDAYS.slice(0, 5),
  Saturday: ["SATURDAY"],
  Sunday: ["SUNDAY"],
};

function limitsFor(
  effort: number,
  { effortShare = 1 }: SampleOptions,
): { effort: number; timeLimitSeconds: number } {
  return { effort: Math.ceil(effortShare * effort), timeLimitSeconds: TIME_LIMIT_SECONDS };
}

async function loadDay(
  store: Store,
  label: SampleDay,
  ruleSetId: string,
  options: SampleOptions,
): Promise<SampleRun> {
  const name = `Sample ${label === "Weekday" ? "weekday" : label}`;
  const timetable = buildTimetable(sampleNetwork(label));
  const explain = dutyExplainer(timetable, sampleRules);
  const duties = operatedDuties(timetable.tasks, (taskCodes) => explain(taskCodes).legal);
  const { id: timetableId } = await storeTimetable(store, {
    name,
    timetable,
    duties,
    createdBy,
    sample: true,
  });
  const baseline = await createScenario(store, {
    name: `${name}, as operated`,
    timetableId,
    ruleSetId,
    createdBy,
    ...RATE,
  });
  await importSchedule(store, { scenarioId: baseline.id, createdBy });
  const { id: scenarioId } = await copyScenario(store, {
    id: baseline.id,
    name: `${name}, solved`,
    createdBy,
  });
  const run = await startRun(store, {
    scenarioId,
    ...limitsFor(DAY_EFFORT, options),
    fromCurrentSchedule: true,
    createdBy,
  });
  options.onProgress?.(
    `${name}: ${timetable.trips.length} trips in ${timetable.blocks.length} blocks, operated with ${duties.length} duties.`,
  );
  return { label, runId: run.id, scenarioId, baselineId: baseline.id };
}

function dayTypeOf({ label, baselineId, scenarioId }: SampleRun): DayTypeRequest {
  const year = new Date().getUTCFullYear();
  const holidays = [year, year + 1].flatMap((each) => HOLIDAYS.map((day) => `${each}-${day}`));
  const days = label === "Sunday" ? { name: "Sunday and holidays", dates: holidays } : { name: label };
  return { ...days, weekdays: WEEKDAYS_OF[label], baselineId, candidateId: scenarioId };
}

async function loadRoster(
  store: Store,
  runs: SampleRun[],
  ruleSetId: string,
  options: SampleOptions,
): Promise<Pick<Sample, "weekId" | "rosterScenarioId" | "rosterRunId">> {
  const days = runs.map(({ label, scenarioId }) => ({ weekdays: WEEKDAYS_OF[label], scenarioId }));
  const { id: weekId } = await createWeek(store, { name: "Sample week", days, createdBy });
  const settings = { name: "Sample roster", weekId, ruleSetId, ...RATE, ...STAFFING, createdBy };
  const { id: rosterScenarioId } = await createRosterScenario(store, settings);
  const run = await startRosterRun(store, {
    rosterScenarioId,
    ...limitsFor(ROSTER_EFFORT, options),
    createdBy,
  });
  return { weekId, rosterScenarioId, rosterRunId: run.id };
}

/** Stores the whole sample or none of it, and queues its runs. A worker then solves them like any other. */
export function loadSample(store: Store, options: SampleOptions = {}): Promise<Sample> {
  return atomically(store, async (transaction) => {
    const ruleSet = await createRuleSet(transaction, {
      name: "Sample agreement",
      rules: sampleRules,
      createdBy,
    });
    const runs: SampleRun[] = [];
    for (const day of ["Weekday", "Saturday", "Sunday"] as const) {
      runs.push(await loadDay(transaction, day, ruleSet.id, options));
    }
    const roster = await loadRoster(transaction, runs, ruleSet.id, options);
    const dayTypes = runs.map(dayTypeOf);
    const plan = await createSavingsPlan(transaction, {
      name: "Sample year",
      dayTypes,
      createdBy,
      sample: true,
    });
    const sweep = await startSweep(transaction, {
      scenarioId: runs[0].scenarioId,
      name: "Sample weekday: the cost of a shorter spread",
      parameter: "maxSpread.minutes",
      values: SWEEP_SPREADS,
      run: limitsFor(SWEEP_EFFORT, options),
      createdBy,
    });
    const sweepRuns = await transaction.run.findMany({
      where: { scenario: { sweepId: sweep.id } },
      orderBy: { id: "asc" },
    });
    return {
      runs,
      sweepId: sweep.id,
      sweepRunIds: sweepRuns.map((run) => run.id),
      planId: plan.id,
      ...roster,
    };
  });
}
