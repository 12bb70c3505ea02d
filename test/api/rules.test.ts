import {
  type GraphQLNamedType,
  type GraphQLObjectType,
  getNamedType,
  isInputObjectType,
  isObjectType,
} from "graphql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { z } from "zod";
import { createSchema } from "../../src/api/schema.js";
import { rulesShape } from "../../src/rules/parse-rules.js";
import { presets } from "../../src/rules/presets/index.js";
import { at } from "../rules/written-duty.js";
import type { Data } from "../support/client.js";
import { randomRules } from "../support/random-rules.js";
import { startTestServer, type TestServer } from "../support/server.js";
import { isLookUp } from "../support/statements.js";

let server: TestServer;
let statements = 0;

beforeAll(async () => {
  const onQuery = (statement: string) => {
    if (!isLookUp(statement)) statements++;
  };
  server = await startTestServer({ worker: false, onQuery });
}, 120_000);
afterAll(() => server?.stop());

const schema = createSchema();

/** Selects every field of a type, all the way down. */
function everyField(type: GraphQLNamedType): string {
  if (!isObjectType(type) && !isInputObjectType(type)) return "";
  const fields = Object.values<{ name: string; type: Data }>(type.getFields());
  return `{ ${fields
    .map((field) => field.name + everyField(getNamedType(field.type) as GraphQLNamedType))
    .sort()
    .join(" ")} }`;
}

function everyFieldOfShape(shape: unknown): string {
  if (shape instanceof z.ZodOptional || shape instanceof z.ZodArray) return everyFieldOfShape(shape.unwrap());
  if (!(shape instanceof z.ZodObject)) return "";
  return `{ ${Object.entries(shape.shape)
    .map(([name, inner]) => name + everyFieldOfShape(inner))
    .sort()
    .join(" ")} }`;
}

const ALL_RULES = everyField(schema.getType("Rules") as GraphQLObjectType);
const withoutNulls = (value: unknown) => JSON.parse(JSON.stringify(value, (_, item) => item ?? undefined));

async function createRuleSet(input: object) {
  const mutation = `mutation ($input: CreateRuleSetInput!) { createRuleSet(input: $input) {
    ruleSet { id version preset basedOn { id } rules ${ALL_RULES} } userErrors { code field message } } }`;
  return (await server.query(mutation, { input: { name: "Rules", ...input } })).createRuleSet;
}

describe("rule sets", () => {
  test("the input type, the output type and the parser have the same fields", () => {
    expect(everyField(schema.getType("RulesInput") as GraphQLNamedType)).toBe(ALL_RULES);
    expect(everyFieldOfShape(rulesShape)).toBe(ALL_RULES);
  });

  test("any rules come back as they went in, and what comes back can go in again", async () => {
    const listed = (await server.query(`{ presets { name rules ${ALL_RULES} } }`)).presets;
    expect(Object.fromEntries(listed.map(({ name, rules }: Data) => [name, withoutNulls(rules)]))).toEqual(
      presets,
    );
    for (const rules of [
      ...listed.slice(0, 3).map((preset: Data) => preset.rules),
      ...[1, 2, 3, 4, 5].map((seed) => randomRules(seed)),
    ]) {
      expect(withoutNulls((await createRuleSet({ rules })).ruleSet.rules)).toEqual(withoutNulls(rules));
    }
  });

  test("a new version overrides and removes parts, leaves the old one alone, and can be diffed", async () => {
    const { ruleSet: first } = await createRuleSet({ preset: "ortools" });
    const rules = {
      maxSpread: { minutes: 700, source: "Clause 3" },
      signOn: { signOffMinutes: null },
      singleDepot: {},
    };
    const { ruleSet: second } = await createRuleSet({ basedOnId: first.id, rules });
    expect(second).toMatchObject({ version: 2, preset: "ortools", basedOn: { id: first.id } });
    const { diffRuleSets, ruleSet } = await server.query(
      `query ($first: ID!, $second: ID!) { diffRuleSets(beforeId: $first, afterId: $second) { path before after }
        ruleSet(id: $first) { rules { maxSpread { minutes } } nextVersions { nodes { id } } } }`,
      { first: first.id, second: second.id },
    );
    expect(diffRuleSets.filter(({ path }: Data) => !path.includes("source"))).toEqual([
      { path: ["maxSpread", "minutes"], before: "720", after: "700" },
      { path: ["signOn", "signOffMinutes"], before: "15", after: null },
      { path: ["singleDepot"], before: null, after: "true" },
    ]);
    expect(ruleSet).toEqual({
      rules: { maxSpread: { minutes: 720 } },
      nextVersions: { nodes: [{ id: second.id }] },
    });
  });

  test.each([
    [{ preset: "atlantis" }, "UNKNOWN_PRESET", "input.preset"],
    [{ name: " " }, "INVALID_NAME", "input.name"],
    [{ basedOnId: "none" }, "NOT_FOUND", "input.basedOnId"],
    [{ preset: "maringa", basedOnId: "none" }, "CONFLICTING_INPUT", "input.basedOnId"],
    [
      { rules: { overtime: { tiers: [{ afterMinutes: 480 }] } } },
      "INVALID_RULE",
      "input.rules.overtime.tiers.0.multiplier",
    ],
    [
      { preset: "maringa", rules: { mealBreak: { maxMinutes: 30 } } },
      "CONTRADICTORY_RULES",
      "input.rules.mealBreak.maxMinutes",
    ],
  ])("%j is refused with %s at %s", async (input, code, field) => {
    const before = await server.db.ruleSet.count();
    expect(await createRuleSet(input)).toMatchObject({
      ruleSet: null,
      userErrors: [{ code, field: field.split(".") }],
    });
    expect(await server.db.ruleSet.count()).toBe(before);
  });

  test("one can be renamed and archived, and deleted unless something rests on it", async () => {
    const { id } = (await createRuleSet({})).ruleSet;
    const { id: nextId } = (await createRuleSet({ basedOnId: id })).ruleSet;
    const changed = await server.query(
      `mutation ($id: ID!, $nextId: ID!) {
        renameRuleSet(id: $id, name: "Old deal") { ruleSet { name } }
        archiveRuleSet(id: $id) { ruleSet { id } }
        refused: deleteRuleSet(id: $id) { userErrors { code } }
        deleteRuleSet(id: $nextId) { deletedId } }`,
      { id, nextId },
    );
    expect(changed).toMatchObject({
      refused: { userErrors: [{ code: "IN_USE" }] },
      deleteRuleSet: { deletedId: nextId },
    });
    expect(
      await server.query(
        `{ listed: ruleSets(search: "old") { totalCount } archived: ruleSets(archived: true) { nodes { name } } }`,
      ),
    ).toEqual({
      listed: { totalCount: 0 },
      archived: { nodes: [{ name: "Old deal" }] },
    });
  });
});

describe("the schedule operated today", () => {
  let scheduleId: string;
  const ofSchedule = async (fields: string, id = scheduleId) =>
    (await server.as("REVIEWER").query(`query ($id: ID!) { schedule(id: $id) { ${fields} } }`, { id }))
      .schedule;

  async function create(kind: string, mutation: string, input: object) {
    const type = `${mutation[0].toUpperCase()}${mutation.slice(1)}Input`;
    const document = `mutation ($input: ${type}!) { made: ${mutation}(input: $input) { ${kind} { id } userErrors { message } } }`;
    const { made } = await server.query(document, { input });
    expect(made.userErrors).toEqual([]);
    return made[kind].id;
  }

  beforeAll(async () => {
    const times = ["04:00-09:00", "12:00-17:00", "06:00-10:00", "13:00-17:55", "06:00-07:00", "20:00-21:00"];
    const trips = times.map((span, index) => {
      const [start, end] = span.split("-").map(at);
      return { code: `T${index + 1}`, block: `V${index >> 1}`, from: "A", to: "A", start, end };
    });
    const rules = {
      maxSpread: { minutes: 720, source: "Clause 7" },
      split: { minMinutes: 120 },
      guarantee: { minutes: 300 },
      overtime: { tiers: [{ afterMinutes: 480, multiplier: 1.5 }] },
      dutyTypes: [{ name: "split", minSplits: 1, maxShare: 0.4 }],
    };
    const scenarioId = await create("scenario", "createScenario", {
      name: "Today",
      timetableId: await create("timetable", "createTimetable", { name: "Day", trips }),
      ruleSetId: (await createRuleSet({ rules })).ruleSet.id,
      hourlyRate: "30",
      currency: "BRL",
    });
    const duties = ["T1 T2", "T3 T4", "T5", "T3"].map((codes, index) => ({
      code: `D${index + 1}`,
      taskCodes: codes.split(" "),
    }));
    scheduleId = await create("schedule", "importSchedule", { scenarioId, duties });
  });

  const EXPLANATION = `
    timeline { kind title(language: PT_BR) minutes taskCode blockCode task { code } trip { code } from { code } to { code } }
    payLines { title paidMinutes money message }
    checks { rule passed source limit actual margin tasks { code } message pt: message(language: PT_BR) }`;

  test("each duty explains itself", async () => {
    const [duty] = (await ofSchedule(`duties(first: 1) { nodes { legal money ${EXPLANATION} } }`)).duties
      .nodes;
    expect(duty).toMatchObject({
      legal: false,
      money: "330.00",
      timeline: [
        {
          kind: "DRIVE",
          title: "Direção",
          minutes: 300,
          blockCode: "V0",
          task: { code: "T1" },
          trip: { code: "T1" },
        },
        { kind: "SPLIT", minutes: 180, task: null, trip: null, from: { code: "A" } },
        { kind: "DRIVE", taskCode: "T2" },
      ],
      payLines: [
        { title: "Time worked", paidMinutes: 600, money: "300.00" },
        { money: "30.00", message: "2 h of overtime in tier 1 earns 50% extra: 1 h." },
      ],
    });
    expect(duty.checks.map(({ rule, passed }: Data) => `${rule} ${passed}`)).toEqual([
      "OVERLAP true",
      "TRAVEL true",
      "MAX_SPREAD false",
    ]);
    expect(duty.checks[2]).toMatchObject({
      source: "Clause 7",
      limit: 720,
      actual: 780,
      margin: -60,
      message: "The spread is 13 h; the limit is 12 h. That is 1 h over.",
      pt: "A amplitude da jornada é de 13 h; o limite é de 12 h. O excesso é de 1 h.",
    });
  });

  test("explaining more duties takes no more statements", async () => {
    const statementsFor = async (first: number) => {
      const before = statements;
      await ofSchedule(`duties(first: ${first}) { nodes { ${EXPLANATION} } }`);
      return statements - before;
    };
    expect(await statementsFor(4)).toBeLessThanOrEqual(await statementsFor(1));
  });

  test("its report counts violations, near misses, cover and duty types, as the duty filters do", async () => {
    const { compliance, near } = await ofSchedule(`
      near: duties(filter: { withinMinutesOfLimit: 5, marginRule: MAX_SPREAD }) { nodes { code } }
      compliance { legal complete nearLimitCount
        rules { rule violationCount near: nearLimitCount(withinMinutes: 5) nearer: nearLimitCount(withinMinutes: 4.9) leastMarginMinutes }
        uncoveredTasks { totalCount nodes { code } } doublyCoveredTasks { nodes { task { code } duties { code } } }
        dutyTypes { count limits { passed message(language: PT_BR) } } pay { title money } overtime { dutyCount max } }`);
    expect(near.nodes).toEqual([{ code: "D2" }]);
    expect(compliance).toMatchObject({
      legal: false,
      complete: false,
      nearLimitCount: 1,
      uncoveredTasks: { totalCount: 1, nodes: [{ code: "T6" }] },
      doublyCoveredTasks: { nodes: [{ task: { code: "T3" }, duties: [{ code: "D2" }, { code: "D4" }] }] },
      dutyTypes: [
        {
          count: 2,
          limits: [
            { passed: false, message: 'As jornadas do tipo "split" são 50% do total; o limite é 40%.' },
          ],
        },
      ],
      overtime: { dutyCount: 2, max: 120 },
    });
    expect(compliance.rules).toContainEqual({
      rule: "MAX_SPREAD",
      violationCount: 1,
      near: 1,
      nearer: 0,
      leastMarginMinutes: -60,
    });
    expect(compliance.pay).toContainEqual({ title: "Guarantee top-up", money: "150.00" });
  });

  test("it can be audited under other rules, and is not changed", async () => {
    const STORED =
      "totals { illegalDutyCount money } compliance { rules { rule violationCount nearLimitCount } }";
    const stored = await ofSchedule(STORED);
    const { id } = (await createRuleSet({ rules: { maxDriving: { minutes: 240 } } })).ruleSet;
    const { same, tighter, other } = await ofSchedule(`
      same: auditUnder { ${STORED} }
      tighter: auditUnder(rules: { maxSpread: { minutes: 700 } }) {
        duties(brokenRule: MAX_SPREAD) { nodes { code marginMinutes duty { legal } checks { source } } } }
      other: auditUnder(ruleSetId: "${id}") { totals { paidMinutes } duties(withinMinutesOfLimit: 0) { nodes { code } }
        worst: duties(tightestFirst: true, legal: true) { nodes { code timeline { task { code } } payLines { money } } } }`);
    expect(same).toEqual(stored);
    expect(tighter.duties.nodes).toMatchObject([
      { code: "D1", marginMinutes: -80, duty: { legal: false } },
      { code: "D2", marginMinutes: -15, duty: { legal: true } },
    ]);
    expect(tighter.duties.nodes[0].checks).toContainEqual({ source: "Adapted from: Clause 7" });
    expect(other).toMatchObject({
      totals: { paidMinutes: 780 + 715 + 60 + 240 },
      duties: { nodes: [{ code: "D4" }] },
      worst: {
        nodes: [
          { code: "D4", timeline: [{ task: { code: "T3" } }], payLines: [{ money: "120.00" }] },
          { code: "D3" },
        ],
      },
    });
    expect(await ofSchedule(STORED)).toEqual(stored);
  });

  const many = Array.from(
    { length: 21 },
    (_, n) => `a${n}: auditUnder(rules: { maxWork: { minutes: ${500 + n} } }) { totals { cost } }`,
  );

  test.each([
    [
      "an unknown rule set",
      'auditUnder(ruleSetId: "none") { totals { cost } }',
      { code: "NOT_FOUND", field: ["ruleSetId"] },
    ],
    [
      "absurd rules",
      "auditUnder(rules: { maxWork: { minutes: -1 } }) { totals { cost } }",
      { code: "INVALID_RULE", field: ["rules", "maxWork", "minutes"] },
    ],
    ["too many rule sets at once", many.join(" "), { code: "LIMIT_EXCEEDED" }],
  ])("an audit under %s is refused", async (_, fields, extensions) => {
    const { errors } = await server.request(`{ schedule(id: "${scheduleId}") { ${fields} } }`);
    expect(errors?.[0].extensions).toMatchObject(extensions);
  });
});
