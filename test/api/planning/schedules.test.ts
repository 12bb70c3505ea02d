import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startTestServer, type TestServer } from "../../support/server.js";
import { isLookUp } from "../../support/statements.js";
import { at, codesOf, DAY, LEGAL, planner, RULES } from "./helpers.js";

let server: TestServer;
let plan: ReturnType<typeof planner>;
let statements: string[] = [];
beforeAll(async () => {
  server = await startTestServer({ worker: false, onQuery: (statement) => statements.push(statement) });
  plan = planner(server);
});
afterAll(() => server.stop());

describe("importing", () => {
  test("stores verdicts and pay, and makes the schedule current", async () => {
    const scenarioId = await plan.scenario({ hourlyRate: "30", currency: "BRL" });
    const duties = [{ taskCodes: ["a3", "a1", "a2"] }, { code: "1", taskCodes: ["b1"] }];
    await plan.mutate("importSchedule", "", { scenarioId, duties });
    const { scenario } = await server.query(`{ scenario(id: "${scenarioId}") { version schedule {
      origin totals { dutyCount violationCount uncoveredTaskCount money }
      duties { nodes { code legal brokenRules paidMinutes money overtimeStart tasks { code } } }
    } } }`);
    expect(scenario).toMatchObject({
      version: 2,
      schedule: {
        origin: "IMPORTED",
        totals: { dutyCount: 2, violationCount: 2, uncoveredTaskCount: 2, money: "510.00" },
      },
    });
    const [long, short] = scenario.schedule.duties.nodes;
    expect(long).toMatchObject({
      legal: false,
      brokenRules: ["MAX_SPREAD", "MAX_DRIVING"],
      paidMinutes: 780,
      money: "390.00",
      overtimeStart: at(11),
      tasks: [{ code: "a1" }, { code: "a2" }, { code: "a3" }],
    });
    expect(short).toMatchObject({ code: "1", legal: true, paidMinutes: 240 });
    expect(long.code).not.toBe("1");
  });

  test("without duties, takes those that came with the timetable", async () => {
    const trips = DAY.trips.map((trip) => ({
      ...trip,
      duty: `D${LEGAL.findIndex((duty) => duty.includes(trip.code))}`,
    }));
    const scenarioId = await plan.scenario({ timetableId: await plan.timetable({ trips }) });
    const { schedule } = await plan.mutate(
      "importSchedule",
      "schedule { duties { nodes { code taskCodes } } }",
      { scenarioId },
    );
    expect(schedule.duties.nodes).toEqual(
      LEGAL.map((taskCodes, index) => ({ code: `D${index}`, taskCodes })),
    );
  });

  test.each([
    [{}, "NO_DUTIES", ["duties"]],
    [{ duties: [] }, "NO_DUTIES", ["duties"]],
    [{ duties: [{ taskCodes: ["a1", "zz"] }] }, "UNKNOWN_TASK", ["duties", "0", "taskCodes", "1"]],
    [{ duties: Array(61).fill({ taskCodes: ["a1"] }) }, "LIMIT_EXCEEDED", ["duties"]],
    [{ duties: [{ taskCodes: ["a1"] }], expectedVersion: 7 }, "CONFLICT", ["expectedVersion"]],
  ])("refusal %# names its cause and stores nothing", async (input, code, field) => {
    const scenarioId = await plan.scenario();
    const { userErrors } = await plan.mutate("importSchedule", "", { scenarioId, ...input });
    expect(userErrors).toMatchObject([{ code, field: ["input", ...field] }]);
    expect(await server.db.schedule.count({ where: { scenarioId } })).toBe(0);
  });

  test("of planners who read the same version, one wins", async () => {
    const input = { scenarioId: await plan.scenario(), duties: [{ taskCodes: ["a1"] }], expectedVersion: 1 };
    const payloads = await Promise.all([1, 2, 3, 4].map(() => plan.mutate("importSchedule", "", input)));
    expect(payloads.flatMap(({ userErrors }) => userErrors)).toMatchObject(
      Array(3).fill({ code: "CONFLICT" }),
    );
  });
});

describe("a schedule's duties", () => {
  let id: string;
  const page = async (args: string) =>
    (
      await server.query(`{ schedule(id: "${id}") {
        duties(${args}) { nodes { code } totalCount pageInfo { hasNextPage endCursor } }
      } }`)
    ).schedule.duties;

  // 1 drives 20 minutes short of the limit; 2 is split and 15 short of the spread; 3 is 105 past it, and repeats a task of each.
  beforeAll(async () => {
    id = await plan.schedule(await plan.scenario(), [["a1", "a2"], ["b1", "b2"], ["a1", "b2"], ["b3"]]);
  });

  test.each([
    ["filter: { legal: false }", ["3"]],
    ["filter: { brokenRule: MAX_SPREAD }", ["3"]],
    ["filter: { brokenRule: MAX_DRIVING }", []],
    ["filter: { withinMinutesOfLimit: 15 }", ["2"]],
    ["filter: { withinMinutesOfLimit: 20 }", ["1", "2"]],
    ["filter: { withinMinutesOfLimit: 20, marginRule: MAX_DRIVING }", ["1"]],
    ["filter: { doublyCovered: true }", ["1", "2", "3"]],
    ["filter: { doublyCovered: false }", ["4"]],
    ['filter: { type: "split", legal: true }', ["2"]],
    ['filter: { taskCode: "b2" }', ["2", "3"]],
    ['filter: { codes: ["4", "x\' OR 1=1"] }', ["4"]],
    ["filter: { overtimeMinutes: { min: 1 } }", ["1"]],
    ["filter: { nightMinutes: { min: 60, max: 60 } }", ["1", "3"]],
    ["filter: { splits: { max: 0.5 }, signOn: { min: null } }", ["1", "4"]],
    ["sortBy: MARGIN", ["3", "2", "1", "4"]],
    ["sortBy: MARGIN, filter: { marginRule: MAX_DRIVING }", ["1", "3", "2", "4"]],
    ["sortBy: PAID, descending: true", ["1", "3", "2", "4"]],
    ["sortBy: VIOLATIONS, descending: true", ["3", "1", "2", "4"]],
    ["sortBy: CODE, descending: true", ["4", "3", "2", "1"]],
    ["sortBy: null, descending: null, filter: null", ["1", "2", "3", "4"]],
  ])("%s", async (args, codes) => {
    const duties = await page(args);
    expect(codesOf(duties)).toEqual(codes);
    expect(duties.totalCount).toBe(codes.length);
  });

  test("under every sort key, the pages hold each duty once", async () => {
    const { __type } = await server.query('{ __type(name: "DutySortKey") { enumValues { name } } }');
    for (const { name } of __type.enumValues) {
      const first = await page(`sortBy: ${name}, first: 3`);
      const second = await page(`sortBy: ${name}, first: 3, after: "${first.pageInfo.endCursor}"`);
      expect([...codesOf(first), ...codesOf(second)].sort()).toEqual(["1", "2", "3", "4"]);
      expect([first.pageInfo.hasNextPage, second.pageInfo.hasNextPage]).toEqual([true, false]);
    }
  });
});

describe("the number of SQL statements", () => {
  const SCHEDULE = `totals { cost } scenario { name } ruleSet { name } timetable { name }
    duties(first: 200) { totalCount nodes {
      code schedule { id } timeline { kind } payLines { kind } checks { passed }
      tasks { code from { name } block { code } trips { code block { code } } }
    } }`;

  /** About five are usual, and one for each item of the list below would be ten. */
  const MOST_LOOK_UPS = 9;

  async function stored(dutyCount: number, timetableId?: string) {
    const blocks = Array.from({ length: dutyCount }, (_, block) =>
      [0, 1, 2].map((trip) => ({
        code: `${block}-${trip}`,
        block: `${block}`,
        start: at(6 + trip),
        end: at(7 + trip),
      })),
    );
    timetableId ??= await plan.timetable({ trips: blocks.flat() });
    const duties = blocks.map((trips) => trips.map((trip) => trip.code));
    return { timetableId, scheduleId: await plan.schedule(await plan.scenario({ timetableId }), duties) };
  }

  async function counted(query: string) {
    statements = [];
    const data = await server.query(query);
    const lookUps = statements.filter(isLookUp).length;
    expect(lookUps).toBeLessThanOrEqual(MOST_LOOK_UPS);
    return { data, count: statements.length - lookUps };
  }

  test("does not grow with a schedule's size", async () => {
    const read = async (dutyCount: number) =>
      counted(`{ schedule(id: "${(await stored(dutyCount)).scheduleId}") { ${SCHEDULE} } }`);
    const [small, large] = [await read(2), await read(200)];
    expect(large.data.schedule.duties.nodes[199].tasks[2].trips).toEqual([
      { code: "199-2", block: { code: "199" } },
    ]);
    expect(small.count).toBeGreaterThan(0);
    expect(large.count).toBe(small.count);
  });

  test("does not grow with the length of a list", async () => {
    const { timetableId } = await stored(3);
    const query = `{ scenarios(first: 10, timetableId: "${timetableId}") { nodes {
      schedules(first: 1) { totalCount nodes { id } } schedule { ${SCHEDULE} }
    } } }`;
    const one = await counted(query);
    for (let more = 0; more < 9; more++) await stored(3, timetableId);
    const ten = await counted(query);
    expect(ten.data.scenarios.nodes).toHaveLength(10);
    expect(ten.count).toBe(one.count);
  });
});

test("a reviewer finds illegal duties first, searches by code, and sorts by the longest stretch", async () => {
  const rules = {
    ...RULES,
    maxSpread: { minutes: 700 },
    maxVehicleChanges: { count: 0 },
    rests: { minMinutes: 15 },
  };
  const scenarioId = await plan.scenario({ ruleSetId: await plan.ruleSet(rules) });
  const duties = [
    { code: "Tight", taskCodes: ["a1", "a2"] },
    { code: "Mixed_", taskCodes: ["b1", "a3"] },
    { code: "Late", taskCodes: ["b2", "b3"] },
  ];
  const { schedule } = await plan.mutate(
    "importSchedule",
    `schedule {
      margin: duties(sortBy: MARGIN) { nodes { code } }
      found: duties(filter: { search: "D_" }) { nodes { code } }
      stretch: duties(sortBy: LONGEST_STRETCH) { nodes { code longestStretchMinutes } }
      auditUnder { duties(tightestFirst: true) { nodes { code } } } }`,
    { scenarioId, duties },
  );
  // Mixed changes vehicle, and has more minutes to spare than Tight.
  expect(codesOf(schedule.margin)).toEqual(["Mixed_", "Tight", "Late"]);
  expect(codesOf(schedule.auditUnder.duties)).toEqual(["Mixed_", "Tight", "Late"]);
  expect(codesOf(schedule.found)).toEqual(["Mixed_"]);
  expect(schedule.stretch.nodes.map(Object.values)).toEqual([
    ["Late", 165],
    ["Mixed_", 180],
    ["Tight", 480],
  ]);
});
