// What the worker needs in order to solve a roster scenario.
import type { RosterScenario, Run } from "../../db/generated/client.js";
import type { RosterTotals } from "../../roster/audit-report.js";
import {
  compareSolutions,
  type Obstacle,
  type RosterSolution,
  type UncoveredDuty,
} from "../../roster/problem.js";
import type { NotAdopted, ScenarioStore } from "../../runs/scenario-store.js";
import { solveOptionsOf } from "../../runs/solve-options.js";
import type { ReportedRoster } from "../../runs/solver-thread/protocol.js";
import { quoted } from "../../timetable/phrase.js";
import { ROUNDING_MINUTES } from "../runs/beats-stored.js";
import { discardUnlessUsed } from "../runs/discard.js";
import { kept, whyCurrentStays } from "../runs/not-adopted.js";
import { asJson, type Store } from "../store.js";
import {
  findRoster,
  findRosterScenario,
  firstLostPin,
  lockRosterScenario,
  setCurrentRoster,
} from "./current-roster.js";
import { isBeingSolved } from "./load-week.js";
import { loadRosterProblem } from "./start-roster-run.js";
import { loadLines, rosterTotalsOf, storeRoster } from "./store-roster.js";

export function obstaclesOf(run: Run): Obstacle[] {
  return run.unmetLimits as unknown as Obstacle[];
}

export function uncoveredDutiesOf(run: Run): UncoveredDuty[] {
  return run.uncovered as unknown as UncoveredDuty[];
}

function scenarioOf(store: Store, run: Run): Promise<RosterScenario> {
  return findRosterScenario(store, run.rosterScenarioId as string);
}

async function beatsStored(store: Store, runId: string, offered: RosterSolution): Promise<boolean> {
  const run = await store.run.findUnique({ where: { id: runId }, include: { roster: true } });
  if (!run?.roster) return run !== null;
  const { lineCount, cost } = rosterTotalsOf(run.roster);
  const stored = { lines: Array(lineCount), uncovered: uncoveredDutiesOf(run), excess: run.breachCost };
  return compareSolutions(offered, { ...offered, ...stored, cost: cost - ROUNDING_MINUTES }) < 0;
}

/** How the result is worse than the current roster, if it is. Each measure counts only between equals in those before. */
function shortcoming(was: RosterTotals, is: RosterTotals, { lineCount }: RosterScenario): string | null {
  const measures = [
    ["uncovered duties", was.uncoveredDutyCount, is.uncoveredDutyCount],
    ["violations", was.violationCount, is.violationCount],
    lineCount === null
      ? (["lines", was.lineCount, is.lineCount] as const)
      : ([
          "lines off the number asked for",
          Math.abs(was.lineCount - lineCount),
          Math.abs(is.lineCount - lineCount),
        ] as const),
    ["cost", Number(was.cost.toFixed(2)), Number(is.cost.toFixed(2))],
  ] as const;
  const first = measures.find(([, before, after]) => after !== before);
  return first && first[2] > first[1] ? `${first[0]}: ${first[2]} against ${first[1]}` : null;
}

async function whyNotAdopted(
  store: Store,
  scenario: RosterScenario,
  run: Run,
  cancelled: boolean,
): Promise<NotAdopted | null> {
  const [currentId, resultId] = [scenario.rosterId, run.rosterId as string];
  const lines = await loadLines(store, resultId);
  const lost = firstLostPin(scenario, lines);
  if (lost) return kept("roster", "PINNED_MEANWHILE", `Line ${quoted(lost.code)} was pinned meanwhile`);
  if (currentId === null) return null;
  const workOf = (each: typeof lines): string => {
    const written = each.map(({ days }) => JSON.stringify(days));
    return (scenario.rotating ? written : written.sort()).join();
  };
  const totalsAt = async (id: string): Promise<RosterTotals> => rosterTotalsOf(await findRoster(store, id));
  return whyCurrentStays(store, run, cancelled, {
    kind: "roster",
    id: currentId,
    isSame: workOf(lines) === workOf(await loadLines(store, currentId)),
    change: scenario.version > run.scenarioVersion ? "The scenario's roster was changed meanwhile" : null,
    shortcoming: async () => shortcoming(await totalsAt(currentId), await totalsAt(resultId), scenario),
  });
}

export const rosterStore: ScenarioStore<ReportedRoster> = {
  isReady: async (store, run) => !(await isBeingSolved(store, (await scenarioOf(store, run)).weekId)),
  loadJob: async (store, run) => {
    const problem = await loadRosterProblem(
      store,
      await scenarioOf(store, run),
      run.rosterId ?? run.startRosterId,
    );
    return { solver: "roster", problem, options: solveOptionsOf(run) };
  },
  storeIfBetter: async (store, run, solution) => {
    const { id: runId, createdBy } = run;
    const { lines, fewestLines } = solution;
    const findings = { unmetLimits: asJson(solution.obstacles), fewestLines };
    if (!(await beatsStored(store, runId, solution))) {
      // The last report may prove more of a roster that is stored already.
      if (fewestLines !== undefined) await store.run.updateMany({ where: { id: runId }, data: findings });
      return null;
    }
    const scenario = await scenarioOf(store, run);
    const roster = await storeRoster(store, scenario, { lines, origin: "SOLVED", runId, createdBy });
    return {
      ...findings,
      rosterId: roster.id,
      uncovered: asJson(solution.uncovered),
      breachCost: solution.excess,
    };
  },
  discardSuperseded: async (store, run) => {
    const where = { runId: run.id, id: { not: run.rosterId ?? "" }, name: null };
    await discardUnlessUsed(
      store,
      store.roster,
      await store.roster.findMany({ where, select: { id: true } }),
    );
  },
  adopt: async (store, run, cancelled) => {
    const scenario = await lockRosterScenario(store, run.rosterScenarioId as string);
    // A planner has made it current already.
    if (scenario.rosterId === run.rosterId) return null;
    const refusal = await whyNotAdopted(store, scenario, run, cancelled);
    if (!refusal) await setCurrentRoster(store, scenario.id, run.rosterId as string);
    return refusal;
  },
};
