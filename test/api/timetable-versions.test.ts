import { afterAll, beforeAll, expect, test } from "vitest";
import { feedFiles, zip } from "../formats/files.js";
import { startTestServer, type TestServer } from "../support/server.js";
import { faultsOf, mutate } from "../support/small-day.js";

const TILES = "http://tiles.example.org/{z}/{x}/{y}.png";
let server: TestServer;
beforeAll(async () => {
  server = await startTestServer({
    worker: false,
    env: { JORNADA_MAP_TILES: TILES, JORNADA_MAP_ATTRIBUTION: "Ours" },
  });
});
afterAll(() => server?.stop());

const TRIPS = [
  "t1 X A@06:00 M@06:15 B@06:30",
  "t2 X B@06:40 M@06:55 A@07:10",
  "t3 X A@07:20 M@07:35 B@08:00",
  "t4 X B@08:10 M@08:25 A@08:40",
  "f1 X A@10:00 B@10:30 service=FRIDAY",
];
const feedOf = (trips = TRIPS, changes = {}) => ({
  name: "feed.zip",
  base64: Buffer.from(zip(feedFiles(trips, changes)).bytes).toString("base64"),
});
const DEPOT = { code: "G", lat: 9.99, lon: 20 };
const VERSION = `timetable { id fileName serviceDate taskCount
  source { version previous { id } options { reliefPoints depots { code lat lon } travelTimes { name } } } }`;
const importing = (input) =>
  mutate(server, "importTimetable", "ImportTimetableInput", { name: "Day", ...input }, VERSION);
const ask = async (field, selection, input) =>
  (
    await server.query(
      `query ($input: TimetableFileInput!) { it: ${field}(input: $input) { ${selection} } }`,
      { input },
    )
  ).it;

test("a new version needs no upload, and keeps the date and the options that it does not change", async () => {
  const headers = { authorization: `Bearer ${server.keys.PLANNER}` };
  const body = zip(feedFiles(TRIPS)).bytes;
  const upload = await (
    await fetch(new URL("/uploads?name=town.zip", server.url), { method: "POST", headers, body })
  ).json();
  const travelTimes = { name: "ways.csv", base64: btoa("from,to,minutes\nA,B,9\n") };
  const options = { reliefPoints: ["B"], travelTimes };
  const { timetable: first } = await importing({ uploadId: upload.id, serviceDate: "2024-03-04", options });
  await server.query(`mutation { deleteUpload(id: "${upload.id}") { deletedId } }`);
  expect(faultsOf(await importing({ uploadId: upload.id }))).toEqual(["NOT_FOUND input.uploadId"]);

  const { timetable: second } = await importing({ basedOnId: first.id, options: { depots: [DEPOT] } });
  expect(second).toMatchObject({
    fileName: "town.zip",
    serviceDate: "2024-03-04",
    taskCount: 3,
    source: {
      version: 2,
      previous: { id: first.id },
      options: { reliefPoints: ["B"], depots: [DEPOT], travelTimes: { name: "ways.csv" } },
    },
  });
  const { timetable: third } = await importing({ basedOnId: second.id, options: { reliefPoints: null } });
  expect(third).toMatchObject({ taskCount: 4, source: { version: 3, options: { reliefPoints: null } } });

  const isStored = async () => (await server.db.upload.count({ where: { id: upload.id } })) === 1;
  for (const { id } of [first, second, third]) {
    expect(await isStored()).toBe(true);
    await server.query(`mutation { deleteTimetable(id: "${id}") { deletedId } }`);
  }
  expect(await isStored()).toBe(false);
});

test("another file can take an earlier version's options, and a typed timetable has no file to start from", async () => {
  const { timetable } = await importing({ file: feedOf(), options: { depots: [DEPOT] } });
  const next = await importing({ basedOnId: timetable.id, file: feedOf(TRIPS.slice(0, 2)) });
  expect(next.timetable).toMatchObject({
    taskCount: 2,
    source: { version: 2, options: { depots: [DEPOT] } },
  });

  const trips = [{ code: "a", block: "A", start: 0, end: 60 }];
  const typed = await mutate(
    server,
    "createTimetable",
    "CreateTimetableInput",
    { name: "Typed", trips },
    "timetable { id source { version } }",
  );
  expect(typed.timetable.source).toBeNull();
  expect(faultsOf(await importing({ basedOnId: typed.timetable.id }))).toEqual(["NO_SOURCE input.basedOnId"]);
  expect(faultsOf(await importing({ basedOnId: "none" }))).toEqual(["NOT_FOUND input.basedOnId"]);
});

test("a scenario is carried over with its duties recut, and says what was left behind", async () => {
  const { timetable } = await importing({
    file: feedOf(),
    serviceDate: "2024-03-04",
    options: { depots: [{ code: "A" }] },
  });
  const rules = { maxSpread: { minutes: 100 } };
  const { ruleSet } = await mutate(
    server,
    "createRuleSet",
    "CreateRuleSetInput",
    { name: "Short", rules },
    "ruleSet { id }",
  );
  const settings = {
    name: "Town",
    timetableId: timetable.id,
    ruleSetId: ruleSet.id,
    hourlyRate: "30",
    depotLimits: [{ depot: "A", maxDuties: 5 }],
  };
  const { scenario } = await mutate(
    server,
    "createScenario",
    "CreateScenarioInput",
    settings,
    "scenario { id }",
  );
  const duties = [
    { code: "early", taskCodes: ["t1", "t2"] },
    { code: "late", taskCodes: ["t3", "t4"] },
  ];
  const { schedule } = await mutate(
    server,
    "importSchedule",
    "ImportScheduleInput",
    { scenarioId: scenario.id, duties },
    "schedule { duties { nodes { id } } }",
  );
  await server.query(
    `mutation { pinDuties(dutyIds: ${JSON.stringify(schedule.duties.nodes.map(({ id }) => id))}) { userErrors { code } } }`,
  );

  const carriedTo = async (changes) => {
    const timetableId = (await importing({ basedOnId: timetable.id, ...changes })).timetable.id;
    const selection =
      "warnings { code } scenario { hourlyRate schedule { duties { nodes { code pinned pieces { start end } } } } }";
    return mutate(server, "carryScenario", "CarryScenarioInput", { id: scenario.id, timetableId }, selection);
  };
  const at = (hours, minutes) => 3600 * hours + 60 * minutes;
  const travelOverrides = [{ from: "G", to: "A", minutes: 10 }];
  // Drivers now change only at M. From 06:55 to 07:35, "early" drove as much as "late", and comes first.
  const recut = await carriedTo({ options: { depots: [DEPOT], reliefPoints: ["M"], travelOverrides } });
  expect(recut.scenario.schedule.duties.nodes).toEqual([
    { code: "early", pinned: false, pieces: [{ start: at(5, 50), end: at(7, 35) }] },
    { code: "late", pinned: true, pieces: [{ start: at(7, 35), end: at(8, 50) }] },
  ]);
  expect(Number(recut.scenario.hourlyRate)).toBe(30);
  expect(recut.warnings).toEqual([{ code: "PINS_LEFT_OUT" }, { code: "DEPOT_LIMITS_LEFT_OUT" }]);

  const unrelated = await carriedTo({ file: feedOf(["u1 X A@06:00 B@06:30"]) });
  expect(unrelated.scenario.schedule).toBeNull();
  expect(unrelated.warnings).toEqual([{ code: "SCHEDULE_LEFT_OUT" }, { code: "PINS_LEFT_OUT" }]);
});

test("a preview suggests the busiest terminal and those that it leaves out of reach, and lists the ways used", async () => {
  const shuttle = (block, [one, other], count) =>
    Array.from({ length: count }, (_, turn) => {
      const [from, to] = turn % 2 === 0 ? [one, other] : [other, one];
      return `${block}${turn} ${block} ${from}@${10 + turn}:00 ${to}@${10 + turn}:50`;
    });
  const file = feedOf([...shuttle("X", "AB", 8), ...shuttle("Y", "AM", 2), ...shuttle("Z", "MM", 4)]);
  const options = { depots: [DEPOT], travelOverrides: [{ from: "G", to: "M", minutes: 90 }] };
  const { places, ways } = await ask(
    "previewTimetable",
    "places { nodes { code tripEndCount suggestedRelief } } ways { nodes { from { code } to { code } seconds estimated emptyTripCount } }",
    { file, options },
  );
  expect(places.nodes.map((place) => Object.values(place).join(" ")).sort()).toEqual([
    "A 10 true",
    "B 8 false",
    "G 0 false",
    "M 10 true",
  ]);
  expect(ways.nodes[0]).toEqual({
    from: { code: "G" },
    to: { code: "M" },
    seconds: 5400,
    estimated: false,
    emptyTripCount: 2,
  });
  expect(ways.nodes).toContainEqual(
    expect.objectContaining({ to: { code: "A" }, estimated: true, emptyTripCount: 4 }),
  );
});

test("a feed's map follows its shapes, or its stops where it has none", async () => {
  const selection = "stops { code lat lon } lines { points }";
  const plain = await ask("feedMap", selection, { file: feedOf(TRIPS.slice(0, 1)) });
  const positionOf = (code) =>
    plain.stops.filter((stop) => stop.code === code).flatMap(({ lat, lon }) => [lat, lon]);
  expect(plain.lines).toEqual([{ points: ["A", "M", "B"].flatMap(positionOf) }]);

  const shaped = feedOf(TRIPS.slice(0, 1), {
    "trips.txt": "route_id,service_id,trip_id,shape_id\nR,WEEK,t1,s\n",
    "shapes.txt":
      "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,11,21,10\ns,10,20,1\ns,10.00001,20,2\ns,x,20,3\n",
  });
  expect((await ask("feedMap", selection, { file: shaped })).lines).toEqual([{ points: [10, 20, 11, 21] }]);
  expect(
    await ask("feedMap", selection, { file: { name: "day.csv", base64: btoa("start,end\n5:00,6:00\n") } }),
  ).toBeNull();
});

test("configured tiles are offered, and their host alone is let into the portal", async () => {
  expect(await server.query("{ mapTiles { url attribution } }")).toEqual({
    mapTiles: { url: TILES, attribution: "Ours" },
  });
  const policy = (await fetch(new URL("/healthz", server.url))).headers.get("content-security-policy");
  expect(policy).toMatch(/img-src 'self' data: blob: http:\/\/tiles\.example\.org$/);
});
