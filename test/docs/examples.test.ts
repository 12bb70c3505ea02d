// Runs each page's GraphQL examples from top to bottom, as a reader would, on a server that holds the sample.
import { readdirSync, readFileSync } from "node:fs";
import { getOperationAST, parse } from "graphql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startTestServer, type TestServer } from "../support/server.js";
import { bindingsForPage, idsMadeBy } from "./bindings.js";
import { type Example, examplesIn, userErrorsIn } from "./examples.js";

const root = new URL("../../", import.meta.url);
const pages = ["", "docs/"]
  .flatMap((folder) => readdirSync(new URL(folder || ".", root)).map((name) => folder + name))
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, text: readFileSync(new URL(path, root), "utf8") }))
  .filter(({ text }) => text.includes("```graphql"));

let server: TestServer;

beforeAll(async () => {
  server = await startTestServer({ sample: true });
});
afterAll(() => server?.stop());

async function run(example: Example, bindings: Record<string, unknown>): Promise<void> {
  const operation = getOperationAST(parse(example.source));
  if (!operation) throw new Error("An example must hold exactly one operation.");
  const names = (operation.variableDefinitions ?? []).map((definition) => definition.variable.name.value);
  const variables = {
    ...Object.fromEntries(names.map((name) => [name, bindings[name]])),
    ...example.variables,
  };

  if (operation.operation === "subscription") {
    const events = [];
    for await (const event of server.subscribe(example.source, variables)) events.push(event);
    expect(events).not.toEqual([]);
    return;
  }
  const { data, errors = [] } = await server.request(example.source, variables);
  const faults = [
    ...errors.map(({ message, extensions }) => ({ message, ...extensions })),
    ...userErrorsIn(data),
  ];
  if (example.expectedCode) {
    expect(faults.map((fault) => fault.code)).toContain(example.expectedCode);
    return;
  }
  expect(faults).toEqual([]);
  expect(Object.values(data)).not.toContain(null);
  if (operation.operation === "mutation") Object.assign(bindings, idsMadeBy(data));
}

describe.each(pages)("$path", ({ text }) => {
  const examples = examplesIn(text);
  let bindings: Record<string, unknown>;

  beforeAll(async () => {
    expect(examples).toHaveLength(text.split("```graphql").length - 1);
    bindings = await bindingsForPage(server);
  });

  test.each(examples)("the example at line $line", (example) => run(example, bindings));
});

// Here, because solving the sample a second time would only slow the suite.
describe("the sample", () => {
  test("has a legal, complete schedule on both sides of every day type, and says that it is a sample", async () => {
    const { savingsPlan } = await server.query(
      `query ($id: ID!) { savingsPlan(id: $id) { sample report(year: 2027) { reliable warnings { message } dayCount
        dayTypes { dayType { baseline { ...Side } candidate { ...Side } } } } } }
      fragment Side on Scenario { name sample timetable { sample } schedule { origin } }`,
      { id: server.sample.planId },
    );
    const side = (origin) => ({
      name: expect.stringMatching(/^Sample/),
      sample: true,
      timetable: { sample: true },
      schedule: { origin },
    });
    const dayType = { baseline: side("IMPORTED"), candidate: side("SOLVED") };
    expect(savingsPlan).toEqual({
      sample: true,
      report: { reliable: true, warnings: [], dayCount: 365, dayTypes: Array(3).fill({ dayType }) },
    });
  });
});
