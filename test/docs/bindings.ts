import type { TestServer } from "../support/server.js";

const TRIP_TABLE = `trip,block,from,to,start,end,duty
t1,A,Depot,Centre,06:00,07:30,1
t2,A,Centre,Depot,07:40,09:10,1
t3,B,Depot,Centre,10:30,12:00,2
t4,B,Centre,Depot,12:10,13:40,2
`;

const COPY = `mutation ($id: ID!, $baselineId: ID!) {
  copy: copyScenario(input: { id: $id }) {
    scenario { id timetable { id } ruleSet { id } schedule { id duties(first: 2) { nodes { id code taskCodes } } } }
  }
  baseline: copyScenario(input: { id: $baselineId }) { scenario { id schedule { id } } }
}`;

/** The variables that a page's examples may use without giving them. The scenarios are the page's own copies. */
export async function bindingsForPage(server: TestServer): Promise<Record<string, unknown>> {
  const { runs, sweepId, planId, weekId, rosterScenarioId } = server.sample;
  const { scenarioId, baselineId, runId } = runs[0];
  const { copy, baseline } = await server.query(COPY, { id: scenarioId, baselineId });
  const { id, timetable, ruleSet, schedule } = copy.scenario;
  const [duty, otherDuty] = schedule.duties.nodes;
  const { rosterId } = await server.db.rosterScenario.findUniqueOrThrow({ where: { id: rosterScenarioId } });
  const base64 = Buffer.from(TRIP_TABLE).toString("base64");
  return {
    timetableId: timetable.id,
    ruleSetId: ruleSet.id,
    scenarioId: id,
    candidateId: id,
    scheduleId: schedule.id,
    baselineId: baseline.scenario.id,
    baselineScheduleId: baseline.scenario.schedule.id,
    dutyId: duty.id,
    dutyCode: duty.code,
    otherDutyCode: otherDuty.code,
    taskCode: duty.taskCodes.at(-1),
    runId,
    sweepId,
    planId,
    weekId,
    rosterScenarioId,
    rosterId,
    candidateRosterScenarioId: rosterScenarioId,
    base64,
    file: { name: "day.csv", base64 },
  };
}

/** What a mutation made takes over its name: `run { id }` in a payload is `$runId` from then on. */
export function idsMadeBy(
  data: Record<string, Record<string, { id?: string } | null>>,
): Record<string, string> {
  const made = Object.values(data).flatMap((payload) => Object.entries(payload ?? {}));
  return Object.fromEntries(made.flatMap(([name, thing]) => (thing?.id ? [[`${name}Id`, thing.id]] : [])));
}
