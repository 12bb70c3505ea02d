import { describe, expect, it } from "vitest";
import { sampleNetwork } from "../../../src/planning/sample/network.js";
import { presetNamed, presets } from "../../../src/rules/presets/index.js";
import type { Problem, Solution, SolveOptions } from "../../../src/solver/problem.js";
import { solve } from "../../../src/solver/solve.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";
import { illegalDuties } from "./brute-force.js";

const timetable = buildTimetable(sampleNetwork("Sunday"));
const day: Problem = { timetable, rules: presetNamed("brazil-clt") };
const options: SolveOptions = { method: "BEST", seed: 1, threads: 1, effort: 2 };
const solved = (problem: Problem, changes: Partial<SolveOptions> = {}) =>
  solve(problem, { ...options, ...changes });
const good = solved(day).solution;

function expectSound(problem: Problem, solution: Solution) {
  expect(solution.duties.flat().sort()).toEqual(problem.timetable.tasks.map(({ code }) => code).sort());
  expect(illegalDuties(problem, solution.duties)).toEqual([]);
}

describe("the best method", () => {
  it.each(Object.keys(presets))(
    "streams ever better legal schedules under %s, above a rising bound",
    (name) => {
      const problem = { timetable, rules: presetNamed(name) };
      const [improvements, bounds]: [Solution[], number[]] = [[], []];
      const { solution, lowerBound } = solve(
        problem,
        { ...options, effort: 1 },
        {
          onImprovement: (improvement) => improvements.push(improvement),
          onLowerBound: (bound) => bounds.push(bound),
        },
      );
      for (const improvement of improvements) expectSound(problem, improvement);
      const costs = improvements
        .filter(({ unmetLimits }) => unmetLimits.length === 0)
        .map(({ cost }) => cost);
      expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
      expect(solution.cost).toBeCloseTo(costs.at(-1) as number, 5);
      expect(bounds).toEqual([...new Set(bounds)].sort((a, b) => a - b));
      expect(lowerBound).toBeLessThanOrEqual(solution.cost + 1e-6);
    },
  );

  // Under these rules a few duals lie far from where they start, and a proof that stops early is 5% short.
  it("raises the bound until the relaxation is solved, however far its duals must move", () => {
    const { solution, lowerBound } = solved(
      { timetable, rules: presetNamed("germany-urban") },
      { effort: 8 },
    );
    expect(lowerBound).toBeGreaterThan(0.98 * solution.cost);
  });

  it("repeats itself exactly with one thread, a seed and an effort", () => {
    expect(solved(day).solution).toEqual(good);
  });

  it("works on several threads, and stops when cancelled with its best", () => {
    const costs: number[] = [];
    const { solution, stopReason } = solve(
      day,
      { method: "BEST", seed: 1, threads: 2 },
      {
        onImprovement: ({ cost }) => costs.push(cost),
        shouldStop: () => costs.length > 1,
      },
    );
    expect(stopReason).toBe("CANCELLED");
    expect(solution.cost).toBeLessThan(costs[0]);
    expectSound(day, solution);
  });

  it("has a legal schedule even with no time", () => {
    const { solution, stopReason } = solved(day, { timeLimitSeconds: 0 });
    expect(stopReason).toBe("TIME_LIMIT");
    expectSound(day, solution);
  });

  it("keeps pinned duties, and refuses an illegal one by its place", () => {
    const pinned = [
      [timetable.tasks[3].code],
      good.duties.find((duty) => !duty.includes(timetable.tasks[3].code)) as string[],
    ];
    const { solution } = solved({ ...day, pinned });
    expect(solution.duties).toEqual(expect.arrayContaining(pinned));
    expectSound(day, solution);
    expect(() => solved({ ...day, pinned: [timetable.tasks.map(({ code }) => code)] })).toThrow(
      /Pinned duty 1 .* breaks OVERLAP/,
    );
  });

  it("never worsens a warm start", () => {
    const { solution } = solved({ ...day, warmStart: good.duties }, { seed: 2, effort: 0.05 });
    expect(solution.cost).toBeLessThanOrEqual(good.cost + 1e-6);
  });

  it("stays with a reference schedule when leaving it is dear", () => {
    const poor = solved(day, { timeLimitSeconds: 0 }).solution;
    const { solution, lowerBound } = solved({
      ...day,
      reference: { duties: poor.duties, changeMinutes: 2000 },
    });
    expect(poor.cost).toBeGreaterThan(good.cost);
    expect(solution.departureCost).toBe(0);
    expect(lowerBound).toBeNull();
  });

  it("pays more to meet a cap on duties, and names a cap that cannot be met", () => {
    const rules = { maxSpread: { minutes: 720 }, preferences: { spreadWeight: 1 } };
    const free = solved({ timetable, rules }, { effort: 0.5 }).solution;
    const capped = solved({ timetable, rules, maxDuties: 20 }).solution;
    expect(free.duties.length).toBeGreaterThan(20);
    expect(capped.duties.length).toBeLessThanOrEqual(20);
    expect(capped.cost).toBeGreaterThan(free.cost);

    const { solution, lowerBound } = solved({ ...day, maxDuties: 2 }, { effort: 0.5 });
    expect(solution.unmetLimits).toMatchObject([
      { kind: "MAX_DUTIES", limit: 2, actual: solution.duties.length },
    ]);
    expect(lowerBound).toBeNull();
    expectSound(day, solution);
  });

  it("stops as soon as it has proven the gap that was asked for", () => {
    const stopsAt = (targetGapPercent: number) => {
      const { solution, lowerBound, stopReason } = solved(day, { effort: 20, targetGapPercent });
      expect(stopReason).toBe("TARGET_GAP");
      return 100 * (1 - (lowerBound as number) / solution.cost);
    };
    const [wide, narrow] = [60, 5].map(stopsAt);
    expect(narrow).toBeLessThanOrEqual(5);
    expect(wide).toBeLessThanOrEqual(60);
    expect(wide).toBeGreaterThan(5);
  });

  it("meets a limit on a duty type", () => {
    const dutyTypes = [{ name: "part-time", maxWorkMinutes: 240, minCount: 5 }];
    const problem = { timetable, rules: { ...day.rules, dutyTypes } };
    const { solution } = solved(problem, { effort: 4 });
    expect(solution.unmetLimits).toEqual([]);
    expect(solution.cost).toBeGreaterThan(good.cost);
    expectSound(problem, solution);
  });

  it("lists a task that no duty can hold, with the rule, and covers the rest", () => {
    const trips = [
      { code: "long", start: 0, end: 15 * 3600 },
      { code: "short", start: 0, end: 3600 },
    ];
    const problem = { timetable: buildTimetable({ trips }), rules: { maxSpread: { minutes: 780 } } };
    const { solution, stopReason } = solved(problem, { effort: undefined });
    expect(solution).toMatchObject({
      duties: [["short"]],
      uncovered: [{ task: "long", rules: ["MAX_SPREAD"] }],
    });
    expect(stopReason).toBe("CONVERGED");
  });
});
