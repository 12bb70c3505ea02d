import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { relayStylePagination } from "@apollo/client/utilities";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Data } from "../../support/client.js";
import { startTestServer, type TestServer } from "../../support/server.js";
import { at, codesOf, DAY, idsOf, planner } from "./helpers.js";

let server: TestServer;
let plan: ReturnType<typeof planner>;
beforeAll(async () => {
  server = await startTestServer({ worker: false });
  plan = planner(server);
});
afterAll(() => server.stop());

const NETWORK = {
  serviceDate: "2027-03-01",
  places: [
    { code: "G", name: "Garagem São João", depot: true },
    { code: "C", name: "Centro" },
    { code: "F", name: "Far end", relief: false },
  ],
  blocks: [{ code: "1", depot: "G" }],
  trips: [
    { code: "out", block: "1", kind: "PULL_OUT", from: "G", to: "C", start: -600, end: 0 },
    { code: "up", block: "1", route: "7", from: "C", to: "F", start: at(1), end: at(2) },
    { code: "down", block: "1", route: "7", from: "F", to: "C", start: at(2.25), end: at(3) },
    { code: "late", block: "2", route: "8", from: "C", to: "C", start: at(24), end: at(25) },
  ],
  travelTimes: [{ from: "G", to: "C", seconds: 900 }],
};

describe("typed input", () => {
  test("is cut into tasks at relief points, and reads back linked", async () => {
    const { timetable } = await server.query(
      `query ($id: ID!) { timetable(id: $id) {
        serviceDate format placeCount blockCount tripCount taskCount createdBy
        tasks(route: "7") { nodes { start end from { name } trips { code } legs { to { code } } block { depot { name } } } }
        blocks { nodes { trips { code } } }
        travelTimes { nodes { from { code } to { code } seconds } }
      } }`,
      { id: await plan.timetable(NETWORK) },
    );
    expect(timetable).toEqual({
      serviceDate: "2027-03-01",
      format: null,
      placeCount: 3,
      blockCount: 2,
      tripCount: 4,
      taskCount: 3,
      createdBy: "Test admin",
      tasks: {
        nodes: [
          {
            start: at(1),
            end: at(3),
            from: { name: "Centro" },
            trips: [{ code: "up" }, { code: "down" }],
            legs: [{ to: { code: "F" } }, { to: { code: "C" } }],
            block: { depot: { name: "Garagem São João" } },
          },
        ],
      },
      blocks: {
        nodes: [
          { trips: [{ code: "out" }, { code: "up" }, { code: "down" }] },
          { trips: [{ code: "late" }] },
        ],
      },
      travelTimes: { nodes: [{ from: { code: "G" }, to: { code: "C" }, seconds: 900 }] },
    });
  });

  test("its parts can be filtered", async () => {
    const id = await plan.timetable(NETWORK);
    const codes = async (field: string) =>
      codesOf(
        (await server.query(`{ timetable(id: "${id}") { list: ${field} { nodes { code } } } }`)).timetable
          .list,
      );
    expect(await codes("trips(kind: PULL_OUT)")).toEqual(["out"]);
    expect(await codes('trips(place: "F")')).toEqual(["up", "down"]);
    expect(await codes("trips(endsAfter: 0, startsBefore: 8100)")).toEqual(["up"]);
    expect(await codes('tasks(block: "2")')).toEqual(["late"]);
    expect(await codes('tasks(codes: ["out", "nothing"])')).toEqual(["out"]);
    expect(await codes('places(search: "SÃO")')).toEqual(["G"]);
    expect(await codes("places(relief: false)")).toEqual(["F"]);
    expect(await codes('blocks(depot: "G")')).toEqual(["1"]);
  });

  test.each([
    [{ name: "  " }, "INVALID_NAME", ["input", "name"]],
    [{ name: "a\0b" }, "INVALID_TEXT", ["input", "name"]],
    [{ trips: [{ ...DAY.trips[0], route: "\ud800" }] }, "INVALID_TEXT", ["input", "trips", "0", "route"]],
    [{ trips: [] }, "NO_TRIPS", ["input", "trips"]],
    [{ trips: [DAY.trips[0], DAY.trips[0]] }, "DUPLICATE_CODE", ["input", "trips", "1", "code"]],
  ])("%j is refused at its path, and nothing is stored", async (change, code, field) => {
    const before = await server.db.timetable.count();
    const payload = await plan.mutate("createTimetable", "timetable { id }", { ...DAY, ...change });
    expect(payload.timetable).toBeNull();
    expect(payload.userErrors[0]).toMatchObject({ code, field });
    expect(await server.db.timetable.count()).toBe(before);
  });
});

describe("lists", () => {
  const list = async (args: string) =>
    (
      await server.query(
        `{ timetables(${args}) { nodes { id } totalCount pageInfo { hasNextPage endCursor } } }`,
      )
    ).timetables;

  test("a row added between pages shifts nothing", async () => {
    const ids = [];
    for (const name of ["Paged 1", "Paged 2", "Paged 3"]) ids.push(await plan.timetable({ name }));
    const first = await list('search: "paged", first: 2');
    expect(idsOf(first)).toEqual([ids[2], ids[1]]);
    expect(first).toMatchObject({ totalCount: 3, pageInfo: { hasNextPage: true } });
    await plan.timetable({ name: "Paged 4" });
    const second = await list(`search: "paged", first: 2, after: "${first.pageInfo.endCursor}"`);
    expect(idsOf(second)).toEqual([ids[0]]);
    expect(second.pageInfo.hasNextPage).toBe(false);
  });

  test("a search takes wildcards as text", async () => {
    const id = await plan.timetable({ name: "100% _electric_" });
    expect(idsOf(await list('search: "%"'))).toEqual([id]);
    expect(idsOf(await list('search: "_"'))).toEqual([id]);
    expect(idsOf(await list('search: "\\\\"'))).toEqual([]);
  });

  test.each([
    ["first: 501", "LIMIT_EXCEEDED"],
    ["first: -1", "INVALID_PAGE"],
    ['after: "nonsense"', "INVALID_CURSOR"],
    ['search: "\\u0000"', "INVALID_TEXT"],
  ])("%s is refused with %s", async (args, code) => {
    const { errors } = await server.request(`{ timetables(${args}) { totalCount } }`);
    expect(errors?.[0].extensions.code).toBe(code);
  });

  test("a renamed, archived timetable leaves the list, and can come back", async () => {
    const id = await plan.timetable();
    expect(await plan.errorsOf(`renameTimetable(id: "${id}", name: " Old winter ")`)).toEqual([]);
    await plan.errorsOf(`archiveTimetable(id: "${id}")`);
    expect(idsOf(await list('search: "winter"'))).toEqual([]);
    expect(idsOf(await list('search: "winter", archived: true'))).toEqual([id]);
    expect(await server.query(`{ timetable(id: "${id}") { name } }`)).toEqual({
      timetable: { name: "Old winter" },
    });
    await plan.errorsOf(`archiveTimetable(id: "${id}", archived: false)`);
    expect(idsOf(await list('search: "winter"'))).toEqual([id]);
  });
});

test("an unknown id reads as null, and is NOT_FOUND to a mutation", async () => {
  expect(
    await server.query('{ timetable(id: "x") { id } scenario(id: "") { id } schedule(id: 1) { id } }'),
  ).toEqual({
    timetable: null,
    scenario: null,
    schedule: null,
  });
  expect(await plan.errorsOf('renameTimetable(id: "x", name: "y")')).toMatchObject([
    { code: "NOT_FOUND", field: ["id"] },
  ]);
});

test("a timetable is deleted whole, but not from under a scenario", async () => {
  const timetableId = await plan.timetable(NETWORK);
  const scenarioId = await plan.scenario({ timetableId });
  expect(await plan.errorsOf(`deleteTimetable(id: "${timetableId}")`)).toMatchObject([{ code: "IN_USE" }]);
  await plan.errorsOf(`deleteScenario(id: "${scenarioId}")`);
  expect(await plan.errorsOf(`deleteTimetable(id: "${timetableId}")`)).toEqual([]);
  expect(await server.db.leg.count({ where: { timetableId } })).toBe(0);
});

describe("edges", () => {
  test("let Apollo's relayStylePagination gather every page", async () => {
    const scenarioId = await plan.scenario();
    const scheduleId = await plan.schedule(scenarioId);
    await plan.schedule(scenarioId);
    await plan.schedule(scenarioId);
    const paged = (field: string) => ({ fields: { [field]: relayStylePagination() } });
    const client = new ApolloClient({
      link: new HttpLink({ uri: "/graphql", fetch: server.fetch as typeof fetch }),
      cache: new InMemoryCache({
        typePolicies: { Schedule: paged("duties"), Scenario: paged("schedules"), Timetable: paged("tasks") },
      }),
    });
    const { timetableId } = await server.db.scenario.findUniqueOrThrow({ where: { id: scenarioId } });

    // One list of each kind: by offset in SQL, by id, and in memory.
    for (const [owner, id, list, key, count] of [
      ["schedule", scheduleId, "duties", "code", 4],
      ["scenario", scenarioId, "schedules", "id", 3],
      ["timetable", timetableId, "tasks", "code", 6],
    ] as const) {
      const query = gql(`query ($id: ID!, $after: String) { owner: ${owner}(id: $id) { id
        list: ${list}(first: 2, after: $after) {
          edges { cursor node { ${key} } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } } }`);
      const watched = client.watchQuery<Data>({ query, variables: { id } });
      const watching = watched.subscribe(() => {});
      const cached = () => client.readQuery<Data>({ query, variables: { id } }).owner.list;
      await watched.refetch();
      while (cached().pageInfo.hasNextPage)
        await watched.fetchMore({ variables: { after: cached().pageInfo.endCursor } });
      watching.unsubscribe();

      const { edges } = cached();
      const keysAfter = async (after?: string) =>
        (
          await server.query(
            `query ($id: ID!, $after: String) { owner: ${owner}(id: $id) { list: ${list}(after: $after) { nodes { ${key} } } } }`,
            { id, after },
          )
        ).owner.list.nodes.map((node) => node[key]);
      const gathered = edges.map(({ node }) => node[key]);
      expect(gathered).toHaveLength(count);
      expect(gathered).toEqual(await keysAfter());
      expect(gathered.slice(1)).toEqual(await keysAfter(edges[0].cursor));
    }
  });
});
