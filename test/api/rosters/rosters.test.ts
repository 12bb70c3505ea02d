import ExcelJS from "exceljs";
import { afterAll, describe, expect, test } from "vitest";
import { feedFiles, zip } from "../../formats/files.js";
import { startTestServer } from "../../support/server.js";
import { faultsOf, smallDay } from "../../support/small-day.js";
import { isLookUp } from "../../support/statements.js";
import { attempt, busyWeek, csv, eventsOf, made, OPERATED, read, smallWeek, TABLE } from "./small-week.js";

let statements: string[] = [];
const server = await startTestServer({ onQuery: (statement) => statements.push(statement) });
afterAll(() => server.stop());
const scenario = await smallWeek(server);

const LEGAL = `line,driver,Mon,Tue,Wed,Thu,Fri,Sat,Sun
1,Ana,E,E,E,E,,,
2,Bia,L,L,L,L,,,
3,Caio,,,,,E,S,U
4,Davi,,,,,L,,
`;
const WORKING_DAYS = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY"];

const start = async (rosterScenarioId: string, settings = {}) =>
  (await made(server, "startRosterRun", { rosterScenarioId, effort: 0.2, ...settings }, "rosterRun")).id;
const gridOf = async (rosterId: string) =>
  (
    await read(server, "roster", rosterId, "lines { nodes { code driver days { duty { code } } } }")
  ).lines.nodes.map(
    ({ code, driver, days }) => `${code} ${driver} ${days.map((day) => day.duty?.code ?? "-").join("")}`,
  );
const byId = async (name: string, id: string, selection = "") =>
  (
    await server.query(
      `mutation ($id: ID!) { ${name}(id: $id) { ${selection} userErrors { code field message } } }`,
      { id },
    )
  )[name];

describe("a week", () => {
  test("is read from a duty table, and a bad one stores nothing", async () => {
    const { weekId } = await scenario(null);
    const week = await read(
      server,
      "week",
      weekId,
      "ready dutyCount days { dutyCount } duties(weekday: SUNDAY) { nodes { code signOn paidMinutes } }",
    );
    expect(week).toMatchObject({
      ready: true,
      dutyCount: 12,
      duties: { nodes: [{ code: "U", signOn: 28_800, paidMinutes: 480 }] },
    });
    expect(week.days.map((day) => day.dutyCount)).toEqual([2, 2, 2, 2, 2, 1, 1]);

    const before = await server.db.week.count();
    const refused = await attempt(server, "importWeek", {
      name: "Bad",
      file: csv(TABLE.replace("Sat,", "Xyz,")),
    });
    expect(refused.userErrors).toMatchObject([
      { field: ["input", "file"], message: expect.stringContaining("Xyz") },
    ]);
    expect(await server.db.week.count()).toBe(before);
  });

  test("keeps the schedules that it was made of, and names each fault in its days", async () => {
    const day = await smallDay(server);
    const [{ scenarioId, scheduleId }, unsolved] = [await day("a1 a2 a3 | a4 b1 b2"), await day(null)];
    const week = await made(
      server,
      "createWeek",
      { name: "Days", days: [{ weekdays: WORKING_DAYS, scenarioId }] },
      "week",
    );
    await attempt(server, "importSchedule", { scenarioId, duties: [{ taskCodes: ["a1"] }] });
    expect(await read(server, "week", week.id, "dutyCount days { schedule { id } }")).toEqual({
      dutyCount: 10,
      days: [...Array(5).fill({ schedule: { id: scheduleId } }), { schedule: null }, { schedule: null }],
    });
    expect((await byId("deleteSchedule", scheduleId)).userErrors[0].message).toContain("days of weeks (5)");

    const flawed = { name: "Flawed", days: [{ weekdays: ["MONDAY", "SUNDAY"], scenarioId }] };
    expect((await made(server, "createWeek", flawed, "week", "warnings { message }")).warnings).toEqual([
      { message: expect.stringContaining("0 violations and 10 uncovered tasks") },
    ]);

    const days = [
      { weekdays: ["MONDAY"], scenarioId: unsolved.scenarioId },
      { weekdays: ["MONDAY"], scenarioId: "nobody" },
    ];
    expect(faultsOf(await attempt(server, "createWeek", { name: "Bad", days }))).toEqual([
      "NO_SCHEDULE input.days.0.scenarioId",
      "NOT_FOUND input.days.1.scenarioId",
      "DUPLICATE_WEEKDAY input.days.1.weekdays",
    ]);
  });

  test("comes from a feed in one step, and a roster run waits for its days", async () => {
    const trips = ["w1 X A@06:00 B@07:00", "w2 X B@07:10 A@08:10", "s1 Y A@09:00 B@09:30 service=SAT"];
    const calendar = `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
WEEK,1,1,1,1,1,0,0,20240304,20240331
SAT,0,0,0,0,0,1,0,20240304,20240331
`;
    const feed = zip(feedFiles(trips, { "calendar.txt": calendar }));
    const file = { name: feed.name, base64: feed.bytes.toString("base64") };
    const { ruleSetId } = await scenario(null);
    const week = await made(
      server,
      "importWeekFromFeed",
      { name: "Town", file, ruleSetId, run: { effort: 0.1 } },
      "week",
      "id ready",
    );
    expect(week.ready).toBe(false);
    const { id } = await scenario(null, { weekId: week.id });
    expect((await eventsOf(server, await start(id))).at(-1)).toMatchObject({
      status: "SUCCEEDED",
      rosterTotals: { lineCount: 2 },
    });
    const { days } = await read(
      server,
      "week",
      week.id,
      "days { dutyCount scenario { name timetable { tripCount } } }",
    );
    expect(days.map((day) => `${day.dutyCount} ${day.scenario?.name}`)).toEqual([
      ...Array(5).fill("1 Town, Mon-Fri"),
      "1 Town, Sat",
      "0 undefined",
    ]);
  });
});

describe("an imported roster", () => {
  test("is audited however illegal, and each line explains itself", async () => {
    const { rosterId } = await scenario(OPERATED, {
      driverCost: "100",
      sparePercent: 10,
      employerChargesPercent: "50",
    });
    const roster = await read(
      server,
      "roster",
      rosterId,
      `origin totals { lineCount driverCount paidMinutes weeklyOvertimeMinutes guaranteeMinutes violationCount money totalMoney }
      report { legal complete rules { rule brokenCount } }
      lines(legal: false) { totalCount nodes { code paidMinutes days { restMinutes } payLines { kind paidMinutes }
        checks { rule passed source margin message(language: PT_BR) } } }
      found: lines(search: "u") { nodes { driver } }`,
    );
    expect(roster).toMatchObject({
      origin: "IMPORTED",
      // Pay of 7,680 and a spare's 2,560, half as much again in charges, and 100 for each of four drivers.
      totals: {
        lineCount: 3,
        driverCount: 4,
        paidMinutes: 7680,
        weeklyOvertimeMinutes: 960,
        guaranteeMinutes: 1440,
        violationCount: 1,
        money: "7680.00",
        totalMoney: "15760.00",
      },
      report: {
        legal: false,
        complete: true,
        rules: expect.arrayContaining([{ rule: "MIN_DAYS_OFF", brokenCount: 1 }]),
      },
      lines: { totalCount: 1 },
      found: { nodes: [{ driver: "Caio" }] },
    });
    const [line] = roster.lines.nodes;
    expect(line.days.map((day) => day.restMinutes)).toEqual([960, 960, 960, 960, 1080, 2280, null]);
    expect(line.payLines).toEqual([
      { kind: "DUTIES", paidMinutes: 2880 },
      { kind: "WEEKLY_OVERTIME", paidMinutes: 360 },
    ]);
    expect(line.checks.filter((check) => !check.passed)).toMatchObject([
      { rule: "MIN_DAYS_OFF", source: "Clause 2", margin: -1, message: "Folgas na semana: 1; o mínimo é 2." },
    ]);
  });

  test("is edited after a preview, and the edit is undone", async () => {
    const { id, rosterId } = await scenario(LEGAL);
    const edits = [{ swap: { line: "1", otherLine: "2", weekdays: ["TUESDAY"] } }];
    const { previewRosterEdits: preview } = await server.as("VIEWER").query(
      `query ($input: PreviewRosterEditsInput!) { previewRosterEdits(input: $input) {
        addsViolations totals { violationCount } lines { nodes { code after { days { brokenRules restMinutes } } } } } }`,
      { input: { rosterId, edits } },
    );
    expect(preview).toMatchObject({ addsViolations: true, totals: { violationCount: 2 } });
    // From 22:00 on Tuesday to 06:00 on Wednesday.
    expect(preview.lines.nodes[0].after.days.slice(0, 2)).toEqual([
      { brokenRules: [], restMinutes: 1440 },
      { brokenRules: ["MIN_REST"], restMinutes: 480 },
    ]);
    expect(faultsOf(await attempt(server, "editRoster", { rosterId, edits }))).toEqual(
      Array(2).fill("RULE_BROKEN input.edits"),
    );
    const unknown = [{ assign: { line: "1", weekday: "SUNDAY", duty: "E" } }];
    expect(faultsOf(await attempt(server, "editRoster", { rosterId, edits: unknown }))).toEqual([
      "UNKNOWN_DUTY input.edits.0",
    ]);

    const merge = [{ assign: { line: "2", weekday: "FRIDAY", duty: "L" } }, { removeLine: "4" }];
    const child = await made(server, "editRoster", { rosterId, edits: merge }, "roster", "id parent { id }");
    expect(child.parent.id).toBe(rosterId);
    expect(await gridOf(child.id)).toEqual(["1 Ana EEEE---", "2 Bia LLLLL--", "3 Caio ----ESU"]);
    expect(faultsOf(await attempt(server, "editRoster", { rosterId, edits: merge }))).toEqual([
      "CONFLICT input.rosterId",
    ]);
    await made(server, "restoreRoster", { rosterId, expectedRosterId: child.id }, "roster");
    expect(await read(server, "rosterScenario", id, "roster { id } rosters { totalCount }")).toEqual({
      roster: { id: rosterId },
      rosters: { totalCount: 2 },
    });
  });

  test("is signed off in the same record as schedules, and then stays", async () => {
    const { id, rosterId } = await scenario(OPERATED);
    const reviewer = server.as("REVIEWER");
    expect(faultsOf(await attempt(reviewer, "approveRoster", { rosterId }))).toEqual([
      "NOTE_REQUIRED input.note",
    ]);
    await made(reviewer, "rejectRoster", { rosterId, note: "Six days." }, "signOff");
    expect(
      await made(
        server,
        "approveRoster",
        { rosterId, note: "For now." },
        "signOff",
        "selfApproved overruled rosterName",
      ),
    ).toEqual({ selfApproved: true, overruled: ["Test reviewer"], rosterName: "Small" });

    const runId = await start(id);
    await eventsOf(server, runId);
    expect(
      await read(
        server,
        "rosterRun",
        runId,
        "adopted notAdopted { reason } rosterScenario { roster { id approvalStatus } }",
      ),
    ).toEqual({
      adopted: false,
      notAdopted: { reason: "APPROVED" },
      rosterScenario: { roster: { id: rosterId, approvalStatus: "APPROVED" } },
    });
    expect((await byId("deleteRosterScenario", id)).userErrors[0].message).toContain("sign-offs (2)");
  });

  test("takes as many statements to read for many rosters as for one", async () => {
    const count = async (first: number) => {
      statements = [];
      await server.query(`{ rosterScenarios(first: ${first}) { nodes { week { name } ruleSet { name } runs(first: 1) { totalCount }
        roster { approvalStatus lines { nodes { checks { passed } days { duty { code } } } } } } } }`);
      return statements.filter(
        (statement) => !isLookUp(statement) && /"(lines|week_days|duty_tables)"/.test(statement),
      ).length;
    };
    for (let copies = 0; copies < 4; copies++) await scenario(LEGAL);
    expect(await count(4)).toBe(await count(1));
  });
});

describe("a roster run", () => {
  test("streams its improvements and its bound, and ends on the best roster", async () => {
    const { id } = await scenario(null);
    const runId = await start(id);
    const events = await eventsOf(server, runId);
    expect(events.map((event) => event.sequence)).toEqual(events.map((_, index) => index + 1));
    expect(events.at(-1)).toMatchObject({
      kind: "FINISHED",
      status: "SUCCEEDED",
      totals: null,
      lowerBound: 5760,
      rosterTotals: { lineCount: 3, cost: 5760 },
    });
    expect(
      await read(
        server,
        "rosterRun",
        runId,
        "adopted gap fewestLines obstacles { message } rosterScenario { rosters { totalCount } }",
      ),
    ).toEqual({
      adopted: true,
      gap: 0,
      fewestLines: 3,
      obstacles: [],
      rosterScenario: { rosters: { totalCount: 1 } },
    });

    // Clients of release 1 count on every run having a scenario.
    const { run, runs } = await server.query(
      "query ($id: ID!) { run(id: $id) { id } runs { nodes { id scenario { id } } } }",
      { id: runId },
    );
    expect([run, runs.nodes.filter((each) => each.id === runId)]).toEqual([null, []]);
    expect(faultsOf(await byId("cancelRun", runId))).toEqual(["NOT_FOUND id"]);
    expect(await byId("deleteRosterScenario", id, "deletedId")).toEqual({ deletedId: id, userErrors: [] });
  });

  test("keeps a pinned line with its driver, which no edit may change", async () => {
    const { id, rosterId } = await scenario(OPERATED);
    expect(faultsOf(await attempt(server, "pinLines", { rosterId, lines: ["1", "9"] }))).toEqual([
      "RULE_BROKEN input.lines.0",
      "UNKNOWN_LINE input.lines.1",
    ]);
    await made(server, "pinLines", { rosterId, lines: ["2"] }, "rosterScenario");
    expect(faultsOf(await attempt(server, "editRoster", { rosterId, edits: [{ removeLine: "2" }] }))).toEqual(
      ["PINNED input.edits"],
    );
    await eventsOf(server, await start(id));
    const { roster } = await read(
      server,
      "rosterScenario",
      id,
      "roster { id origin totals { violationCount uncoveredDutyCount } }",
    );
    expect(roster).toMatchObject({ origin: "SOLVED", totals: { violationCount: 0, uncoveredDutyCount: 0 } });
    expect(await gridOf(roster.id)).toContain("2 Bia LLLLL--");
  });

  test("says what binds when too few lines are asked for, and lists what is left", async () => {
    const runId = await start((await scenario(null, { lineCount: 2 })).id);
    await eventsOf(server, runId);
    const run = await read(
      server,
      "rosterRun",
      runId,
      "obstacles { rule proven } uncoveredDuties { totalCount }",
    );
    expect(run).toEqual({
      obstacles: expect.arrayContaining([{ rule: "MIN_DAYS_OFF", proven: true }]),
      uncoveredDuties: { totalCount: 2 },
    });
  });

  test("keeps its best roster when it is cancelled", async () => {
    const { id } = await (await busyWeek(server))(null);
    const runId = await start(id, { effort: null, timeLimitSeconds: 600 });
    await eventsOf(server, runId, (event) => event.kind === "IMPROVEMENT");
    await byId("cancelRosterRun", runId);
    const last = (await eventsOf(server, runId)).at(-1);
    expect(last.status).toBe("CANCELLED");
    expect(
      (await read(server, "rosterScenario", id, "roster { totals { cost violationCount } }")).roster.totals,
    ).toEqual({ cost: last.rosterTotals.cost, violationCount: 0 });
  });
});

describe("real dates", () => {
  const dates = { from: "2027-04-19", to: "2027-04-25", holidayRegion: "BR" };

  test("give each driver their duties, with a public holiday run as a Sunday", async () => {
    const { rosterId } = await scenario(LEGAL);
    const twice = await attempt(server, "assignDrivers", {
      rosterId,
      drivers: [{ line: "1", driver: "Bia" }],
    });
    expect(faultsOf(twice)).toEqual(["DUPLICATE_CODE input.drivers"]);
    await made(server, "assignDrivers", { rosterId, drivers: [{ line: "3", driver: " =M7 " }] }, "roster");
    const { roster } = await server.query(
      `query ($id: ID!, $dates: RosterDatesInput!) { roster(id: $id) {
        unrolled(dates: $dates) { legal dates { nodes { runsAs } } drivers { nodes { driver duties } } uncoveredDuties { totalCount } }
        tods: downloadUrl(file: TODS, dates: $dates) sheets: downloadUrl(file: DRIVER_SHEETS, dates: $dates)
        month: downloadUrl(file: MONTH_XLSX, dates: $dates) grid: downloadUrl(file: GRID_CSV, language: PT_BR) } }`,
      { id: rosterId, dates },
    );
    const { unrolled } = roster;
    // Tiradentes falls on the Wednesday.
    expect(unrolled.dates.nodes[2].runsAs).toBe("SUNDAY");
    expect(unrolled.drivers.nodes.flatMap(({ duties }) => duties[2] ?? [])).toEqual(["U"]);
    expect(unrolled.drivers.nodes[2]).toMatchObject({
      driver: "=M7",
      duties: [null, null, null, null, "E", "S", "U"],
    });

    const text = async (url: string) => (await server.fetch(url)).text();
    const rows = (await text(roster.tods)).trim().split(/\r?\n/);
    expect([rows[0], rows.length - 1]).toEqual(["date,service_id,run_id,employee_id", 11]);
    expect(await text(roster.sheets)).toContain("Davi");
    const workbook = await new ExcelJS.Workbook().xlsx.load(
      await (await server.fetch(roster.month)).arrayBuffer(),
    );
    expect(workbook.worksheets[0].getColumn(1).values).toContain("=M7");
    expect((await server.fetch(roster.tods.replace("2027-04-19", "soon"))).status).toBe(400);
    expect(
      (await gridOf((await scenario(await text(roster.grid))).rosterId)).map((line) => line.slice(-7)),
    ).toEqual(["EEEE---", "LLLL---", "----ESU", "----L--"]);
  });
});

describe("for managers", () => {
  test("two rosters are compared, and savings rest on them", async () => {
    const today = await scenario(OPERATED, { name: "Today", driverCost: "100" });
    const proposed = await scenario(LEGAL, { name: "Proposed", driverCost: "100" });
    const { scenarioId } = await (await smallDay(server))("a1 a2 a3 | a4 b1 b2");
    const settings = {
      dayTypes: [{ weekdays: WORKING_DAYS, baselineId: scenarioId, candidateId: scenarioId }],
      baselineRosterScenarioId: today.id,
      candidateRosterScenarioId: proposed.id,
    };
    const plan = await made(server, "createSavingsPlan", { name: "Rosters", ...settings }, "plan");
    const { report, url } = await read(
      server,
      "savingsPlan",
      plan.id,
      `url: downloadUrl(from: "2027-01-29", to: "2027-02-11", format: XLSX)
      report(from: "2027-01-29", to: "2027-02-11") { rosters { isSaving reliable total { drivers totalMoney } months { saving { totalMoney } }
        comparison { warnings { code message(language: PT_BR) } perWeek { drivers paidMinutes weeklyOvertimeMinutes totalMoney } } } }`,
    );
    // Both pay 7,680 minutes, and the proposal employs one more driver.
    expect(report.rosters).toEqual({
      isSaving: true,
      reliable: false,
      total: { drivers: -1, totalMoney: "-200.00" },
      months: [{ saving: { totalMoney: "-42.86" } }, { saving: { totalMoney: "-157.14" } }],
      comparison: {
        warnings: [{ code: "VIOLATIONS", message: expect.stringContaining("1 infração") }],
        perWeek: { drivers: -1, paidMinutes: 0, weeklyOvertimeMinutes: 960, totalMoney: "-100.00" },
      },
    });
    const workbook = await new ExcelJS.Workbook().xlsx.load(await (await server.fetch(url)).arrayBuffer());
    expect(workbook.getWorksheet("Rosters")?.getRow(2).values).toContain(-42.86);
    expect(
      faultsOf(
        await attempt(server, "createSavingsPlan", {
          name: "Half",
          ...settings,
          candidateRosterScenarioId: null,
        }),
      ),
    ).toEqual(["MISSING_VALUE input.candidateRosterScenarioId"]);
  });

  test("a sweep varies a roster rule", async () => {
    const input = {
      rosterScenarioId: (await scenario(null)).id,
      parameter: "roster.minDaysOff.count",
      values: [1, 4],
      run: { effort: 0.2 },
    };
    const sweep = await made(server, "startRosterSweep", input, "rosterSweep", "id rows { run { id } }");
    for (const { run } of sweep.rows) await eventsOf(server, run.id);
    expect(
      await read(
        server,
        "rosterSweep",
        sweep.id,
        "finished rows { value totals { lineCount } saving { drivers } }",
      ),
    ).toEqual({
      finished: true,
      rows: [
        { value: 1, totals: { lineCount: 2 }, saving: { drivers: 0 } },
        { value: 4, totals: { lineCount: 4 }, saving: { drivers: -2 } },
      ],
    });
    expect(
      faultsOf(await attempt(server, "startRosterSweep", { ...input, parameter: "maxSpread.minutes" })),
    ).toEqual(["UNKNOWN_PARAMETER input.parameter"]);
    expect(faultsOf(await attempt(server, "startRosterSweep", { ...input, values: [1, 9] }))).toEqual([
      expect.stringMatching(/ input.values.1$/),
    ]);
  });
});
