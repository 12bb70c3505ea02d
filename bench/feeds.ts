/** Counts, import time and short solves of nine real GTFS feeds, and one ten times as big: feeds FOLDER [--seconds N] */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { unzipSync, zipSync } from "fflate";
import { readTimetable } from "../src/formats/read-timetable.js";
import { auditSchedule } from "../src/rules/audit.js";
import { presetNamed } from "../src/rules/presets/index.js";
import { solve } from "../src/solver/solve.js";
import type { FeedImport } from "./support/feed-import.js";

const USAGE = `Usage: npm run bench -- feeds FOLDER [--seconds N]
FOLDER holds data/gtfs/. Each solve gets N seconds (5); 0 skips the solves.`;

/** Each feed's busiest date, and the trips and blocks that it lists for that date, counted apart from Jornada. */
const FEEDS: Record<string, [date: string, trips: number, blocks: number]> = {
  "emery-go-round-2022": ["2022-02-01", 133, 15],
  "redding-raba-2025": ["2025-05-22", 202, 16],
  "umich-2022": ["2022-01-10", 1460, 88],
  "hart-tampa-2016": ["2016-04-01", 2389, 198],
  "sacramento-2024": ["2024-06-17", 2474, 201],
  "island-transit-2009": ["2008-10-27", 306, 52],
  "porto-alegre-2019": ["2019-04-15", 2374, 0],
  "samtrans-2017": ["2017-11-15", 1939, 0],
  "sao-paulo": ["2008-01-01", 92, 0],
};
const TIMED_FEED = "hart-tampa-2016";
const COPIES = 10;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "5" } },
});
const seconds = Number(values.seconds);
if (positionals.length !== 1 || !(seconds >= 0)) {
  console.error(USAGE);
  process.exit(2);
}
const pathOf = (feed: string): string => join(positionals[0], "data", "gtfs", `${feed}.zip`);

function verdict(met: boolean): string {
  if (!met) process.exitCode = 1;
  return met ? "ok" : "MISSED";
}

function printRow(...cells: unknown[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

function printHeader(...cells: string[]): void {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => "---"));
}

function importAlone(path: string): FeedImport {
  const script = fileURLToPath(new URL("./support/feed-import.ts", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ["--import", "tsx", script, path], { encoding: "utf8" }));
}

/** The feed with each trip, block and stop time there `COPIES` times. */
function multiplied(path: string): Uint8Array {
  const files = unzipSync(readFileSync(path));
  for (const name of ["trips.txt", "stop_times.txt"]) {
    const [header, ...rows]: string[][] = parse(Buffer.from(files[name]), { bom: true });
    const isId = header.map((column) => column === "trip_id" || column === "block_id");
    const copies = Array.from({ length: COPIES }, (_, copy) =>
      stringify(rows.map((row) => row.map((cell, at) => (isId[at] && cell ? `${cell}-${copy}` : cell)))),
    );
    files[name] = Buffer.from(stringify([header]) + copies.join(""));
  }
  return zipSync(files, { level: 1 });
}

function benchImports(): void {
  printHeader(
    "Feed",
    "Date",
    "Trips listed",
    "Blocks listed",
    "Counts",
    "Trips",
    "Blocks",
    "Tasks",
    "Seconds",
    "CPU seconds",
    "Peak MB",
  );
  const printImport = (name: string, result: FeedImport, expected: unknown[]): void => {
    const found = [result.date, result.listed?.trips, result.listed?.blocks];
    const measures = [
      result.trips,
      result.blocks,
      result.tasks,
      result.seconds.toFixed(2),
      result.cpuSeconds.toFixed(2),
      Math.round(result.peakMegabytes),
    ];
    printRow(name, ...found, verdict(found.join() === expected.join()), ...measures);
  };
  const results = new Map(Object.keys(FEEDS).map((feed) => [feed, importAlone(pathOf(feed))]));
  for (const [feed, result] of results) printImport(feed, result, FEEDS[feed]);

  const folder = mkdtempSync(join(tmpdir(), "jornada-feeds-"));
  try {
    writeFileSync(join(folder, "large.zip"), multiplied(pathOf(TIMED_FEED)));
    const [single, large] = [results.get(TIMED_FEED) as FeedImport, importAlone(join(folder, "large.zip"))];
    const [date, trips, blocks] = FEEDS[TIMED_FEED];
    printImport(`${TIMED_FEED} x ${COPIES}`, large, [date, COPIES * trips, COPIES * blocks]);
    const ratio = large.seconds / single.seconds;
    console.log(`\n${TIMED_FEED} in under 3 s: ${verdict(single.seconds < 3)}`);
    console.log(
      `${COPIES} times the feed takes ${ratio.toFixed(1)} times as long, at most 12: ${verdict(ratio <= 12)}`,
    );
    console.log(`It takes under 1 GB: ${verdict(large.peakMegabytes < 1024)}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function benchSolves(): Promise<void> {
  printHeader("Feed", "Rules", "Duties", "Paid hours", "Violations", "Uncovered", "Legal and complete");
  for (const feed of Object.keys(FEEDS)) {
    const { timetable } = await readTimetable({ name: feed, bytes: readFileSync(pathOf(feed)) });
    for (const preset of ["us-transit", "brazil-clt"]) {
      const rules = presetNamed(preset);
      const { solution } = solve(
        { timetable, rules },
        { method: "BEST", seed: 1, threads: 1, timeLimitSeconds: seconds },
      );
      const duties = solution.duties.map((taskCodes, index) => ({ code: String(index + 1), taskCodes }));
      const { totals, report } = auditSchedule(timetable, rules, duties);
      const counts = [
        totals.dutyCount,
        Math.round(totals.paidMinutes / 60),
        totals.violationCount,
        totals.uncoveredTaskCount,
      ];
      printRow(feed, preset, ...counts, verdict(report.legal && report.complete));
    }
  }
}

console.log(
  `${cpus()[0].model}, Node ${process.version}. No import options; solves of ${seconds} s on one thread.`,
);
benchImports();
if (seconds > 0) await benchSolves();
