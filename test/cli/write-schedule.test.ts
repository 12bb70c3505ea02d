import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { checkOutPath, writeScheduleFile } from "../../src/cli/write-schedule.js";
import { flawedDay } from "../formats/export/exported-day.js";

const folder = mkdtempSync(join(tmpdir(), "jornada-out-"));
afterAll(() => rmSync(folder, { recursive: true }));

it.each([
  ["day.csv", "Duty,Type"],
  ["Day-Events.CSV", "Duty,Sequence"],
  ["day.html", "<title>Duty cards"],
  ["day-compliance.html", "<title>Compliance report"],
  ["day.zip", "run_events.txt"],
  ["day.xlsx", "xl/workbook.xml"],
])("writes %s by its ending", async (name, mark) => {
  checkOutPath(join(folder, name));
  await writeScheduleFile(join(folder, name), flawedDay());
  expect(readFileSync(join(folder, name), "latin1")).toContain(mark);
});

it("writes every file into a folder", async () => {
  checkOutPath(join(folder, "all/"));
  await writeScheduleFile(join(folder, "all/"), flawedDay());
  expect(readdirSync(join(folder, "all"))).toHaveLength(9);
});

it("refuses an unknown ending or a missing folder before any solving", () => {
  expect(() => checkOutPath(join(folder, "day.pdf"))).toThrow("Cannot tell what to write");
  expect(() => checkOutPath(join(folder, "missing/day.json"))).toThrow("Cannot write");
});
