import { expect } from "vitest";
import type { Client, Data } from "../../support/client.js";
import { mutate } from "../../support/small-day.js";

/** Twelve duties of eight hours. Three lines of four pay 5,760 minutes, with no top-up and no overtime. */
export const TABLE = `days,duty,start,end
Mon-Fri,E,06:00,14:00
Mon-Fri,L,14:00,22:00
Sat,S,08:00,16:00
Sun,U,08:00,16:00
`;

/** Ana works six days. Her overtime adds 360 minutes, Bia's 120, and Caio's top-up 1,440. */
export const OPERATED = `line,driver,Mon,Tue,Wed,Thu,Fri,Sat,Sun
1,Ana,E,E,E,E,E,S,
2,Bia,L,L,L,L,L,,
3,Caio,,,,,,,U
`;

export const ROSTER_RULES = {
  minRest: { minutes: 660, source: "Clause 1" },
  minDaysOff: { count: 2, source: "Clause 2" },
  weeklyGuarantee: { minutes: 1920 },
  weeklyOvertime: { afterMinutes: 2160, multiplier: 1.5 },
};

export const csv = (text: string) => ({ name: "table.csv", base64: Buffer.from(text).toString("base64") });

const INPUT_TYPES = { approveRoster: "RosterSignOffInput", rejectRoster: "RosterSignOffInput" };

export function attempt(client: Client, name: string, input: object, selection = "") {
  const type = INPUT_TYPES[name] ?? `${name[0].toUpperCase()}${name.slice(1)}Input`;
  return mutate(client, name, type, input, selection);
}

/** What a mutation that must succeed puts under `key`. */
export async function made(
  client: Client,
  name: string,
  input: object,
  key: string,
  fields = "id",
): Promise<Data> {
  const payload = await attempt(client, name, input, `${key} { ${fields} }`);
  expect(payload.userErrors).toEqual([]);
  return payload[key];
}

export async function read(client: Client, root: string, id: string, fields: string): Promise<Data> {
  return (await client.query(`query ($id: ID!) { ${root}(id: $id) { ${fields} } }`, { id }))[root];
}

const PROGRESS = `subscription ($id: ID!) {
  runProgress(runId: $id) { sequence kind status message lowerBound totals { cost } rosterTotals { lineCount cost } }
}`;

/** A run's events, to its end or to the first that `until` accepts. */
export async function eventsOf(client: Client, id: string, until = (_: Data) => false): Promise<Data[]> {
  const events: Data[] = [];
  for await (const { runProgress } of client.subscribe(PROGRESS, { id })) {
    events.push(runProgress);
    if (until(runProgress)) break;
  }
  return events;
}

/** The function it returns makes a roster scenario at 60 USD an hour, with a grid as its roster if one is given. */
export async function smallWeek(client: Client, table = TABLE, roster: object = ROSTER_RULES) {
  const week = await made(client, "importWeek", { name: "Small week", file: csv(table) }, "week");
  const ruleSet = await made(client, "createRuleSet", { name: "Weekly rules", rules: { roster } }, "ruleSet");
  return async (grid: string | null, settings = {}) => {
    const terms = {
      name: "Small",
      weekId: week.id,
      ruleSetId: ruleSet.id,
      hourlyRate: "60",
      currency: "USD",
    };
    const { id } = await made(client, "createRosterScenario", { ...terms, ...settings }, "rosterScenario");
    const imported =
      grid && (await made(client, "importRoster", { rosterScenarioId: id, file: csv(grid) }, "roster"));
    return { id, rosterId: imported?.id, weekId: week.id, ruleSetId: ruleSet.id };
  };
}

/** A week that keeps a solver busy for as long as it is let. */
export function busyWeek(client: Client) {
  const clock = (minutes: number) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
  const rows = ["Mon-Fri", "Sat", "Sun"].flatMap((days, kind) =>
    Array.from({ length: 90 - 25 * kind }, (_, duty) => {
      const start = 270 + ((duty * 137 + kind * 31) % 660);
      return [days, `D${duty}`, clock(start), clock(start + 330 + ((duty * 61) % 270))].join();
    }),
  );
  const preferences = { daysOffApartMinutes: 30, startChangeWeight: 0.1 };
  return smallWeek(client, ["days,duty,start,end", ...rows].join("\n"), { ...ROSTER_RULES, preferences });
}
