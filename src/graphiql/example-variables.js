/** Finds things on this server for the examples to work on. */
export const EXAMPLE_IDS = `{
  runs(first: 500, status: [SUCCEEDED]) {
    nodes { id scenario { id sweep { id } timetable { id } } }
  }
  scenarios(first: 500, hasSchedule: true, inSweep: false) {
    nodes { id timetable { id } }
  }
}`;

/** Values for the variables that `query` declares: the first run solved, against its timetable's first scenario. */
export function variablesFor(query, found) {
  const run = found?.runs.nodes.findLast(({ scenario }) => !scenario.sweep);
  const baseline = found?.scenarios.nodes.findLast(
    ({ id, timetable }) => timetable.id === run?.scenario.timetable.id && id !== run.scenario.id,
  );
  const ids = { runId: run?.id, scenarioId: run?.scenario.id, baselineId: (baseline ?? run?.scenario)?.id };
  const used = Object.entries(ids).filter(([name]) => query.includes(`$${name}`));
  return Object.fromEntries(used.map(([name, id]) => [name, id ?? ""]));
}
