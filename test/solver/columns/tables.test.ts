import { expect, it } from "vitest";
import { Grid } from "../../../src/solver/columns/completions/grid.js";
import { sectionsOf } from "../../../src/solver/columns/completions/sections.js";
import { Pace } from "../../../src/solver/columns/jobs/pace.js";
import { ColumnPool } from "../../../src/solver/columns/master/column-pool.js";
import { Leanings } from "../../../src/solver/columns/master/leanings.js";
import { Rows } from "../../../src/solver/columns/rows.js";
import { Walk } from "../../../src/solver/columns/walk/walk.js";
import { Model } from "../../../src/solver/model.js";
import { dice, randomDay } from "../../support/random-rules.js";

/** Eleven tasks at one place, on whole minutes. */
function dayAtOnePlace(seed: number) {
  const day = randomDay(seed, 11);
  const toMinute = (time: number) => 60 * Math.floor(time / 60);
  const atOnePlace = <Span extends { start: number; end: number }>(span: Span) => ({
    ...span,
    start: toMinute(span.start),
    end: toMinute(span.end),
    from: "A",
    to: "A",
  });
  return {
    ...day,
    tasks: day.tasks.map((task) => ({ ...atOnePlace(task), legs: task.legs.map(atOnePlace) })),
  };
}

// A table that is merely a bound passes every other test, and makes the proof of a dense day crawl.
it.each([
  ["limits on spread and on the time after the meal break", 0],
  ["a limit on spread, with leanings", 150],
])("knows the best duty from each task exactly, under %s", (_, strength) => {
  let compared = 0;
  for (let seed = 0; seed < 60; seed++) {
    const { int, minutes } = dice(seed);
    const rules = {
      maxSpread: { minutes: minutes(420, 600) },
      mealBreak: {
        requiredOverSpreadMinutes: 120,
        minMinutes: 30,
        maxAfterMinutes: strength > 0 ? undefined : minutes(90, 240),
      },
      guarantee: { minutes: minutes(120, 300) },
      overtime: { tiers: [{ afterMinutes: 300, multiplier: 1.5 }] },
    };
    const model = new Model({ timetable: dayAtOnePlace(seed), rules });
    const rows = new Rows(model, model.freeTasks);
    const duals = Float64Array.from(rows.task, () => int(0, 220));
    const pairs = [0, 1, 2, 3, 4].map((before) => ({ before, after: before + 1 + (seed % 4), flow: 1 }));
    const leanings = new Leanings(rows.count);
    leanings.set(pairs, strength, new ColumnPool(duals, 0), duals.slice());
    const rewardOf = (held: number[]) =>
      strength *
      pairs.filter(({ before, after }) => held.includes(before) && held[held.indexOf(before) + 1] === after)
        .length;
    const best = duals.map(() => Infinity);
    for (let set = 1; set < 1 << rows.count; set++) {
      const held = [...rows.task.keys()].filter((row) => set & (1 << row));
      const cost = model.priced(held.map((row) => rows.task[row]))?.cost ?? Infinity;
      best[held[0]] = Math.min(
        best[held[0]],
        held.reduce((left, row) => left - duals[row], cost - rewardOf(held)),
      );
    }

    const grid = Grid.of(model);
    const pace = new Pace({ seconds: Infinity, effort: Infinity }, () => false);
    const [{ table, starts }] = sectionsOf(
      grid,
      rows,
      { links: null, leanings, stepsPerRow: 1e7, mostHomes: 1 },
      pace,
    );
    const [home] = starts.keys();
    const walk = new Walk(grid, rows.count);
    walk.duals.set(duals);
    best.forEach((reducedCost, row) => {
      if (reducedCost === Infinity) return;
      walk.fill(table, home, model.day.signOn[rows.task[row]]);
      const bound = walk.from(row, -Infinity, 0, () => true);
      expect(bound, `seed ${seed}, row ${row}`).toBeCloseTo(reducedCost, 1);
      compared++;
    });
  }
  expect(compared).toBeGreaterThan(400);
});
