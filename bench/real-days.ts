/** The default method on eight real days: real-days FOLDER [--release BUILT] [--seed N]... [--day NAME]... [--threads N] */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { check } from "./support/claims.js";
import { feedDay, type Source, tampaWeekday } from "./support/real-feeds.js";
import { figure, gap, mean, percent, printHeader, printRow } from "./support/report.js";
import { provenGap, solveApart, stateAt } from "./support/solve-apart.js";
import type { Moment, SolverResult } from "./support/solver-run.js";

const SECONDS = 60;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    release: { type: "string" },
    seed: { type: "string", multiple: true, default: ["1"] },
    day: { type: "string", multiple: true },
    threads: { type: "string", default: "2" },
  },
});
const folder = positionals[0] ?? ".";
const inFolder = (path: string): string => resolve(folder, path);
if (!existsSync(inFolder("agreements"))) {
  console.error(`Usage: npm run bench -- real-days FOLDER [--release BUILT] [--seed N]... [--day NAME]... [--threads N]
FOLDER holds data/ and agreements/. BUILT is a checkout of an earlier release, built, to compare with.`);
  process.exit(2);
}

const table = (name: string): Source => ({
  file: inFolder(`data/${name}/weekday.csv`),
  places: inFolder(`data/${name}/places.csv`),
});
const sources: [string, Source, string[]][] = [
  ["Redding", feedDay(folder, "redding-raba-2025", "2025-05-22"), ["us"]],
  ["Michigan", feedDay(folder, "umich-2022", "2022-01-10"), ["brazil", "union"]],
  ["Tampa", tampaWeekday(folder), ["us", "brazil", "union"]],
  ["Pomona", table("pomona"), ["us"]],
  ["Staten Island", table("staten-island"), ["us"]],
];
const days = sources
  .flatMap(([place, source, agreements]) => agreements.map((agreement) => ({ place, source, agreement })))
  .filter(
    ({ place, agreement }) =>
      values.day?.some((name) => [place, `${place}/${agreement}`].includes(name)) ?? true,
  );

interface Outcome {
  at10: Moment;
  at20: Moment;
  end: Moment;
  /** With the first seed. */
  release: number | null;
}

const outcomes: Outcome[] = [];
const plain = (value: number): string => `${value.toFixed(2)}%`;
printHeader(
  ...[
    "Day",
    "Rules",
    "Seed",
    "Tasks",
    "Duties",
    "Cost",
    "Bound",
    "Gap",
    "Above final at 10 s",
    "Gap at 10 s",
  ],
  ...["Release", "20 s to release", "60 s to release", "Peak MB"],
);
for (const { place, source, agreement } of days) {
  const rules = JSON.parse(readFileSync(inFolder(`agreements/${agreement}.json`), "utf8"));
  const run = (seed: string, built?: string): Promise<SolverResult> =>
    solveApart({
      ...source,
      rules,
      built,
      options: {
        method: "BEST",
        seed: Number(seed),
        threads: Number(values.threads),
        timeLimitSeconds: SECONDS,
      },
    });
  const earlier = values.release
    ? stateAt(await run(values.seed[0], resolve(values.release)), Infinity)
    : null;
  const release = earlier?.cost ?? null;
  const known = earlier?.isFeasible ? [earlier.cost] : [];
  const bounds: number[] = [];
  for (const seed of values.seed) {
    const ours = await run(seed);
    const [at10, at20, end] = [10, 20, Infinity].map((seconds) => stateAt(ours, seconds));
    outcomes.push({ at10, at20, end, release });
    if (end.isFeasible) known.push(end.cost);
    bounds.push(end.bound);
    printRow(
      ...[place, `\`${agreement}\``, seed, figure(ours.taskCount), ours.solution.duties.length],
      ...[figure(Math.round(end.cost)), figure(Math.floor(end.bound)), plain(provenGap(end))],
      at10.isFeasible ? percent(gap(at10.cost, end.cost)) : "falls short",
      plain(provenGap(at10)),
      figure(release && Math.round(release)),
      ...[at20, end].map(({ cost }) => (release === null ? "" : percent(gap(cost, release)))),
      Math.round(ours.peakMegabytes),
    );
  }
  if (Math.max(...bounds) > Math.min(...known) + 1e-6)
    check(`${place}'s bound is below every schedule`, false);
}

console.log();
const gaps = outcomes.map(({ end }) => provenGap(end));
check(`the mean proven gap, ${plain(mean(gaps))}, is 1% or less`, mean(gaps) <= 1);
check(`the widest, ${plain(Math.max(...gaps))}, is 2% or less`, Math.max(...gaps) <= 2);
check(
  "at 10 s each is complete, within its limits and within 2% of its final cost",
  outcomes.every(({ at10, end }) => at10.isFeasible && gap(at10.cost, end.cost) <= 2),
);
check(
  "at 10 s each is proven within 5%",
  outcomes.every(({ at10 }) => provenGap(at10) < 5),
);
if (values.release) {
  const [at20, at60] = (["at20", "end"] as const).map((moment) =>
    outcomes.map((outcome) => gap(outcome[moment].cost, outcome.release as number)),
  );
  check(
    `at 20 s the mean to the release's final cost, ${percent(mean(at20))}, is no dearer`,
    mean(at20) <= 0,
  );
  check(`at 60 s the mean, ${percent(mean(at60))}, is 0.3% cheaper`, mean(at60) <= -0.3);
  check(`the worst, ${percent(Math.max(...at60))}, is within 0.25%`, Math.max(...at60) <= 0.25);
}
