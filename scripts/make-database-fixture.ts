// Writes a backup with something in every table, and what the API says of it, for test/db/old-formats.test.ts.
//   tsx scripts/make-database-fixture.ts format-2
// Add one when a release changes the tables. Never remake a released one: its age is what it tests.

import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { readConfig } from "../src/cli/config.js";
import { createLogger } from "../src/cli/logger.js";
import { startService } from "../src/cli/service.js";
import { backUp } from "../src/db/backup/backup.js";
import { feedFiles, zip } from "../test/formats/files.js";
import { type Client, connect, type Data } from "../test/support/client.js";
import { withScratchPostgres } from "./lib/schema-diff.js";

const ADMIN_KEY = "the-key-that-made-the-fixture";

const QUERY = `{
  timetables(first: 5) { nodes { id name tripCount blockCount serviceDate source { version previous { id } } } }
  ruleSets(first: 5) { nodes { id name rules { maxSpread { minutes source } } } }
  scenarios(first: 5) { nodes { id name hourlyRate currency dutyCost employerChargesPercent schedule { id } pinnedDuties { totalCount } } }
  schedules(first: 8) { nodes {
    id origin approvalStatus parent { id }
    totals { dutyCount cost paidMinutes overtimeMinutes violationCount money totalMoney }
    compliance { legal complete rules { rule violationCount } }
    comments(first: 5) { nodes { text author createdAt } }
    signOffs(first: 5) { nodes { decision note author createdAt selfApproved overruled } }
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
  savingsPlans(first: 5) { nodes { name holidayRegion approvedOnly report(from: "2024-03-11", to: "2024-03-22") {
    total { duties paidMinutes money } datesOutsideFeed rosters { total { drivers money } }
  } } }
  savedMappings { nodes { name mapping { columns { column headers } } } }
  weeks(first: 5) { nodes { id name dutyCount days { weekday dutyCount schedule { id } } } }
  rosterScenarios(first: 5) { nodes {
    id name driverCost sparePercent pinnedLines week { id }
    sweeps(first: 2) { nodes { parameter rows { value totals { lineCount money } } } }
    runs(first: 2) { nodes { status lowerBound roster { id } events { nodes { sequence kind } } } }
    rosters(first: 4) { nodes {
      id origin approvalStatus totals { lineCount driverCount paidMinutes violationCount totalMoney }
      lines(first: 8) { nodes {
        code driver legal days { duty { code } } payLines { kind paidMinutes money } checks { rule passed margin }
      } }
    } }
  } }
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

const csv = (text: string): object => ({ name: "table.csv", base64: Buffer.from(text).toString("base64") });

/** Calls a mutation, and gives the id of the `thing` in its payload. */
type Mutate = (name: string, thing: string, input: object, type?: string) => Promise<Data>;

function mutator(client: Client): Mutate {
  return async (name, thing, input, type) => {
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
}

/** A feed in two versions, with its calendar, and a scenario of it. */
async function fillFeed(mutate: Mutate): Promise<string> {
  const { bytes } = zip(feedFiles(["t1 X A@06:00 B@06:30", "t2 X B@06:40 A@07:10"]));
  const file = { name: "feed.zip", base64: bytes.toString("base64") };
  const basedOnId = await mutate("importTimetable", "timetable", { name: "Feed", file });
  const timetableId = await mutate("importTimetable", "timetable", { name: "Feed again", basedOnId });
  const mapping = { columns: [{ column: "START", headers: ["Saída"] }] };
  await mutate("saveMapping", "savedMapping", { name: "Our tables", mapping });
  const ruleSetId = await mutate("createRuleSet", "ruleSet", { name: "Transit", preset: "us-transit" });
  const scenarioId = await mutate("createScenario", "scenario", {
    name: "From the feed",
    timetableId,
    ruleSetId,
  });
  await mutate("startRun", "run", { scenarioId, effort: 1 });
  return scenarioId;
}

/** An operated roster, and a solved one that is pinned, approved and swept. */
async function fillRosters(client: Client, mutate: Mutate): Promise<object> {
  const table = "days,duty,start,end\nMon-Fri,E,06:00,14:00\nMon-Fri,L,14:00,22:00\nSat,S,08:00,16:00\n";
  const weekId = await mutate("importWeek", "week", { name: "Semana", file: csv(table) });
  const rules = {
    roster: { minRest: { minutes: 660 }, minDaysOff: { count: 2 }, weeklyGuarantee: { minutes: 1920 } },
  };
  const ruleSetId = await mutate("createRuleSet", "ruleSet", { name: "Weekly", rules });
  const terms = {
    weekId,
    ruleSetId,
    hourlyRate: "21.35",
    currency: "BRL",
    driverCost: "150",
    sparePercent: 10,
  };
  const operated = await mutate("createRosterScenario", "rosterScenario", { ...terms, name: "Operated" });
  const solved = await mutate("createRosterScenario", "rosterScenario", { ...terms, name: "Solved" });
  const grid = "line,driver,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n1,D01,E,E,E,E,E,S,\n2,D02,L,L,L,L,L,,\n";
  await mutate("importRoster", "roster", { rosterScenarioId: operated, file: csv(grid) });
  await mutate("startRosterRun", "rosterRun", { rosterScenarioId: solved, effort: 0.2 });
  const sweep = { parameter: "roster.minRest.minutes", values: [720], run: { effort: 0.2 } };
  const sweepId = await mutate("startRosterSweep", "rosterSweep", { rosterScenarioId: solved, ...sweep });
  const progress = `{ rosterSweep(id: "${sweepId}") { finished }
    rosterScenario(id: "${solved}") { roster { id lines(first: 1) { nodes { code } } } } }`;
  let state = await client.query(progress);
  while (!state.rosterSweep.finished || !state.rosterScenario.roster) {
    await sleep(200);
    state = await client.query(progress);
  }
  const { id: rosterId, lines } = state.rosterScenario.roster;
  await mutate("pinLines", "rosterScenario", { rosterId, lines: [lines.nodes[0].code] });
  await mutate("approveRoster", "signOff", { rosterId, note: "Agreed" }, "RosterSignOffInput");
  return { baselineRosterScenarioId: operated, candidateRosterScenarioId: solved };
}

async function fill(client: Client): Promise<void> {
  const mutate = mutator(client);
  const feedId = await fillFeed(mutate);
  const rosters = await fillRosters(client, mutate);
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
  const scenario = {
    timetableId,
    ruleSetId,
    hourlyRate: "21.35",
    currency: "BRL",
    dutyCost: "18.5",
    employerChargesPercent: "36.8",
  };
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
  const dayTypes = [{ weekdays: ["MONDAY", "FRIDAY"], dates: ["2024-03-12"], baselineId, candidateId }];
  await mutate("createSavingsPlan", "plan", { name: "Year", dayTypes, holidayRegion: "BR-PR", ...rosters });
  const ofFeed = [{ weekdays: ["MONDAY"], baselineId: feedId, candidateId: feedId }];
  await mutate("createSavingsPlan", "plan", { name: "Feed", dayTypes: ofFeed });
  await mutate("createWeek", "week", {
    name: "Mondays",
    days: [{ scenarioId: candidateId, weekdays: ["MONDAY"] }],
  });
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
