import { createHash } from "node:crypto";
import { afterAll, expect, test } from "vitest";
import { connectDatabase } from "../../../src/db/database.js";
import { limits } from "../../../src/limits.js";
import { atomically } from "../../../src/planning/store.js";
import { selectTimetable } from "../../../src/planning/timetables/load-timetable.js";
import { storeTimetable } from "../../../src/planning/timetables/store-timetable.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";
import { createTestDatabase } from "../../support/database.js";
import { randomDay } from "../../support/random-rules.js";

const { url, drop } = await createTestDatabase();
const { prisma: db, close } = connectDatabase(url);
afterAll(() => close().then(drop));

const label = { name: "Day", createdBy: "Tests" };

const awkward = buildTimetable({
  serviceDate: "2027-03-14",
  clockChange: { at: 7200, offsetBefore: -3600, offsetAfter: 0 },
  places: [
    { code: '"\\', name: "Praça 🚌", lat: -23.420999999999999, lon: 1e-7, signOnSeconds: 0 },
    { code: "NULL", base: true, facilities: true },
  ],
  blocks: [{ code: "S", vehicleKind: "tram" }],
  trips: [
    { code: "{a,b}", from: '"\\', to: '"\\', start: -60, end: 90_000, reliefs: [{ place: "NULL", time: 0 }] },
    { code: "standby", block: "S", kind: "OTHER_WORK", from: "NULL", to: "NULL", start: 0, end: 60 },
  ],
});

test("a timetable reads back exactly as it was stored", async () => {
  for (const timetable of [awkward, ...[1, 2, 3, 4, 5].map((seed) => buildTimetable(randomDay(seed, 40)))]) {
    const { id } = await storeTimetable(db, { ...label, timetable });
    expect(await selectTimetable(db, id)).toEqual(timetable);
  }
});

test("the digest tells driving from other work, and is that of release 1 where all is driving", async () => {
  const digestOf = async (kind) => {
    const timetable = buildTimetable({ trips: [{ from: "A", to: "B", start: 0, end: 60, kind }] });
    return (await storeTimetable(db, { ...label, timetable })).workDigest;
  };
  expect(await digestOf("REVENUE")).toBe(createHash("sha256").update('[0,60,"A","B"]').digest("hex"));
  expect(await digestOf("OTHER_WORK")).not.toBe(await digestOf("REVENUE"));
});

test("a failure on the last table leaves nothing", async () => {
  const before = await db.place.count();
  const tasks = awkward.tasks.map((task) => ({ ...task, legs: [{ ...task.legs[0], trip: "missing" }] }));
  await expect(storeTimetable(db, { ...label, timetable: { ...awkward, tasks } })).rejects.toThrow(/legs/);
  expect(await db.place.count()).toBe(before);
});

test("it joins its caller's transaction", async () => {
  const before = await db.timetable.count();
  const undone = atomically(db, async (transaction) => {
    await storeTimetable(transaction, { ...label, timetable: awkward });
    throw new Error("undo");
  });
  await expect(undone).rejects.toThrow("undo");
  expect(await db.timetable.count()).toBe(before);
});

test("a value that no column can hold is refused by name", async () => {
  const trips = [{ ...awkward.trips[0], fromStop: "a\0" }];
  await expect(storeTimetable(db, { ...label, timetable: { ...awkward, trips } })).rejects.toThrow(
    'The fromStop of trip "{a,b}" cannot be stored',
  );
});

test("a timetable with too many tasks is refused by the limit's name", async () => {
  const tasks = Array(limits.tasksPerTimetable + 1).fill(awkward.tasks[0]);
  await expect(storeTimetable(db, { ...label, timetable: { ...awkward, tasks } })).rejects.toThrow(
    "The limit tasksPerTimetable",
  );
});
