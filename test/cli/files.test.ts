import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { feedFiles } from "../formats/files.js";
import { runCli, spawnCli } from "../support/cli.js";

const cwd = mkdtempSync(join(tmpdir(), "jornada-files-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const write = (name: string, content: string) => writeFileSync(join(cwd, name), content);
write(
  "day.csv",
  "id,start,end,duty\na,06:00,09:00,early\nb,09:40,12:00,early\nc,10:00,11:00,late\nd,21:00,22:00,early\n",
);
write("short.json", '{"preset": "ortools", "maxDriving": {"minutes": 150}}');
mkdirSync(join(cwd, "feed"));
for (const [name, text] of Object.entries(
  feedFiles(["t1 X A@06:00 M@06:15 B@06:30", "t2 X B@06:40 M@06:55 A@07:10"]),
))
  write(`feed/${name}`, text as string);

async function run(line: string) {
  const { status, stdout, stderr } = await runCli(line.split(" "), { cwd });
  return { status, stdout, stderr, json: line.includes("--json") ? JSON.parse(stdout) : null };
}

it("inspects an unpacked feed with options", async () => {
  const { status, json } = await run(
    "inspect feed --json --date 2024-03-05 --depot G=9.99,20 --relief-points M",
  );
  expect(status).toBe(0);
  expect(json).toMatchObject({ date: "2024-03-05", trips: 2, blocks: 1, tasks: 3 });
  expect(json.warnings.join()).toContain("1 pull-out");
});

it("lists a feed's dates", async () => {
  expect((await run("inspect feed --dates")).stdout).toMatch(
    /2 +10 +2024-03-04 +2024-03-15 +Mon Tue Wed Thu Fri +WEEK/,
  );
});

it("checks what it solved, from JSON and from TODS", async () => {
  const solved = await run(
    "solve day.csv --rules ortools --effort 2 --threads 1 --json --out best.json --out tods.zip",
  );
  expect(solved.status).toBe(0);
  expect(solved.json.uncovered).toEqual([]);
  expect(solved.json.duties.flatMap(({ tasks }: { tasks: string[] }) => tasks).sort()).toEqual([
    "a",
    "b",
    "c",
    "d",
  ]);
  expect(JSON.parse(readFileSync(join(cwd, "best.json"), "utf8"))).toEqual(solved.json);
  for (const schedule of ["best.json", "tods.zip"]) {
    const checked = await run(`check day.csv ${schedule} --rules ortools --json`);
    expect(checked).toMatchObject({ status: 0, json: { legal: true, cost: solved.json.cost } });
  }
});

it("maps a table, keeps the mapping, and refuses in Portuguese without it", async () => {
  write("own.csv", "Sai,Volta,Tp\n6:00,7:00,LF\n7:10,8:00,NF\n");
  const [refused, mapped] = await Promise.all([
    run("inspect own.csv --language pt-BR"),
    run(
      "inspect own.csv --columns start=Sai,end=Volta --kinds LF=deadhead,NF=revenue --save-mapping own.json",
    ),
  ]);
  expect([refused.status, mapped.status]).toEqual([2, 0]);
  expect(refused.stderr).toMatch(/não é uma tabela de viagens.*--columns "start=Sai,end=Volta"/);
  const { json } = await run("inspect own.csv --mapping own.json --list-columns --json");
  expect(json).toMatchObject({
    tripCount: 2,
    kinds: [{ word: "LF", kind: "DEADHEAD" }, { kind: "REVENUE" }],
  });
});

it("judges runs with the work that the timetable lacks", async () => {
  write(
    "runs.txt",
    `service_id,run_id,event_sequence,event_type,trip_id,start_location,start_time,end_location,end_time
WEEK,r,1,drive,t1,A,06:00:00,B,06:30:00\nWEEK,r,2,drive,t2,B,06:40:00,A,07:10:00\nWEEK,r,3,standby,,A,07:10:00,A,21:00:00`,
  );
  const { status, json } = await run("check feed runs.txt --rules eu-561 --json");
  expect([status, json.paidMinutes]).toEqual([1, 900]);
});

it("exits 1 when a task fits in no duty", async () => {
  const { status, json } = await run("solve day.csv --rules short.json --variant KDP_f2 --json");
  expect([status, json.uncovered, json.lowerBound]).toEqual([1, ["a"], null]);
});

it("exits 1 on the duty column's violations", async () => {
  const { status, json } = await run("check day.csv --rules ortools --json");
  expect(status).toBe(1);
  expect(json).toMatchObject({
    legal: false,
    duties: [
      { code: "early", legal: false, violations: [{ rule: "MAX_SPREAD", limit: 720, actual: 985 }] },
      { legal: true, violations: [] },
    ],
  });
});

it("exits 1 on work that a schedule leaves out", async () => {
  write("part.json", '{"duties": [{"tasks": ["a"]}]}');
  expect(await run("check day.csv part.json --rules ortools")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("No duty covers block b, 09:40 to 12:00; block c, 10:00 to 11:00;"),
  });
});

it.each([
  ["inspect none.csv", "no such file"],
  ["solve day.csv --rules ortools --time-limit soon", "Give a number"],
  ["solve day.csv --rules ortools --out day.pdf", "Cannot tell what to write"],
  ["check feed --rules ortools", "does not say who drives what"],
  ["check day.csv short.json --rules ortools", "At duties"],
])("exits 2 on: %s", async (line, message) => {
  expect(await run(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

it("keeps the best schedule on Ctrl-C", async () => {
  const time = (minutes: number) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
  const rows = Array.from(
    { length: 300 },
    (_, index) => `${time(300 + 3 * index)},${time(330 + 3 * index + ((index * 7) % 40))}`,
  );
  write("big.csv", `Title\nstart,end\n${rows.join("\n")}`);
  const solving = spawnCli("solve big.csv --rules ortools --shakes 1000000 --json".split(" "), { cwd });
  await solving.waitFor(/Note:/);
  const { status, stdout } = await solving.stop("SIGINT");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ stopReason: "CANCELLED", uncovered: [] });
});

it("covers all work on request, and calls the result illegal", async () => {
  const line = "solve day.csv --rules short.json --effort 1 --threads 1";
  const within = await run(`${line} --language pt-BR`);
  expect(within.stdout).toMatch(/Uncovered: bloco .*06:00.* cedesse cerca de 30 min/);
  const { status, json } = await run(`${line} --cover-all --json`);
  expect({ status, ...json }).toMatchObject({
    status: 1,
    uncovered: [],
    illegalDutyCount: 1,
    lowerBound: null,
  });
  expect(json.duties.flatMap(({ violations = [] }) => violations)).toMatchObject([
    { rule: "MAX_DRIVING", margin: -30 },
  ]);
});

it("solves for pay, charges and the cost of duties together", async () => {
  write("pair.csv", "id,start,end\nam,06:00,08:00\npm,14:00,16:00\n");
  write("guarantee.json", '{"guarantee": {"minutes": 240}}');
  // On pay alone, two duties of 240 minutes beat one of 600.
  const line =
    "solve pair.csv --rules guarantee.json --effort 2 --threads 1 --duty-cost 91 --employer-charges 50";
  expect((await run(`${line} --hourly-rate 30 --json`)).json).toMatchObject({
    duties: [{ tasks: ["am", "pm"] }],
    money: "300.00",
    employerCharges: "150.00",
    dutyCosts: "91.00",
    totalMoney: "541.00",
  });
  expect(await run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining("need --hourly-rate") });
});
