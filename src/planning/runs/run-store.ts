import type { Run } from "../../db/generated/client.js";
import type { ScenarioStore } from "../../runs/scenario-store.js";
import { settleDaysOf } from "../rosters/load-week.js";
import { rosterStore } from "../rosters/roster-store.js";
import { scenarioStore } from "./scenario-store.js";

function storeOf(run: Run): ScenarioStore {
  return run.rosterScenarioId === null ? scenarioStore : rosterStore;
}

/** For any run, whether it solves a scenario or a roster scenario. */
export const runStore: ScenarioStore = {
  isReady: (store, run) => storeOf(run).isReady(store, run),
  loadJob: (store, run) => storeOf(run).loadJob(store, run),
  storeIfBetter: (store, run, solution) => storeOf(run).storeIfBetter(store, run, solution),
  discardSuperseded: (store, run) => storeOf(run).discardSuperseded(store, run),
  adopt: async (store, run, cancelled) => {
    const refusal = await storeOf(run).adopt(store, run, cancelled);
    if (run.scenarioId !== null) await settleDaysOf(store, run.scenarioId);
    return refusal;
  },
};
