/** Audits the duties really operated on the Staten Island weekday, and times it: audit FOLDER */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { InputFile } from "../src/formats/import-options.js";
import { readTimetable } from "../src/formats/read-timetable.js";
import { auditSchedule } from "../src/rules/audit.js";
import { overrideRules } from "../src/rules/override.js";
import { presets } from "../src/rules/presets/index.js";

const folder = resolve(process.argv[2] ?? ".", "data/staten-island");
if (process.argv.length !== 3 || !existsSync(folder)) {
  console.error("Usage: npm run bench -- audit FOLDER\nFOLDER holds data/staten-island/.");
  process.exit(2);
}
const file = (name: string): InputFile => ({ name, bytes: readFileSync(resolve(folder, name)) });
const { timetable, duties } = await readTimetable(file("weekday.csv"), { places: file("places.csv") });

console.log("| Rules | Duties | Over the spread | Illegal | Milliseconds |\n| --- | --- | --- | --- | --- |");
for (const minutes of [720, 780]) {
  const rules = overrideRules(presets["us-transit"], { signOn: null, maxSpread: { minutes } });
  const started = performance.now();
  const { totals, report } = auditSchedule(timetable, rules, duties ?? [], {
    hourlyRate: "35",
    currency: "USD",
  });
  const milliseconds = Math.round(performance.now() - started);
  const over = report.rules.find(({ rule }) => rule === "MAX_SPREAD")?.brokenBy.length;
  const row = [
    `us-transit, no sign-on, spread ${minutes}`,
    totals.dutyCount,
    over,
    totals.illegalDutyCount,
    milliseconds,
  ];
  console.log(`| ${row.join(" | ")} |`);
}
