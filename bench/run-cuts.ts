/** Three real run cuts, from file to audit to a saving through the API: run-cuts FOLDER [--seconds N] */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { InputFile } from "../src/formats/import-options.js";
import { readTimetable } from "../src/formats/read-timetable.js";
import { auditSchedule } from "../src/rules/audit.js";
import { presetNamed } from "../src/rules/presets/index.js";
import type { Data } from "../test/support/client.js";
import { check } from "./support/claims.js";
import { type BenchService, fileInput, startBenchService } from "./support/service.js";

const PRESET = "us-transit";
const TOTALS = "{ dutyCount paidMinutes violationCount uncoveredTaskCount }";
const COMPARISON = `query ($today: ID!, $solved: ID!) {
  compareScenarios(baselineId: $today, candidateIds: [$solved]) {
    isSaving reliable percent perDay { paidMinutes } warnings { message }
    baselineTotals ${TOTALS} candidateTotals ${TOTALS} } }`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "30" } },
});
const inFolder = (path: string): string => resolve(positionals[0] ?? ".", "data", path);
const [POMONA, POMONA_PLACES] = [inFolder("pomona/weekday.csv"), inFolder("pomona/places.csv")];
if (!existsSync(POMONA) || !/^[1-9]\d*$/.test(values.seconds)) {
  console.error(
    "Usage: npm run bench -- run-cuts FOLDER [--seconds N]\nFOLDER holds data/gtfs and data/pomona.",
  );
  process.exit(2);
}

function describe({ dutyCount, paidMinutes, violationCount, uncoveredTaskCount }: Data): string {
  return `${dutyCount} duties, ${Math.round(paidMinutes)} minutes paid, ${violationCount} violations, ${uncoveredTaskCount} tasks uncovered`;
}

async function saving(
  service: BenchService,
  ruleSetId: string,
  path: string,
  options: object,
): Promise<void> {
  const file = fileInput(path);
  console.log(`\n${file.name}`);
  const { timetable } = await service.mutate("importTimetable", "timetable { id }", {
    name: file.name,
    file,
    options,
  });
  const scenario = async (name: string): Promise<string> => {
    const input = { name, timetableId: timetable.id, ruleSetId, hourlyRate: "25", currency: "USD" };
    return (await service.mutate("createScenario", "scenario { id }", input)).scenario.id;
  };
  const [today, solved] = [await scenario("Today"), await scenario("Solved")];
  await service.mutate("importSchedule", "schedule { id }", { scenarioId: today });
  const input = { scenarioId: solved, timeLimitSeconds: Number(values.seconds) };
  const { run } = await service.mutate("startRun", "run { id }", input);
  let status = "";
  for await (const event of service.subscribe(
    "subscription ($id: ID!) { runProgress(runId: $id) { status } }",
    run,
  ))
    status = event.runProgress.status;
  const [comparison] = (await service.query(COMPARISON, { today, solved })).compareScenarios;
  const { baselineTotals, candidateTotals, perDay, percent, reliable, warnings } = comparison;
  console.log(`Today: ${describe(baselineTotals)}\nSolved: ${describe(candidateTotals)}`);
  console.log(`Saved: ${Math.round(perDay.paidMinutes)} paid minutes, ${percent}%; reliable: ${reliable}`);
  for (const { message } of warnings) console.log(`  ${message}`);
  check(`the run ended as ${status}, with no violations`, candidateTotals.violationCount === 0);
  check(
    "both cover all the work",
    baselineTotals.uncoveredTaskCount + candidateTotals.uncoveredTaskCount === 0,
  );
  check("the comparison is against the duties operated", comparison.isSaving);
}

/** A cut that lists only its trips with passengers must not hide the driving between them. */
async function withoutEmptyTrips(): Promise<void> {
  const places: InputFile = { name: "places.csv", bytes: readFileSync(POMONA_PLACES) };
  const illegalIn = async (rows: string[]): Promise<string[]> => {
    const file = { name: "weekday.csv", bytes: Buffer.from(rows.join("\n")) };
    const { timetable, duties } = await readTimetable(file, { places });
    const audit = auditSchedule(timetable, presetNamed("eu-561"), duties ?? []);
    const illegal = audit.duties.filter(({ legal }) => !legal).map(({ code }) => code);
    const added = timetable.trips.filter(({ generated }) => generated).length;
    console.log(`${rows.length - 1} rows: ${added} deadheads added, ${illegal.length} duties break eu-561`);
    return illegal;
  };
  console.log("\nPomona whole, then only its trips with passengers");
  const [header, ...rows] = readFileSync(POMONA, "utf8").trim().split("\n");
  const whole = await illegalIn([header, ...rows]);
  const bare = await illegalIn([header, ...rows.filter((row) => row.includes(",revenue,"))]);
  console.log(`${whole.filter((code) => bare.includes(code)).length} of them in both`);
}

const service = await startBenchService();
try {
  const { ruleSet } = await service.mutate("createRuleSet", "ruleSet { id }", {
    name: PRESET,
    preset: PRESET,
  });
  for (const feed of ["kart", "ttd"])
    await saving(service, ruleSet.id, inFolder(`gtfs/${feed}-runcut.zip`), { onlyCrewed: true });
  await saving(service, ruleSet.id, POMONA, { places: fileInput(POMONA_PLACES) });
} finally {
  await service.stop();
}
await withoutEmptyTrips();
