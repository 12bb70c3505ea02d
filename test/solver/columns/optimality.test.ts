import { describe, expect, it } from "vitest";
import { Network } from "../../../src/solver/columns/pricing/network.js";
import { DutyWalk } from "../../../src/solver/columns/proof/duty-walk.js";
import { Rows } from "../../../src/solver/columns/rows.js";
import { Model } from "../../../src/solver/model.js";
import type { Problem } from "../../../src/solver/problem.js";
import { solve } from "../../../src/solver/solve.js";
import { dice, randomDay, randomRules } from "../../support/random-rules.js";
import { illegalDuties, optimumOf } from "./brute-force.js";

const DAYS = Number(process.env.RANDOM_DAYS ?? 200);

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
  it("walks every duty below an allowance, whatever the duals", () => {
    let found = 0;
    for (let seed = 0; seed < DAYS; seed++) {
      const { int, chance } = dice(seed);
      const model = new Model({ ...randomProblem(seed), timetable: randomDay(seed, 12) });
      const rows = new Rows(model, model.freeTasks);
      const duals = Float64Array.from(rows.task, () => int(-30, 220));
      const slacks = new Map<string, number>();
      for (let set = 1; set < 1 << rows.count; set++) {
        const held = [...rows.task.keys()].filter((row) => set & (1 << row));
        const cost = model.costOf(held.map((row) => rows.task[row]));
        if (cost < Infinity)
          slacks.set(
            held.join(),
            held.reduce((left, row) => left - duals[row], 1.01 * cost),
          );
      }
      const sorted = [...slacks.values()].sort((a, b) => a - b);
      const walk = new DutyWalk(
        new Network(model, rows),
        duals,
        new Float64Array(model.limits.rows.length),
        0,
        chance(0.5) ? 1e7 : int(500, 5000),
      );
      if (chance(0.5)) walk.sharpen();
      walk.margin = 0.01;
      walk.allowance = (sorted[int(0, sorted.length >> 1)] ?? 0) + 1e-4;
      const walked = (skipsTwins: boolean) => {
        const keys = new Set<string>();
        walk.run({ onDuty: (duty) => keys.add(duty.rows.join()), onProgress: () => true }, skipsTwins);
        return [...keys].sort();
      };
      const expected = [...slacks].filter(([, slack]) => slack < walk.allowance).map(([key]) => key);
      expect(walked(false), `seed ${seed}`).toEqual(expected.sort());
      expect(Math.min(...walked(true).map((key) => slacks.get(key) as number)), `seed ${seed}`).toBeCloseTo(
        sorted[0] ?? Infinity,
        6,
      );
      found += expected.length;
    }
    expect(found).toBeGreaterThan(DAYS);
  });
});
