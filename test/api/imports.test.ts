import { request } from "node:http";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { FILE_LIMITS } from "../../src/formats/limits.js";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { selectTimetable } from "../../src/planning/timetables/load-timetable.js";
import { feedFiles, zip } from "../formats/files.js";
import { startTestServer } from "../support/server.js";

let server: Awaited<ReturnType<typeof startTestServer>>;
beforeAll(async () => {
  server = await startTestServer({ worker: false });
});
afterAll(() => server?.stop());

const TRIPS = [
  "t1 X A@06:00 M@06:15 B@06:30",
  "t2 X B@06:40 M@06:55 A@07:10",
  "f1 X A@08:00 B@08:30 service=FRIDAY",
];
const encoded = (content: string | Uint8Array, name = "day.csv") => ({
  name,
  base64: Buffer.from(content).toString("base64"),
});
const feed = encoded(zip(feedFiles(TRIPS)).bytes, "feed.zip");

async function importTimetable(input: object) {
  const data = await server.query(
    `mutation ($input: ImportTimetableInput!) {
      importTimetable(input: $input) {
        timetable { id format fileName serviceDate tripCount taskCount warnings { code } }
        userErrors { code message field }
      }
    }`,
    { input: { name: "Day", ...input } },
  );
  return data.importTimetable;
}

it("imports a feed with options, null ones included", async () => {
  const options = {
    depots: [{ code: "G", lat: 9.99, lon: 20, name: null }],
    reliefPoints: ["M"],
    routes: null,
  };
  const { timetable, userErrors } = await importTimetable({ file: feed, serviceDate: "2024-03-04", options });
  expect(userErrors).toEqual([]);
  expect(timetable).toMatchObject({
    format: "GTFS",
    fileName: "feed.zip",
    serviceDate: "2024-03-04",
    tripCount: 2,
    taskCount: 3,
  });
  expect(timetable.warnings).toContainEqual({ code: "EMPTY_TRIPS_ADDED" });
});

it.each([
  ["INVALID_TIME", "file", { file: encoded("start,end\n5:00,x\n") }],
  ["INVALID_BASE64", "file.base64", { file: { name: "day.csv", base64: "start,end" } }],
  ["ONE_FILE_NEEDED", "file", {}],
  ["ONE_FILE_NEEDED", "file", { file: feed, uploadId: "1" }],
  ["NOT_FOUND", "uploadId", { uploadId: "none" }],
  ["INVALID_NAME", "name", { file: feed, name: " " }],
  ["NO_SERVICE", "serviceDate", { file: feed, serviceDate: "2030-01-01" }],
  ["UNKNOWN_PLACE", "options.reliefPoints.0", { file: feed, options: { reliefPoints: ["Z"] } }],
  ["OUT_OF_RANGE", "options.travelSpeedKph", { file: feed, options: { travelSpeedKph: 0 } }],
  ["EMPTY_FILE", "options.places", { file: feed, options: { places: encoded("") } }],
])("refuses with %s at %s, and stores nothing", async (code, path, input) => {
  const before = await server.db.timetable.count();
  expect(await importTimetable(input)).toMatchObject({
    timetable: null,
    userErrors: [{ code, field: ["input", ...path.split(".")] }],
  });
  expect(await server.db.timetable.count()).toBe(before);
});

it("takes an upload of several chunks, then inspects, previews, imports and deletes it", async () => {
  const noise = Buffer.alloc(2_500_000);
  for (let at = 0, state = 1; at < noise.length; at++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    noise[at] = state >>> 24;
  }
  const body = zip({ "shapes.txt": noise, ...feedFiles(TRIPS) }).bytes;
  const response = await server.as("PLANNER").fetch("/uploads?name=big.zip", { method: "POST", body });
  const { id, size } = await response.json();
  expect([response.status, size]).toEqual([201, body.length]);
  expect(await server.db.uploadChunk.count({ where: { uploadId: id } })).toBeGreaterThan(1);

  const { inspectFeed, previewTimetable } = await server.query(
    `query ($input: TimetableFileInput!) {
      inspectFeed(input: $input) {
        busiestDate
        servicePatterns(first: 1) { totalCount nodes { tripCount firstDate dates { nodes } } }
        routes { nodes { code tripCount } }
        agencies { totalCount }
      }
      previewTimetable(input: $input) { serviceDate tripCount blockCount places { nodes { code } } }
    }`,
    { input: { uploadId: id } },
  );
  expect(inspectFeed).toEqual({
    busiestDate: "2024-03-08",
    servicePatterns: {
      totalCount: 2,
      nodes: [{ tripCount: 3, firstDate: "2024-03-08", dates: { nodes: ["2024-03-08", "2024-03-15"] } }],
    },
    routes: { nodes: [{ code: "R1", tripCount: 3 }] },
    agencies: { totalCount: 2 },
  });
  expect(previewTimetable).toEqual({
    serviceDate: "2024-03-08",
    tripCount: 3,
    blockCount: 1,
    places: { nodes: [{ code: "A" }, { code: "B" }] },
  });

  const upload = async () =>
    (await server.query(`{ upload(id: "${id}") { progress { step fraction } } }`)).upload;
  expect(await upload()).toEqual({ progress: null });
  expect((await importTimetable({ uploadId: id })).timetable).toMatchObject({
    fileName: "big.zip",
    tripCount: 3,
  });
  expect(await upload()).toEqual({ progress: { step: "done", fraction: 1 } });
  await server.query(`mutation { deleteUpload(id: "${id}") { deletedId } }`);
  expect(await upload()).toBeNull();
});

it("forgets an expired upload", async () => {
  const send = async () =>
    (await server.fetch("/uploads", { method: "POST", body: "start,end\n5:00,6:00\n" })).json();
  const { id } = await send();
  await server.db.upload.update({ where: { id }, data: { expiresAt: new Date(0) } });
  expect((await importTimetable({ uploadId: id })).userErrors).toMatchObject([{ code: "NOT_FOUND" }]);
  await send();
  expect(await server.db.upload.count({ where: { id } })).toBe(0);
});

it("turns away uploads with no key, too low a role, no bytes or a form", async () => {
  const post = { method: "POST", body: "x" };
  const responses = await Promise.all([
    fetch(new URL("/uploads", server.url), post),
    server.as("REVIEWER").fetch("/uploads", post),
    server.fetch("/uploads", { method: "POST" }),
    server.fetch("/uploads", { method: "POST", body: new FormData() }),
  ]);
  expect(responses.map(({ status }) => status)).toEqual([401, 403, 400, 415]);
  expect(await server.db.upload.count({ where: { complete: false } })).toBe(0);
});

function startUpload(length?: number) {
  const headers = {
    authorization: `Bearer ${server.keys.PLANNER}`,
    ...(length && { "content-length": length }),
  };
  return request(new URL("/uploads", server.url), { method: "POST", headers }).on("error", () => {});
}

it("refuses an oversized upload before its body is sent", async () => {
  const upload = startUpload(2 ** 30);
  const status = await new Promise((resolve) =>
    upload.on("response", ({ statusCode }) => resolve(statusCode)).flushHeaders(),
  );
  upload.destroy();
  expect(status).toBe(413);
});

it("refuses an upload of unstated length once it passes the limit", async () => {
  const { fileBytes } = FILE_LIMITS;
  onTestFinished(() => void Object.assign(FILE_LIMITS, { fileBytes }));
  FILE_LIMITS.fileBytes = 1000;
  const upload = startUpload();
  const status = await new Promise((resolve) =>
    upload.on("response", ({ statusCode }) => resolve(statusCode)).write(Buffer.alloc(2 ** 20)),
  );
  upload.destroy();
  expect([status, await server.db.upload.count({ where: { complete: false } })]).toEqual([413, 0]);
});

it("keeps nothing of an upload that breaks off", async () => {
  const unfinished = () => server.db.upload.count({ where: { complete: false } });
  const upload = startUpload(1000);
  upload.write("start,end");
  await expect.poll(unfinished, { timeout: 20_000 }).toBe(1);
  upload.destroy();
  await expect.poll(unfinished, { timeout: 20_000 }).toBe(0);
});

it("reads more files at once than it has threads", async () => {
  const counts = [1, 2, 3, 4, 5];
  const results = await Promise.all(
    counts.map((count) => importTimetable({ file: encoded(`start,end\n${"5:00,6:00\n".repeat(count)}`) })),
  );
  expect(results.map(({ timetable }) => timetable.tripCount)).toEqual(counts);
});

it("stores TODS runs as a scenario's schedule", async () => {
  const { timetable } = await importTimetable({ file: feed, serviceDate: "2024-03-04" });
  const { createRuleSet } = await server.query(
    `mutation { createRuleSet(input: { name: "US", preset: "us-transit" }) { ruleSet { id } } }`,
  );
  const { createScenario } = await server.query(
    `mutation ($input: CreateScenarioInput!) { createScenario(input: $input) { scenario { id } } }`,
    {
      input: { name: "Today", timetableId: timetable.id, ruleSetId: createRuleSet.ruleSet.id },
    },
  );
  const events = `service_id,run_id,event_sequence,trip_id,start_location,start_time,end_location,end_time
WEEK,101,1,t1,A,06:00:00,B,06:30:00
WEEK,101,2,t2,B,06:40:00,A,07:10:00
WEEK,spare,1,,A,06:00:00,A,09:00:00`;
  const { importRunEvents } = await server.query(
    `mutation ($input: ImportRunEventsInput!) {
      importRunEvents(input: $input) { schedule { duties { nodes { code tasks { code } } } } warnings { code } userErrors { code } }
    }`,
    { input: { scenarioId: createScenario.scenario.id, file: encoded(events) } },
  );
  expect(importRunEvents).toEqual({
    schedule: { duties: { nodes: [{ code: "101", tasks: [{ code: "t1" }, { code: "t2" }] }] } },
    warnings: [{ code: "WORK_LEFT_OUT" }],
    userErrors: [],
  });
});

it("previews a table, and imports the next one by a saved mapping", async () => {
  const file = encoded("Sai,Volta,Gar,Nr,Tp\n6:00,7:00,N,1,LF\n6:10,8:00,S,1,NF\n");
  const preview = async (options: object) =>
    (
      await server.query(
        `query ($input: TimetableFileInput!) { previewTable(input: $input) {
          tripCount columns { column suggested } kinds { word kind } problems { message(language: PT_BR) }
          savedMappings { name mapping { columns { column } } } } }`,
        { input: { file, options } },
      )
    ).previewTable;
  const first = await preview({});
  expect(first).toMatchObject({ tripCount: null, savedMappings: [] });
  expect(first.columns.slice(0, 2)).toEqual([
    { column: null, suggested: "START" },
    { column: null, suggested: "END" },
  ]);
  expect(first.problems[0].message).toContain("não é uma tabela de viagens");

  const columns = [
    { column: "START", headers: ["Sai"] },
    { column: "END", headers: ["#2"] },
    { column: "DUTY", headers: ["Gar", "Nr"] },
  ];
  const save = async (mapping: object) =>
    (
      await server.query(
        `mutation ($input: SaveMappingInput!) { saveMapping(input: $input) { savedMapping { id } userErrors { code field } } }`,
        { input: { name: "Our export", mapping } },
      )
    ).saveMapping;
  const { savedMapping } = await save({ columns: columns.slice(0, 1) });
  const kinds = [{ word: "lf", kind: "DEADHEAD" }];
  expect(await save({ columns, kinds, timeFormat: null })).toEqual({ savedMapping, userErrors: [] });
  expect((await save({ columns: [columns[0], columns[0]] })).userErrors).toEqual([
    { code: "DUPLICATE_CODE", field: ["input", "mapping", "columns", "1"] },
  ]);
  expect((await preview({})).savedMappings).toMatchObject([{ name: "Our export" }]);

  const mappingId = savedMapping.id;
  expect((await preview({ mappingId })).kinds).toEqual([
    { word: "LF", kind: "DEADHEAD" },
    { word: "NF", kind: null },
  ]);
  const options = { mappingId, mapping: { kinds: [{ word: "NF", kind: "REVENUE" }] } };
  expect((await importTimetable({ file, options })).timetable.tripCount).toBe(2);

  await server.query(`mutation ($id: ID!) { deleteMapping(id: $id) { deletedId } }`, { id: mappingId });
  expect((await importTimetable({ file, options })).userErrors).toMatchObject([
    { code: "NOT_FOUND", field: ["input", "options", "mappingId"] },
  ]);
});

it("keeps a feed's estimates and its warnings' translations", async () => {
  const { timetable } = await importTimetable({ file: feed, options: { depots: [{ code: "C" }] } });
  const stored = await selectTimetable(server.db, timetable.id);
  expect(stored).toEqual((await readTimetable(zip(feedFiles(TRIPS)), { depots: [{ code: "C" }] })).timetable);
  expect(stored.trips.filter(({ estimated }) => estimated).length).toBeGreaterThan(0);
  const data = await server.query(
    `query ($id: ID!) { timetable(id: $id) { warnings { message(language: PT_BR) } } }`,
    { id: timetable.id },
  );
  expect(data.timetable.warnings[0].message).toContain("a data mais movimentada");
});
