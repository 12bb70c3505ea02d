/** A real agreement, checked by its own judge: leiden FOLDER [agreement|solve|service...] [--seconds N] [--threads N] [--duties N] */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { readTimetable } from "../src/formats/read-timetable.js";
import { readRulesFile } from "../src/formats/rules-file.js";
import { dutyExplainer } from "../src/rules/explain/explainer.js";
import { Day } from "../src/rules/fast/day.js";
import { DutyEvaluator } from "../src/rules/fast/duty-evaluator.js";
import type { RuleName } from "../src/rules/rule-names.js";
import type { Data } from "../test/support/client.js";
import { check } from "./support/claims.js";
import { recombinedDuties } from "./support/recombined-duties.js";
import { fileInput, startBenchService } from "./support/service.js";
import { solveCommand } from "./support/solve-command.js";

const EUROS_A_MINUTE = 65 / 60;
const GOAL_EUROS = 21_285.83;
const RULES = fileURLToPath(new URL("rules/leiden.json", import.meta.url));
const JUDGES_NAMES: Partial<Record<RuleName, string>> = {
  OVERLAP: "travel",
  TRAVEL: "travel",
  BASE: "base",
  MAX_CONTINUOUS_WORK: "continuous work",
  PART_REST: "breaks",
  MAX_WORK: "work",
  MAX_SPLITS: "splits",
  DUTY_WINDOW: "split window",
  BREAK_WINDOW: "dinner",
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "60" },
    threads: { type: "string", default: "2" },
    seed: { type: "string", default: "1" },
    duties: { type: "string", default: "100000" },
  },
});
const suites: Record<string, () => Promise<void>> = { agreement, solve, service };
const [folder = ".", ...wanted] = positionals;
if (
  !existsSync(resolve(folder, "judge-leiden.mjs")) ||
  !wanted.every((name) => Object.hasOwn(suites, name))
) {
  console.error(
    "Usage: npm run bench -- leiden FOLDER [agreement|solve|service...]\nFOLDER holds judge-leiden.mjs and data/leiden.",
  );
  process.exit(2);
}
const [dayFile, travelFile] = ["day.csv", "travel.csv"].map((name) => resolve(folder, "data/leiden", name));
const judge = await import(pathToFileURL(resolve(folder, "judge-leiden.mjs")).href);
const judgesDay: { id: string }[] = judge.readDay(readFileSync(dayFile, "utf8"));
const euros = (minutes: number): string =>
  (minutes * EUROS_A_MINUTE).toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** Legality, each rule broken, type, work and cost, by both of the product's judges. */
async function agreement(): Promise<void> {
  const input = (name: string): { name: string; bytes: Buffer } => ({ name, bytes: readFileSync(name) });
  const { timetable } = await readTimetable(input(dayFile), { travelTimes: input(travelFile) });
  const rules = readRulesFile(readFileSync(RULES), RULES);
  const explain = dutyExplainer(timetable, rules);
  const day = new Day(timetable, rules);
  const fast = new DutyEvaluator(day);
  const judgesTasks = new Map(judgesDay.map((task) => [task.id, task]));
  const counts = new Map<string, number>();
  const disagreements: string[] = [];
  let total = 0;

  for (const duty of recombinedDuties(day, Number(values.duties), Number(values.seed))) {
    const codes = duty.map((task) => day.tasks[task].code);
    const theirs = judge.judgeDuty(codes.map((code) => judgesTasks.get(code)));
    const ours = explain(codes);
    fast.evaluate(duty);
    const isLegal = theirs.broken.length === 0;
    const broken = new Set(ours.brokenRules.map((rule) => JUDGES_NAMES[rule] ?? rule));
    const sameInDetail =
      `${[...broken].sort()}` === `${theirs.broken.toSorted()}` &&
      ours.type === theirs.type &&
      [ours.cost, fast.cost].every((cost) => Math.abs(cost * EUROS_A_MINUTE - theirs.cost) < 1e-6);
    // Neither defines the breaks of a duty that cannot be driven.
    const agrees = theirs.broken.includes("travel") ? broken.has("travel") : sameInDetail;
    if (!agrees || ours.legal !== isLegal || (fast.broken === 0) !== isLegal)
      disagreements.push(
        `${codes}: ours ${ours.type} ${euros(ours.cost)} [${ours.brokenRules}], the judge's ${JSON.stringify(theirs)}`,
      );
    for (const name of isLegal ? ["legal"] : ["illegal", ...theirs.broken])
      counts.set(name, (counts.get(name) ?? 0) + 1);
    total++;
  }
  console.log([...counts].map((entry) => entry.join(" ")).join(", "));
  for (const disagreement of disagreements.slice(0, 5)) console.error(disagreement);
  check(
    `${disagreements.length} disagreements in ${total} distinct duties`,
    disagreements.length === 0 && total === Number(values.duties),
  );
}

function checkWithJudge(duties: { tasks: string[] }[], cost: number, lowerBound: number | null): void {
  const verdict = judge.judgeLeiden(judgesDay, { duties });
  const proof =
    lowerBound === null
      ? "no bound"
      : `bound ${euros(lowerBound)}, gap ${(100 * (1 - lowerBound / cost)).toFixed(2)}%`;
  console.log(`${verdict.duties} duties, ${euros(cost)} euros, ${proof}`);
  check(`the judge passes it${verdict.unmet.length > 0 ? ` (unmet: ${verdict.unmet})` : ""}`, verdict.legal);
  check("the judge finds the same cost", Math.abs(verdict.euros - cost * EUROS_A_MINUTE) < 0.01);
  check(`it costs at most ${GOAL_EUROS.toLocaleString("en")} euros`, verdict.euros <= GOAL_EUROS);
}

async function solve(): Promise<void> {
  const { duties, cost, lowerBound } = solveCommand(
    ...[dayFile, "--travel-times", travelFile, "--rules", RULES],
    ...["--time-limit", values.seconds, "--threads", values.threads, "--seed", values.seed],
  );
  checkWithJudge(duties, cost, lowerBound);
}

/** The same day imported, solved, streamed and audited through GraphQL. */
async function service(): Promise<void> {
  const api = await startBenchService({ JORNADA_SOLVER_THREADS: values.threads });
  try {
    const name = "Leiden";
    const { timetable } = await api.mutate("importTimetable", "timetable { id }", {
      name,
      file: fileInput(dayFile),
      options: { travelTimes: fileInput(travelFile) },
    });
    const rules = JSON.parse(readFileSync(RULES, "utf8"));
    const { ruleSet } = await api.mutate("createRuleSet", "ruleSet { id }", { name, rules });
    const { scenario } = await api.mutate("createScenario", "scenario { id }", {
      name,
      timetableId: timetable.id,
      ruleSetId: ruleSet.id,
    });
    const { run: started } = await api.mutate("startRun", "run { id }", {
      scenarioId: scenario.id,
      timeLimitSeconds: Number(values.seconds),
      seed: Number(values.seed),
    });
    const events: Data[] = [];
    const progress = "subscription ($id: ID!) { runProgress(runId: $id) { status totals { cost } } }";
    for await (const { runProgress } of api.subscribe(progress, started)) events.push(runProgress);
    const { run } = await api.query(
      `query ($id: ID!) { run(id: $id) { adopted lowerBound schedule { totals { cost }
        compliance { legal complete dutyGroups { limits { message } } } duties(first: 500) { nodes { tasks: taskCodes } } } } }`,
      started,
    );
    const { totals, compliance, duties } = run.schedule;
    for (const { limits } of compliance.dutyGroups) console.log(limits[0].message);
    check(
      `the last of ${events.length} events has the stored cost`,
      events.at(-1).totals.cost === totals.cost,
    );
    check(
      "the audit finds it legal and complete, and it is adopted",
      compliance.legal && compliance.complete && run.adopted,
    );
    checkWithJudge(duties.nodes, totals.cost, run.lowerBound);
  } finally {
    await api.stop();
  }
}

for (const name of wanted.length > 0 ? wanted : Object.keys(suites)) {
  console.log(`\n${name}`);
  await suites[name]();
}
