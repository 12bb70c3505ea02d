import { describe, expect, it } from "vitest";
import { Pace } from "../../../src/solver/columns/jobs/pace.js";
import { Survey } from "../../../src/solver/columns/proof/survey.js";
import { Rows } from "../../../src/solver/columns/rows.js";
import { Model } from "../../../src/solver/model.js";
import type { Problem } from "../../../src/solver/problem.js";
import { solve } from "../../../src/solver/solve.js";
import { dice, randomDay, randomRules } from "../../support/random-rules.js";
import { fewestUncovered, illegalDuties, optimumOf } from "./brute-force.js";

const DAYS = Number(process.env.RANDOM_DAYS ?? 200);
/** The seed of a rare day, whose best duty has an unpaid rest before one of its pieces is long enough to end. */
const UNPAID_REST_IN_SHORTEST_PIECE = 779;

function randomProblem(seed: number): Problem {
  const { int, maybe } = dice(seed + 7);
  const timetable = randomDay(seed, int(5, 11));
  const codes = timetable.tasks.map((task) => task.code);
  return {
    timetable,
    rules: randomRules(seed),
    maxDuties: maybe(0.2, () => int(2, 5)),
    depotLimits: maybe(0.15, () => [{ depot: "A", maxDuties: int(1, 3) }]),
    reference: maybe(0.15, () => ({
      duties: [codes.slice(0, 3), codes.slice(3, 6)],
      changeMinutes: int(1, 60),
    })),
  };
}

describe("against brute force, on small random days under random rules", () => {
  it("finds the optimum, and never shows a bound above it", () => {
    let feasible = 0;
    for (let seed = 0; seed < DAYS; seed++) {
      const problem = randomProblem(seed);
      const optimum = optimumOf(problem);
      const bounds: number[] = [];
      const { solution, stopReason } = solve(
        problem,
        { method: "BEST", seed, threads: 1, effort: optimum < Infinity ? 5 : 0.01 },
        { onLowerBound: (bound) => bounds.push(bound) },
      );
      const listed = [...solution.duties.flat(), ...solution.uncovered.map(({ task }) => task)];
      expect(listed.sort(), `seed ${seed}`).toEqual(problem.timetable.tasks.map(({ code }) => code).sort());
      expect(illegalDuties(problem, solution.duties), `seed ${seed}`).toEqual([]);
      if (optimum === Infinity) {
        expect(solution.uncovered.length + solution.unmetLimits.length, `seed ${seed}`).toBeGreaterThan(0);
        expect(bounds, `seed ${seed}`).toEqual([]);
        continue;
      }
      feasible++;
      expect(solution.cost + solution.departureCost, `seed ${seed}`).toBeCloseTo(optimum, 4);
      expect(stopReason, `seed ${seed}`).toBe("OPTIMAL");
      expect(Math.max(...bounds), `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
    }
    expect(feasible).toBeGreaterThan(DAYS / 3);
  });

  // The bound rests on this, and a solve of a tiny day would hide a fault by capping it at the optimum.
  it("surveys every duty below a bar, whatever the duals, the prices and the slots", () => {
    let found = 0;
    for (const seed of [...Array(DAYS).keys(), UNPAID_REST_IN_SHORTEST_PIECE]) {
      const { int, chance } = dice(seed);
      const model = new Model({ ...randomProblem(seed), timetable: randomDay(seed, 11) });
      const rows = new Rows(model, model.freeTasks);
      const duals = Float64Array.from(rows.task, () => int(-30, 220));
      const prices = Float64Array.from(model.limits.rows, () => (chance(0.5) ? int(0, 200) : 0));
      const reducedCosts = new Map<string, number>();
      for (let set = 1; set < 1 << rows.count; set++) {
        const held = [...rows.task.keys()].filter((row) => set & (1 << row));
        const duty = model.priced(held.map((row) => rows.task[row]));
        if (!duty) continue;
        const cost = prices.reduce((sum, price, row) => sum + price * duty.weights[row], duty.cost);
        reducedCosts.set(
          held.join(),
          held.reduce((left, row) => left - duals[row], cost),
        );
      }
      const sorted = [...reducedCosts.values()].sort((a, b) => a - b);
      const pace = new Pace({ seconds: Infinity, effort: Infinity }, () => false);
      const survey = new Survey(model, rows, chance(0.2) ? 1e7 : int(1, 300), pace);
      survey.walk.duals.set(duals);
      survey.walk.prices = prices;
      for (const bar of [sorted[0], sorted[int(0, sorted.length - 1)]].map((cost) => (cost ?? 0) + 1e-4)) {
        const listed = survey.list(bar, () => bar)?.map((duty) => duty.rows.join());
        const expected = [...reducedCosts].filter(([, cost]) => cost < bar).map(([key]) => key);
        expect(listed?.sort(), `seed ${seed}`).toEqual(expected.sort());
        found += expected.length;
      }
    }
    expect(found).toBeGreaterThan(DAYS);
  });

  it("calls a shortfall unavoidable only when it is, and bounds the cost of what is covered", () => {
    const proven = { uncovered: 0, limits: 0 };
    for (let seed = 0; seed < DAYS; seed++) {
      const problem = { ...randomProblem(seed), reference: undefined };
      if (optimumOf(problem) < Infinity) continue;
      const { solution } = solve(problem, { method: "BEST", seed, threads: 1, effort: 0.08 });
      const covered = solution.duties.flat();
      const least = optimumOf(problem, covered);
      if (solution.uncovered.some(({ isProven }) => isProven)) {
        expect(solution.uncovered.length, `seed ${seed}`).toBe(fewestUncovered(problem));
        proven.uncovered++;
      }
      if (solution.unmetLimits.some(({ isProven }) => isProven)) {
        expect(least, `seed ${seed}`).toBe(Infinity);
        proven.limits++;
      }
      expect(solution.coveredLowerBound, `seed ${seed}`).toBeLessThanOrEqual(
        Math.min(least, solution.cost) + 1e-6,
      );
    }
    expect(proven.uncovered).toBeGreaterThan(DAYS / 10);
    expect(proven.limits).toBeGreaterThan(DAYS / 50);
  });
});
