import type { ApolloClient } from "@apollo/client";
import { readAllPages } from "../api/reading.js";
import { type ScenarioChoiceFragment, ScenarioChoicesDocument } from "../generated/graphql.js";
import type { Choice } from "../ui/controls.js";

/** Every scenario that has a schedule, newest first. */
export function readScenarioChoices(client: ApolloClient): Promise<ScenarioChoiceFragment[]> {
  return readAllPages(client, ScenarioChoicesDocument, {}, (data) => data.scenarios);
}

export function asChoices(scenarios: ScenarioChoiceFragment[]): Choice[] {
  return scenarios.map(({ id, name, timetable }) => ({ value: id, label: name, group: timetable.name }));
}

export interface Pair {
  baselineId: string;
  candidateId: string;
}

/** Two scenarios on one timetable, with `wantedId` among them. The baseline is the one operated today, else the oldest. */
export function suggestPair(scenarios: ScenarioChoiceFragment[], wantedId?: string | null): Pair | null {
  const wanted = scenarios.find(({ id }) => id === wantedId);
  for (const scenario of wanted ? [wanted] : scenarios) {
    const peers = scenarios.filter(({ timetable }) => timetable.id === scenario.timetable.id);
    const baseline =
      peers.findLast(({ schedule }) => schedule?.origin === "IMPORTED") ?? peers[peers.length - 1];
    const candidate = scenario === baseline ? peers.find((peer) => peer !== baseline) : scenario;
    if (candidate) return { baselineId: baseline.id, candidateId: candidate.id };
  }
  return null;
}
