import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { parse } from "csv-parse/sync";
import excel from "exceljs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { SCHEDULE_FILES } from "../../../src/formats/export/schedule-files.js";
import { createScenario } from "../../../src/planning/scenarios/create-scenario.js";
import { importSchedule } from "../../../src/planning/schedules/import-schedule.js";
import { storeTimetable } from "../../../src/planning/timetables/store-timetable.js";
import { flawedDay, RULES } from "../../formats/export/exported-day.js";
import { connect, type Data } from "../../support/client.js";
import { startTestServer, type TestServer } from "../../support/server.js";

let server: TestServer;
let baselineId: string;
let candidateId: string;
let scheduleId: string;

beforeAll(async () => {
  server = await startTestServer({ worker: false });
  const { db } = server;
  const createdBy = "Tests";
  const imported = { format: null, timetable: flawedDay().timetable, duties: null, warnings: [] };
  const timetable = await storeTimetable(db, { ...imported, name: "Day", createdBy });
  const ruleSet = await db.ruleSet.create({ data: { name: "Agreement", rules: RULES as Data, createdBy } });
  const scenario = async (name: string, tasks: string[][]) => {
    const terms = { timetableId: timetable.id, ruleSetId: ruleSet.id, hourlyRate: "30", currency: "BRL" };
    const { id } = await createScenario(db, { name, ...terms, createdBy });
    const duties = tasks.map((taskCodes) => ({ taskCodes }));
    scheduleId = (await importSchedule(db, { scenarioId: id, duties, createdBy })).id;
    return id;
  };
  baselineId = await scenario("=Today", [["t1"], ["t2"], ["t3"], ["t4"]]);
  candidateId = await scenario('São "João" 東', [["t1", "t2", "t3"], ["t4"]]);
}, 120_000);
afterAll(() => server?.stop());

async function download(url: string) {
  const response = await server.as("VIEWER").fetch(url);
  const bytes = await response.arrayBuffer();
  expect(response.status, Buffer.from(bytes).toString()).toBe(200);
  return { headers: response.headers, bytes };
}

const rowsAt = async (url: string) =>
  parse(Buffer.from((await download(url)).bytes), { bom: true, columns: true });

async function scheduleUrl(file: string, language = "EN"): Promise<string> {
  const query = `query ($id: ID!) { schedule(id: $id) { downloadUrl(file: ${file}, language: ${language}) } }`;
  return (await server.as("VIEWER").query(query, { id: scheduleId })).schedule.downloadUrl;
}

const dayTypes = () => [{ name: "Mondays & more", weekdays: ["MONDAY"], baselineId, candidateId }];
const SAVINGS_URL = "query ($input: SavingsInput!) { url: savingsDownloadUrl(input: $input, format: CSV) }";

describe("downloads", () => {
  it.each(Object.keys(SCHEDULE_FILES))("serves %s to a viewer, and not without a key", async (file) => {
    const url = await scheduleUrl(file, "PT_BR");
    const { headers, bytes } = await download(url);
    expect(bytes.byteLength).toBeGreaterThan(100);
    expect(headers.get("content-disposition")).toMatch(/^attachment; .*UTF-8''S%C3%A3o-Jo%C3%A3o-%E6%9D%B1/);
    expect(headers.get("cache-control")).toBe("private, no-store");
    expect((await connect(server.url).fetch(url)).status).toBe(401);
  });

  it("names a file so that curl saves it readably", async () => {
    const cwd = mkdtempSync(join(tmpdir(), "jornada-curl-"));
    const url = server.url + (await scheduleUrl("DUTIES_CSV"));
    await promisify(execFile)(
      "curl",
      ["-sSOJ", "--noproxy", "*", "--oauth2-bearer", server.keys.VIEWER, url],
      { cwd },
    );
    const saved = readdirSync(cwd);
    rmSync(cwd, { recursive: true });
    expect(saved).toEqual(["Sao-Joao-_-duties.csv"]);
  });

  it("gives the stored verdicts and pay", async () => {
    expect(await rowsAt(await scheduleUrl("DUTIES_CSV"))).toMatchObject([
      { Legal: "no", Money: "120.00", Tasks: "t1 | t2 | t3" },
      { Legal: "yes", Money: "120.00", "Sign-on": "24:20:00" },
    ]);
    expect(await rowsAt(await scheduleUrl("VIOLATIONS_CSV"))).toMatchObject([{ Source: "Clause 4" }]);
  });

  it("compares scenarios, with their warnings", async () => {
    const { url } = await server.query(
      "query ($baselineId: ID!, $candidateId: ID!) { url: comparisonDownloadUrl(baselineId: $baselineId, candidateIds: [$candidateId], format: CSV) }",
      { baselineId, candidateId },
    );
    expect(await rowsAt(url)).toMatchObject([
      { Scenario: "'=Today", Side: "Baseline", Duties: "4", Money: "480.00", "Money saved": "" },
      {
        Duties: "2",
        "Duties saved": "2",
        "Money saved": "240.00",
        Warnings: expect.stringContaining("violations"),
      },
    ]);
  });

  it("gives savings by date, and leaves a date with no day type blank", async () => {
    const { url } = await server.query(SAVINGS_URL, {
      input: { from: "2027-02-01", to: "2027-02-02", dayTypes: dayTypes() },
    });
    expect(await rowsAt(url)).toMatchObject([
      { Date: "2027-02-01", "Day type": "Mondays & more", "Money saved": "240.00", Currency: "BRL" },
      { Date: "2027-02-02", "Day type": "(no day type: not counted)", "Money saved": "" },
    ]);
  });

  it("gives a plan's month as a workbook", async () => {
    const { createSavingsPlan } = await server.query(
      'mutation ($input: CreateSavingsPlanInput!) { createSavingsPlan(input: $input) { plan { downloadUrl(month: "2027-02", format: XLSX) } } }',
      { input: { name: "Year", dayTypes: dayTypes() } },
    );
    const workbook = await new excel.Workbook().xlsx.load(
      (await download(createSavingsPlan.plan.downloadUrl)).bytes,
    );
    expect(workbook.worksheets.map((sheet) => sheet.name)).toEqual([
      "Summary",
      "Months",
      "Days",
      "Day types",
      "Pay lines",
      "Drivers",
    ]);
    const month = workbook.worksheets[1].getRow(2).values as unknown[];
    expect([...month.slice(1, 6), month.at(-1)]).toEqual(["2027-02", 4, 24, 8, 1920, 960]);
  });

  it("points to a plan when day types will not fit in a URL", async () => {
    const dates = Array.from({ length: 600 }, (_, day) =>
      new Date(Date.UTC(2027, 0, day + 1)).toISOString().slice(0, 10),
    );
    const input = { from: dates[0], to: dates[1], dayTypes: [{ ...dayTypes()[0], dates }] };
    const { errors } = await server.request(SAVINGS_URL, { input });
    expect(errors?.[0].message).toContain("savings plan");
  });

  it.each([
    ["schedules/nothing/duties.csv", 404, "no schedule"],
    ["schedules/nothing/duties.pdf", 404, "Nothing is served"],
    ["schedules/%00/duties.csv", 400, "not text"],
    ["schedules/nothing/duties.csv?language=fr", 400, "language"],
    ["comparison.csv?baseline=a", 400, "candidates"],
    ["comparison.csv?baseline=a&candidates=b", 404, "no scenario"],
    ["savings.csv?from=2027-02-30&to=2027-03-01&dayTypes=[]", 400, "from"],
    ["savings.csv?from=2027-02-01&to=2027-03-01&dayTypes=[", 400, "JSON"],
    ["plans/nothing/savings.xlsx?from=2027-02-01&to=2027-03-01", 404, "no savings plan"],
  ])("explains what is wrong with %s", async (path, status, cause) => {
    const response = await server.fetch(`/downloads/${path}`);
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(cause)]);
  });
});
