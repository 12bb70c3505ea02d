import type { Client } from "../../support/client.js";

export const PROGRESS = "subscription ($id: ID!) { runProgress(runId: $id) { sequence status } }";
export const TRIPS = "id,block,from,to,start,end\n1,A,X,Y,6:00,7:00\n2,A,Y,X,7:10,8:10\n3,B,X,X,9:00,10:00\n";

/** On a server with no worker, a run whose subscription gives one event and then stays open. */
export async function queueRun(client: Client): Promise<string> {
  const { importTimetable, createRuleSet } = await client.query(
    `mutation ($file: FileInput!) {
      importTimetable(input: { name: "Day", file: $file }) { timetable { id } }
      createRuleSet(input: { name: "Rules", preset: "maringa" }) { ruleSet { id } }
    }`,
    { file: { name: "trips.csv", base64: btoa(TRIPS) } },
  );
  const { createScenario } = await client.query(
    `mutation ($timetableId: ID!, $ruleSetId: ID!) {
      createScenario(input: { name: "Scenario", timetableId: $timetableId, ruleSetId: $ruleSetId }) { scenario { id } }
    }`,
    { timetableId: importTimetable.timetable.id, ruleSetId: createRuleSet.ruleSet.id },
  );
  const { startRun } = await client.query(
    "mutation ($id: ID!) { startRun(input: { scenarioId: $id, timeLimitSeconds: 1 }) { run { id } } }",
    createScenario.scenario,
  );
  return startRun.run.id;
}
