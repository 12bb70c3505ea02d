import { gzipSync } from "node:zlib";
import { afterEach, expect, it } from "vitest";
import { FILE_LIMITS } from "../../src/formats/limits.js";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { feedFiles, file, readFeed, refusal, zip } from "./files.js";

const REAL_LIMITS = { ...FILE_LIMITS };
const feed = zip(feedFiles(["t1 X A@06:00 M@06:15 B@06:30"]));
const table = `start,end\n${"5:00,6:00\n".repeat(50)}`;

afterEach(() => {
  Object.assign(FILE_LIMITS, REAL_LIMITS);
});

it.each([
  ["fileBytes", 100, feed],
  ["fileBytes", 100, file(gzipSync(table))],
  ["fileBytes", 200, zip({ "day.csv": table })],
  ["unpackedBytes", 100, feed],
  ["zipEntries", 3, feed],
  ["stopTimeRows", 3, feed],
  ["dayStopTimes", 2, feed],
  ["feedRows", 3, feed],
  ["tableBytes", 100, file(table)],
  ["tableBytes", 100, zip({ "xl/workbook.xml": table })],
  ["tableRows", 50, file(table)],
])("refuses a file past %s", async (limit, value, input) => {
  Object.assign(FILE_LIMITS, { [limit]: value });
  expect((await refusal(readTimetable(input))).faults).toMatchObject([{ code: "LIMIT_EXCEEDED" }]);
});

it("refuses frequencies that would expand past the limit, before expanding them", async () => {
  const frequencies = "trip_id,start_time,end_time,headway_secs\nt1,00:00:00,999:00:00,1\n";
  const { message } = await refusal(
    readFeed(["t1 X A@06:00 B@06:30"], {}, { "frequencies.txt": frequencies }),
  );
  expect(message).toContain("3596400 trips");
});

it("refuses a zip that understates a file's size", async () => {
  const bytes = Buffer.from(zip({ "day.csv": table }).bytes);
  bytes.writeUInt32LE(10, bytes.indexOf("PK\x01\x02") + 24);
  expect((await refusal(readTimetable(file(bytes)))).faults[0].code).toBe("INVALID_ZIP");
});

it("reports rising progress", async () => {
  const fractions: number[] = [];
  await readTimetable(feed, {}, ({ fraction }) => fractions.push(fraction));
  expect(new Set(fractions).size).toBeGreaterThan(5);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});
