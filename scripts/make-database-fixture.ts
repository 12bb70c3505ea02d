// Writes a backup with something in every table, and what the API says of it, for test/db/old-formats.test.ts.
//   tsx scripts/make-database-fixture.ts format-2
// Add one when a release changes the tables. Never remake a released one: its age is what it tests.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readConfig } from "../src/cli/config.js";
import { createLogger } from "../src/cli/logger.js";
import { startService } from "../src/cli/service.js";
import { backUp } from "../src/db/backup/backup.js";
import { type Client, connect, type Data } from "../test/support/client.js";
import { withScratchPostgres } from "./lib/schema-diff.js";

const ADMIN_KEY = "the-key-that-made-the-fixture";

const QUERY = `{
  timetables(first: 5) { nodes { id name tripCount blockCount } }
  ruleSets(first: 5) { nodes { id name rules { maxSpread { minutes source } } } }
  scenarios(first: 5) { nodes { id name hourlyRate currency schedule { id } pinnedDuties { totalCount } } }
  schedules(first: 8) { nodes {
    id origin approvalStatus parent { id }
    totals { dutyCount cost paidMinutes overtimeMinutes violationCount money }
    compliance { legal complete rules { rule violationCount } }
    comments(first: 5) { nodes { text author createdAt } }
    signOffs(first: 5) { nodes { decision note author createdAt } }
    duties(first: 8) { nodes {
      code legal paidMinutes tasks { code }
      timeline { kind start end } payLines { kind paidMinutes money } checks { rule passed limit actual margin }
    } }
  } }
  runs(first: 5) { nodes {
    id status method seed variant lowerBound stopReason programVersion schedule { id }
    events { nodes { sequence kind status totals { cost } } } steps { nodes { procedure cost } }
  } }
  sweeps(first: 5) { nodes { parameter rows { value totals { dutyCount money } } } }
  savingsPlans(first: 5) { nodes { name report(month: "2027-02") { total { duties paidMinutes money } } } }
}`;

function tripsOf(block: string, firstMinute: number): object[] {
  return Array.from({ length: 8 }, (_, index) => ({
    code: `${block}${index + 1}`,
    block,
    duty: `${block}-${index < 6 ? "early" : "late"}`,
    ...(index % 2 ? { from: "UNI", to: "TER" } : { from: "TER", to: "UNI" }),
    start: (firstMinute + 120 * index) * 60,
    end: (firstMinute + 120 * index + 100) * 60,
  }));
}

async function fill(client: Client): Promise<void> {
  const mutate = async (name: string, thing: string, input: object, type?: string): Promise<Data> => {
    const inputType = type ?? `${name[0].toUpperCase()}${name.slice(1)}Input`;
    const document = `mutation ($input: ${inputType}!) { ${name}(input: $input) { ${thing} { id } userErrors { message } } }`;
    const { data, errors } = await client.request(
      document,
      { input },
      { "idempotency-key": crypto.randomUUID() },
    );
    if (!data?.[name][thing]) throw new Error(`${name}: ${JSON.stringify(errors ?? data)}`);
    return data[name][thing].id;
  };
  const finishRuns = async (): Promise<void> => {
    for (const { id } of (await client.query("{ runs { nodes { id } } }")).runs.nodes) {
      for await (const _ of client.subscribe(`subscription { runProgress(runId: "${id}") { status } }`));
    }
  };

  const timetableId = await mutate("createTimetable", "timetable", {
    name: "Dia útil",
    places: [{ code: "TER", name: "Terminal São João", depot: true }, { code: "UNI" }],
    travelTimes: [{ from: "TER", to: "UNI", seconds: 900 }],
    trips: [...tripsOf("A", 330), ...tripsOf("B", 480)],
  });
  const rules = { maxSpread: { minutes: 690, source: "Clause 4" } };
  const ruleSetId = await mutate("createRuleSet", "ruleSet", {
    name: "Agreement",
    preset: "brazil-clt",
    rules,
  });
  const scenario = { timetableId, ruleSetId, hourlyRate: "21.35", currency: "BRL" };
  const baselineId = await mutate("createScenario", "scenario", { ...scenario, name: "As operated" });
  const candidateId = await mutate("createScenario", "scenario", { ...scenario, name: "Solved" });
  const operatedId = await mutate("importSchedule", "schedule", { scenarioId: baselineId });
  const edits = [{ move: { taskCodes: ["A6"], toDutyCode: "A-late" } }];
  await mutate("editSchedule", "schedule", { scheduleId: operatedId, edits, allowViolations: true });

  await mutate("startRun", "run", { scenarioId: candidateId, method: "ASSIGNMENT" });
  await mutate("startRun", "run", { scenarioId: candidateId, effort: 5 });
  const sweep = { parameter: "maxSpread.minutes", values: [600], run: { effort: 5 } };
  await mutate("startSweep", "sweep", { scenarioId: candidateId, ...sweep });
  await finishRuns();

  const solved = await client.query(
    `{ scenario(id: "${candidateId}") { schedule { id duties { nodes { id } } } } }`,
  );
  const { id: scheduleId, duties } = solved.scenario.schedule;
  const dutyId = duties.nodes[0].id;
  await client.query(`mutation { pinDuties(dutyIds: ["${dutyId}"]) { scenario { id } } }`);
  await mutate("commentOnDuty", "comment", { dutyId, text: "O intervalo está correto.\nDe acordo." });
  await mutate("approveSchedule", "signOff", { scheduleId, note: "Agreed" }, "SignOffInput");
  const dayTypes = [{ weekdays: ["MONDAY", "FRIDAY"], dates: ["2027-02-09"], baselineId, candidateId }];
  await mutate("createSavingsPlan", "plan", { name: "Year", dayTypes });
  await mutate("createApiKey", "apiKey", { name: "Union", role: "REVIEWER" });
  await client.fetch("/uploads?name=day.csv", { method: "POST", body: "trip,start,end\n1,06:00,07:00\n" });
}

const [name] = process.argv.slice(2);
if (!/^format-\d+$/.test(name ?? "")) {
  console.error("Usage: tsx scripts/make-database-fixture.ts format-N");
  process.exit(2);
}
const path = fileURLToPath(new URL(`../test/db/fixtures/${name}`, import.meta.url));

await withScratchPostgres(async (url) => {
  const config = readConfig({
    DATABASE_URL: url,
    PORT: "0",
    JORNADA_ADMIN_KEY: ADMIN_KEY,
    JORNADA_LOG_LEVEL: "warn",
  });
  const service = await startService(config, createLogger(config));
  try {
    const client = connect(service.url, ADMIN_KEY);
    await fill(client);
    const answer = await client.query(QUERY);
    const { tables } = await backUp(url, `${path}.jornada.gz`);
    const empty = tables.filter((table) => table.rows === 0).map((table) => table.name);
    if (empty.length > 0)
      throw new Error(`The fixture has nothing in ${empty.join(", ")}. Add it in this script.`);
    writeFileSync(`${path}.json`, `${JSON.stringify({ query: QUERY, answer })}\n`);
  } finally {
    await service.stop();
  }
});
console.log(`Wrote ${path}.jornada.gz and ${path}.json`);
