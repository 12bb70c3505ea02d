import { describe, expect, it } from "vitest";
import { auditSchedule } from "../../../src/rules/audit.js";
import { presetNamed, presets } from "../../../src/rules/presets/index.js";
import {
  type AssignmentOptions,
  parseVariant,
  VARIANTS,
  variantName,
} from "../../../src/solver/assignment/options.js";
import type { Problem, ProcedureStep, SolveOptions } from "../../../src/solver/problem.js";
import { solve } from "../../../src/solver/solve.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";
import { randomDay, randomRules } from "../../support/random-rules.js";
import { shuttleDay } from "./shuttle-day.js";

const day: Problem = { timetable: shuttleDay(8), rules: presetNamed("maringa") };

/** Solves, and holds every schedule announced on the way against the reviewer's audit. */
function run(problem: Problem, assignment: AssignmentOptions = {}, options: Partial<SolveOptions> = {}) {
  const steps: ProcedureStep[] = [];
  const costs: number[] = [];
  const result = solve(
    problem,
    { method: "ASSIGNMENT", seed: 1, threads: 1, assignment, ...options },
    {
      onProcedure: (step) => steps.push(step),
      onImprovement: ({ duties, cost, uncovered }) => {
        const coded = duties.map((taskCodes, index) => ({ code: String(index), taskCodes }));
        const { totals, report } = auditSchedule(problem.timetable, problem.rules, coded);
        expect([totals.illegalDutyCount, report.doublyCovered.length]).toEqual([0, 0]);
        expect(totals.uncoveredTaskCount).toBe(uncovered.length);
        expect(totals.cost).toBeCloseTo(cost, 3);
        costs.push(cost);
      },
    },
  );
  return { ...result, ...result.solution, steps, costs, names: steps.map((step) => step.procedure) };
}

describe("the assignment method", () => {
  it.each(VARIANTS.map(variantName))("%s beats the first schedule, and no procedure adds cost", (name) => {
    const { cost, costs, steps, uncovered, stopReason } = run(day, parseVariant(name));
    expect([uncovered, stopReason]).toEqual([[], "CONVERGED"]);
    expect(cost).toBeLessThan(0.95 * costs[0]);
    expect(steps.map((step) => step.index)).toEqual([...steps.keys()]);
    for (const [before, step] of steps.slice(1).entries()) {
      if (step.procedure !== "MEND") expect(step.cost).toBeLessThan(steps[before].cost + 0.5);
    }
  });

  it.each([
    ["PKC", "PCR SWAP_1 SWAP_2 SWAP_3 SWAP_4 PCR"],
    ["PKD", "PCR SWAP_4 SWAP_3 SWAP_2 SWAP_1 PCR"],
    ["KCP", "SWAP_1 SWAP_2 SWAP_3 SWAP_4 PCR SWAP_1"],
    ["KDP", "SWAP_4 SWAP_3 SWAP_2 SWAP_1 PCR SWAP_4"],
  ] as const)("takes the procedures of %s in order", (order, expected) => {
    expect(run(day, { order }).names.slice(0, 7).join(" ")).toBe(`CONSTRUCTION ${expected}`);
  });

  it("stays on a procedure that helps under VND, and runs one on its own", () => {
    expect(run(day, { vnd: true }).names.slice(1, 3)).toEqual(["SWAP_4", "SWAP_4"]);
    const alone = run(day, { procedures: ["PCR"] }).names.filter((name) => name !== "MEND");
    expect(new Set(alone)).toEqual(new Set(["CONSTRUCTION", "PCR"]));
    expect(run(day, { procedures: [] }).names).toEqual(["CONSTRUCTION"]);
  });

  it("stops after five procedures without gain, or at the most allowed", () => {
    const timetable = buildTimetable({ trips: [{ start: 30_000, end: 33_600 }] });
    expect(run({ ...day, timetable }).steps).toHaveLength(6);
    expect(run(day, { maxProcedures: 7 }).steps).toHaveLength(8);
  });

  it("builds a dearer start with f2, which is blind to overtime", () => {
    const built = (costFunction: "F1" | "F2") =>
      run({ ...day, timetable: shuttleDay(30) }, { costFunction, procedures: [] }).steps[0].cost;
    expect(built("F2")).toBeGreaterThan(built("F1"));
  });

  it("mends the rules that a low penalty leaves broken", () => {
    const { names, steps, uncovered } = run(day, { penaltyMinutes: 1 });
    expect(names).toContain("MEND");
    expect([steps.at(-1)?.brokenRuleCount, uncovered]).toEqual([0, []]);
  });

  it.each(Object.keys(presets))("improves a day under %s", (name) => {
    const { cost, costs, uncovered } = run({ ...day, rules: presetNamed(name) });
    expect(uncovered).toEqual([]);
    expect(cost).toBeLessThan(costs[0]);
  });

  it("gives only legal schedules under random rules", () => {
    for (let seed = 0; seed < 64; seed++) {
      const problem = { timetable: randomDay(seed, 16), rules: randomRules(seed) };
      const { duties, uncovered } = run(problem, {
        ...VARIANTS[seed % 16],
        overtimeNeighbourhood: true,
        shakes: 1,
      });
      expect(duties.flat().length + uncovered.length).toBe(problem.timetable.tasks.length);
    }
  });

  it("lists a task that no duty can hold", () => {
    const trips = [
      { code: "long", start: 0, end: 50_000 },
      { code: "short", start: 60_000, end: 63_600 },
    ];
    const { duties, uncovered } = run({ ...day, timetable: buildTimetable({ trips }) });
    expect(duties).toEqual([["short"]]);
    expect(uncovered).toMatchObject([{ task: "long", rules: expect.arrayContaining(["MAX_SPREAD"]) }]);
  });

  it("keeps pinned duties, even when nothing else is left", () => {
    const pinned = [[day.timetable.tasks[3].code], [day.timetable.tasks[20].code]];
    const { duties } = run({ ...day, pinned }, { shakes: 1 });
    expect(duties).toEqual(expect.arrayContaining(pinned));
    expect(run({ ...day, pinned: duties }, { shakes: 1 }).duties).toEqual(duties);
  });

  it("starts from a warm start and never worsens it", () => {
    const good = run(day, { shakes: 3 });
    const again = run({ ...day, warmStart: good.duties }, { maxProcedures: 1 });
    expect(again.steps[0]).toMatchObject({ procedure: "WARM_START", cost: expect.closeTo(good.cost, 5) });
    expect(again.cost).toBeLessThan(good.cost + 1e-6);
  });

  it("sheds overtime to a duty with guaranteed time to spare", () => {
    const trips = [8, 9, 10, 11, 12].map((hour) => ({
      block: "1",
      start: 3600 * hour,
      end: 3600 * (hour + 1),
    }));
    const problem = {
      timetable: buildTimetable({ trips }),
      rules: { guarantee: { minutes: 180 }, overtime: { tiers: [{ afterMinutes: 180, multiplier: 3 }] } },
      warmStart: [["1", "2", "3", "4"], ["5"]],
    };
    const { steps, overtimeMinutes } = run(problem, { procedures: ["OVERTIME"] });
    expect([steps[0].cost, steps[1].cost, overtimeMinutes]).toEqual([540, 360, 0]);
  });

  it("gains from shaking", () => {
    const problem = { ...day, rules: presetNamed("austria") };
    const shaken = run(problem, { shakes: 8 });
    expect(shaken.names.filter((name) => name === "SHAKE")).toHaveLength(8);
    expect(shaken.cost).toBeLessThan(run(problem).cost);
  });

  it("steers towards limits on the whole schedule", () => {
    const rules = {
      maxSpread: { minutes: 600 },
      overtime: { tiers: [{ afterMinutes: 240, multiplier: 2 }] },
    };
    const free = run({ ...day, rules });
    const maxDuties = Math.floor(0.7 * free.duties.length);
    const capped = run({ ...day, rules, maxDuties });
    expect(capped.unmetLimits).toEqual([]);
    expect(capped.cost).toBeLessThan(capped.costs[0]);
    expect(run({ ...day, maxDuties: 2 }).unmetLimits).toMatchObject([{ kind: "MAX_DUTIES" }]);
  });

  it("repeats itself for a seed, and ends at an effort limit or a cancel", () => {
    const limited = () => run(day, { shakes: 1000 }, { effort: 0.2 });
    expect(limited().stopReason).toBe("EFFORT_LIMIT");
    expect(limited().duties).toEqual(limited().duties);
    const cancelled = solve(day, { method: "ASSIGNMENT", seed: 1, threads: 1 }, { shouldStop: () => true });
    expect(cancelled).toMatchObject({ stopReason: "CANCELLED", solution: { uncovered: [] } });
  });

  it("names an option that is out of range, and reads a variant however it is typed", () => {
    expect(() => run(day, { shakes: -1 })).toThrow("shakes must be a whole number from 0");
    expect(() => parseVariant("KXP")).toThrow('There is no variant "KXP"');
    expect(parseVariant("kdp-vnd-f1")).toEqual({ order: "KDP", vnd: true, costFunction: "F1" });
  });
});
