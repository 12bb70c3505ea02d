import type { Client } from "./client.js";

const at = (hour: number) => Math.round(hour * 3600);
const trip = (code: string, block: string, from: number, to: number) => ({
  code,
  block,
  start: at(from),
  end: at(to),
});

/** Six two-hour tasks at one place: a1-a4 from 06:00 to 14:00 on one vehicle, b1 and b2 from 14:00 to 18:00. */
const TRIPS = [
  ...[1, 2, 3, 4].map((n) => trip(`a${n}`, "A", 4 + 2 * n, 6 + 2 * n)),
  ...[1, 2].map((n) => trip(`b${n}`, "B", 12 + 2 * n, 14 + 2 * n)),
];

/** Four hours guaranteed, time and a half past six, and a spread of ten at most. */
const RULES = {
  maxSpread: { minutes: 600 },
  guarantee: { minutes: 240 },
  overtime: { tiers: [{ afterMinutes: 360, multiplier: 1.5 }] },
};

/** Calls a mutation whose one argument is `input`, and gives its payload. */
export async function mutate(
  client: Client,
  name: string,
  inputType: string,
  input: object,
  selection: string,
) {
  const document = `mutation ($input: ${inputType}!) { ${name}(input: $input) { ${selection} userErrors { code field message } } }`;
  return (await client.query(document, { input }))[name];
}

/** A day small enough to pay in one's head. The function it returns makes a scenario of it, at 60 USD an hour. */
export async function smallDay(client: Client, trips = TRIPS) {
  const { timetable } = await mutate(
    client,
    "createTimetable",
    "CreateTimetableInput",
    { name: "Small day", trips },
    "timetable { id }",
  );
  const { ruleSet } = await mutate(
    client,
    "createRuleSet",
    "CreateRuleSetInput",
    { name: "Small rules", rules: RULES },
    "ruleSet { id }",
  );

  /** `duties` reads "a1 a2 | a3 a4": duties 1 and 2. Null gives no schedule. */
  return async (duties: string | null, settings = {}) => {
    const input = {
      name: "Small",
      timetableId: timetable.id,
      ruleSetId: ruleSet.id,
      hourlyRate: "60",
      currency: "USD",
      ...settings,
    };
    const scenarioId = (
      await mutate(client, "createScenario", "CreateScenarioInput", input, "scenario { id }")
    ).scenario.id;
    if (duties === null) return { scenarioId };
    const { schedule } = await mutate(
      client,
      "importSchedule",
      "ImportScheduleInput",
      { scenarioId, duties: duties.split(" | ").map((duty) => ({ taskCodes: duty.split(" ") })) },
      "schedule { id duties { nodes { id } } }",
    );
    return { scenarioId, scheduleId: schedule.id, dutyIds: schedule.duties.nodes.map((duty) => duty.id) };
  };
}

/** Each of a payload's user errors as "CODE path.to.field". */
export const faultsOf = (payload) =>
  payload.userErrors.map(({ code, field }) => `${code} ${field?.join(".")}`);
