import { expect, it } from "vitest";
import { Pace } from "../../../src/solver/columns/jobs/pace.js";
import { Master } from "../../../src/solver/columns/master/master.js";
import { Rows } from "../../../src/solver/columns/rows.js";
import { TreeSearch } from "../../../src/solver/columns/tree/tree-search.js";
import { Model } from "../../../src/solver/model.js";
import type { Problem } from "../../../src/solver/problem.js";
import { Random } from "../../../src/solver/random.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";
import { dice, randomDay, randomRules } from "../../support/random-rules.js";
import { optimumOf } from "./brute-force.js";

/** Searches all legal duties, from a cutoff well above the optimum. Empty if the day has no cover. */
function gapsOf(problem: Problem, seed: number) {
  const optimum = optimumOf(problem);
  if (optimum === Infinity || optimum === 0) return [];
  const model = new Model(problem);
  const rows = new Rows(model, model.freeTasks);
  const random = new Random(seed);
  const master = new Master(
    model,
    rows,
    model.limits.room([]),
    new Float64Array(),
    new Float64Array(rows.count),
    optimum / 3,
    random,
  );
  for (let set = 1; set < 1 << rows.count; set++) {
    const held = [...rows.task.keys()].filter((row) => set & (1 << row));
    master.include(held, 0);
  }
  const { pool } = master;
  const tree = new TreeSearch(master, rows.demand, pool.cost.slice(0, pool.count), 1.5 * optimum, random);
  tree.run(1, new Pace({ seconds: Infinity, effort: Infinity }, () => false));

  const chosen = tree.best ?? [];
  const duties = rows.tasksFor(
    chosen.map((column) => pool.rowsOf(column)),
    [],
  );
  expect(
    duties.flat().sort((a, b) => a - b),
    `seed ${seed}`,
  ).toEqual(model.freeTasks);
  expect(master.limitPrices.areMetBy(pool, chosen), `seed ${seed}`).toBe(true);
  const cost = duties.reduce((sum, duty) => sum + model.costOf(duty), 0);
  return [cost / optimum - 1];
}

/** The tree prunes by estimates, so it may now and then miss by a little. */
function expectNearlyAllOptimal(gaps: number[]) {
  expect(gaps.length).toBeGreaterThanOrEqual(40);
  expect(Math.max(...gaps)).toBeLessThan(0.02);
  expect(gaps.filter((gap) => gap < 1e-9).length).toBeGreaterThan(0.9 * gaps.length);
}

it("finds the cheapest cover of small random days, within a cap on duties", () => {
  const gaps = Array.from({ length: 150 }, (_, seed) => {
    const { int, maybe } = dice(seed + 3);
    const maxDuties = maybe(0.3, () => int(3, 6));
    return gapsOf({ timetable: randomDay(seed, int(7, 11)), rules: randomRules(seed), maxDuties }, seed);
  });
  expectNearlyAllOptimal(gaps.flat());
});

it("finds it too where tasks have twins", () => {
  const gaps = Array.from({ length: 40 }, (_, seed) => {
    const { int } = dice(seed);
    const starts = Array.from({ length: 5 }, (_start, slot) => slot * 7200 + int(0, 3) * 900);
    const trips = Array.from({ length: 11 }, (_trip, trip) => {
      const start = starts[int(0, 4)];
      return { code: `t${trip}`, start, end: start + 3600 };
    });
    const rules = {
      maxDriving: { minutes: 60 * int(2, 3) },
      guarantee: { minutes: 180 },
      preferences: { dutyMinutes: 400 * int(0, 1) },
    };
    return gapsOf({ timetable: buildTimetable({ trips }), rules }, seed);
  });
  expectNearlyAllOptimal(gaps.flat());
});
