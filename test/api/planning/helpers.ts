import { asJson } from "../../../src/planning/store.js";
import type { Rules } from "../../../src/rules/rule-set.js";
import type { Data } from "../../support/client.js";
import type { TestServer } from "../../support/server.js";

const ERRORS = "userErrors { code field message }";

export const at = (hours: number) => Math.round(hours * 3600);

export const RULES: Rules = {
  maxSpread: { minutes: 600 },
  maxDriving: { minutes: 500 },
  guarantee: { minutes: 240 },
  overtime: { tiers: [{ afterMinutes: 420, multiplier: 1.5 }] },
  night: { fromMinute: 22 * 60, toMinute: 5 * 60 },
  split: { minMinutes: 180 },
  dutyTypes: [{ name: "split", minSplits: 1 }, { name: "straight" }],
};

/** Two blocks, as [code, block, start hour, end hour]. */
const TRIPS = [
  ["a1", "A", 4, 8],
  ["a2", "A", 8, 12],
  ["a3", "A", 12, 15],
  ["b1", "B", 6, 9],
  ["b2", "B", 13, 15.75],
  ["b3", "B", 16, 18],
] as const;

export const DAY = {
  name: "Weekday",
  trips: TRIPS.map(([code, block, start, end]) => ({ code, block, start: at(start), end: at(end) })),
};

/** Paid 510, 240, 345 and 240 minutes. */
export const LEGAL = [["a1", "a2"], ["a3"], ["b1", "b2"], ["b3"]];

export function planner(server: TestServer) {
  /** Calls a mutation that takes `input`, and gives its payload. */
  async function mutate(name: string, selection: string, input: object): Promise<Data> {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
    const document = `mutation ($input: ${type}!) { ${name}(input: $input) { ${selection} ${ERRORS} } }`;
    return (await server.query(document, { input }))[name];
  }

  async function made(name: string, key: string, input: object): Promise<string> {
    const payload = await mutate(name, `${key} { id }`, input);
    if (!payload[key]) throw new Error(JSON.stringify(payload.userErrors));
    return payload[key].id;
  }

  /** Calls a mutation whose arguments are written out, and gives its errors. */
  async function errorsOf(call: string): Promise<Data[]> {
    return (await server.query(`mutation { done: ${call} { ${ERRORS} } }`)).done.userErrors;
  }

  const timetable = (input: object = {}) => made("createTimetable", "timetable", { ...DAY, ...input });

  const ruleSet = async (rules = RULES) =>
    (await server.db.ruleSet.create({ data: { name: "Rules", rules: asJson(rules), createdBy: "Tests" } }))
      .id;

  const scenario = async (input: Data = {}) =>
    made("createScenario", "scenario", {
      name: "Scenario",
      ...input,
      timetableId: input.timetableId ?? (await timetable()),
      ruleSetId: input.ruleSetId ?? (await ruleSet()),
    });

  const schedule = (scenarioId: string, duties = LEGAL) =>
    made("importSchedule", "schedule", { scenarioId, duties: duties.map((taskCodes) => ({ taskCodes })) });

  return { mutate, errorsOf, timetable, ruleSet, scenario, schedule };
}

export const codesOf = (page: Data): string[] => page.nodes.map((node: Data) => node.code);
export const idsOf = (page: Data): string[] => page.nodes.map((node: Data) => node.id);
