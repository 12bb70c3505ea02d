import type { RosterScenario, Run } from "../../db/generated/client.js";
import { checkRosterProblem } from "../../roster/check-problem.js";
import type { RosterProblem } from "../../roster/problem.js";
import { Priority, queueRun } from "../../runs/queue.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted } from "../../timetable/phrase.js";
import { mayReplaceApproved } from "../runs/not-adopted.js";
import { checkedSettings, type RunSettings } from "../runs/run-settings.js";
import { checkQueueHasRoom } from "../runs/start-run.js";
import { atomically, type Store } from "../store.js";
import { findRosterScenario, pinsOf } from "./current-roster.js";
import { isBeingSolved, loadWorkOf } from "./load-week.js";
import { loadLines, loadRulesOf } from "./store-roster.js";

export type RosterRunSettings = Pick<RunSettings, "timeLimitSeconds" | "effort" | "seed" | "threads">;

export interface RosterRunRequest extends RosterRunSettings {
  rosterScenarioId: string;
  fromCurrentRoster?: boolean | null;
  replaceApproved?: boolean | null;
  createdBy: string;
}

export async function loadRosterProblem(
  store: Store,
  scenario: RosterScenario,
  startRosterId: string | null,
): Promise<RosterProblem> {
  const pins = pinsOf(scenario);
  const current = pins.length > 0 && scenario.rosterId ? await loadLines(store, scenario.rosterId) : [];
  const drivers = new Map(current.map(({ code, driver }) => [code, driver]));
  return {
    week: await loadWorkOf(store, scenario),
    rules: await loadRulesOf(store, scenario),
    rotating: scenario.rotating,
    lineCount: scenario.lineCount ?? undefined,
    pinned: pins.map((pin) => ({ ...pin, driver: drivers.get(pin.code) })),
    warmStart: startRosterId === null ? undefined : await loadLines(store, startRosterId),
  };
}

/** A run whose week is still being solved waits in the queue for it. */
export function startRosterRun(
  store: Store,
  request: RosterRunRequest,
  priority: Priority = Priority.SINGLE,
): Promise<Run> {
  const settings = checkedSettings(request);
  const { rosterScenarioId, createdBy } = request;
  return atomically(store, async (transaction) => {
    await transaction.$executeRaw`select from roster_scenarios where id = ${rosterScenarioId} for key share`;
    const scenario = await findRosterScenario(transaction, rosterScenarioId);
    const { rosterId, version: scenarioVersion } = scenario;
    if (request.fromCurrentRoster && rosterId === null) {
      const message = `The roster scenario ${quoted(scenario.name)} has no roster to start from.`;
      throw new InputError({ code: "NO_ROSTER", message, field: ["fromCurrentRoster"] });
    }
    if (!(await isBeingSolved(transaction, scenario.weekId))) {
      try {
        checkRosterProblem(await loadRosterProblem(transaction, scenario, null));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(error.faults.map((fault) => ({ ...fault, field: ["rosterScenarioId"] })));
      }
    }
    const startRosterId = request.fromCurrentRoster ? rosterId : null;
    const replaceApproved = await mayReplaceApproved(transaction, request, rosterId);
    await checkQueueHasRoom(transaction, 1);
    const run = { ...settings, rosterScenarioId, scenarioVersion, startRosterId, replaceApproved, createdBy };
    return queueRun(transaction, run, priority);
  });
}
