import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { feedFiles } from "../formats/files.js";
import { runCli } from "../support/cli.js";

const cwd = mkdtempSync(join(tmpdir(), "jornada-roster-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const write = (name: string, content: string) => writeFileSync(join(cwd, name), content);
const run = (line: string) => runCli(["roster", ...line.split(" ")], { cwd });
write(
  "week.csv",
  "days,duty,start,end\nMon-Fri,E,06:00,14:00\nMon-Fri,L,14:00,22:00\nSat-Sun,S,08:00,16:00\n",
);
write("rules.json", '{"roster": {"minRest": {"minutes": 660}, "minDaysOff": {"count": 2}}}');

it("rosters a duty table, and writes every file of a month", async () => {
  const { status, stdout } = await run("week.csv --rules rules.json --json --month 2027-02 --out all/");
  const result = JSON.parse(stdout);
  expect([status, result.lines.length]).toEqual([0, 3]);
  expect(result).toMatchObject({ cost: 5760, lowerBound: 5760, uncovered: [], dates: { legal: true } });
  expect(readdirSync(join(cwd, "all"))).toHaveLength(7);
  const tods = readFileSync(join(cwd, "all/employee_run_dates.txt"), "utf8").trim().split("\n");
  expect(tods).toHaveLength(1 + 4 * 12);
});

it("ends with status 1 when lines are too few, and says what binds", async () => {
  const { status, stdout } = await run("week.csv --rules rules.json --lines 2");
  expect(status).toBe(1);
  expect(stdout).toMatch(/Days off in a week/);
  expect(stdout.match(/^Uncovered: /gm)).toHaveLength(2);
});

it("checks a grid, however illegal", async () => {
  write("today.csv", "driver,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nAna,L,E,E,E,E,S,\nBia,E,L,L,L,L,,S\n");
  const { status, stdout } = await run("week.csv --rules rules.json --check today.csv");
  expect(status).toBe(1);
  expect(stdout).toContain("Line 1: The rest between the duties of Monday and Tuesday is 8 h");
});

it("compares rule sets on a feed, with a folder of files for each", async () => {
  mkdirSync(join(cwd, "feed"));
  for (const [name, text] of Object.entries(feedFiles(["t1 X A@06:00 B@06:30", "t2 X B@06:40 A@07:10"])))
    write(`feed/${name}`, text as string);
  const { status, stdout } = await run(
    "feed --rules brazil-clt --rules brazil-clt-40 --hourly-rate 10 --keep-weekly-pay --out both/",
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/^brazil-clt .* 440\.00 .*\nbrazil-clt-40 .* 440\.00 /m);
  expect(readdirSync(join(cwd, "both/brazil-clt-40")).join()).toMatch(/\d\.html,.*\d\.xlsx,duties\.csv/);
});
