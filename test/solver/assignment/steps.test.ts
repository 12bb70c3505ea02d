import { describe, expect, it } from "vitest";
import { FIRM_RULES } from "../../../src/rules/fast/tolls.js";
import { presetNamed } from "../../../src/rules/presets/index.js";
import { countRules } from "../../../src/rules/rule-names.js";
import { construct } from "../../../src/solver/assignment/construction.js";
import { Dealer } from "../../../src/solver/assignment/dealer.js";
import { CostMatrix, solveLap } from "../../../src/solver/assignment/lap.js";
import { buildLayers } from "../../../src/solver/assignment/layers.js";
import { Links } from "../../../src/solver/assignment/links.js";
import { Prices } from "../../../src/solver/assignment/prices.js";
import { dealsOf } from "../../../src/solver/assignment/procedures.js";
import { greedyDuties } from "../../../src/solver/first-schedule.js";
import { Model } from "../../../src/solver/model.js";
import type { Problem } from "../../../src/solver/problem.js";
import { Search } from "../../../src/solver/search.js";
import { randomDay, randomRules } from "../../support/random-rules.js";
import { shuttleDay } from "./shuttle-day.js";

function setUp(problem: Problem = { timetable: shuttleDay(5), rules: presetNamed("maringa") }) {
  const model = new Model(problem);
  const search = new Search(model, { method: "ASSIGNMENT", seed: 1, threads: 1 }, {}, 0);
  const first = greedyDuties(model, model.freeTasks);
  const layers = buildLayers(model.day, model.freeTasks);
  const { start, end, tolls } = model.day;
  const tooLong = (duty: number[]) => end[duty[duty.length - 1]] - start[duty[0]] > tolls.most.spread;
  const prices = new Prices(model, first, undefined);
  return { model, search, first, layers, tooLong, prices, links: new Links(model.day) };
}

/** The optimum of a square matrix, written out in full as the paper has it. */
function squareOptimum(size: number, cost: (row: number, column: number) => number) {
  const matrix = new CostMatrix(size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) matrix.add(column, cost(row, column));
    matrix.endRow();
  }
  return [...(solveLap(matrix) as Int32Array)].reduce((sum, column, row) => sum + cost(row, column), 0);
}

describe("the steps of the assignment method", () => {
  it("puts every task in one layer, where none can follow another", () => {
    const { model, layers } = setUp();
    expect(layers.flat()).toEqual(model.freeTasks);
    for (const layer of layers) {
      const starts = layer.map((task) => model.day.start[task]);
      expect(Math.max(...starts)).toBeLessThan(Math.min(...layer.map((task) => model.day.end[task])));
    }
  });

  it("rules out only links that the evaluator finds impossible", () => {
    let refused = 0;
    for (let seed = 0; seed < 100; seed++) {
      const { model, links } = setUp({ timetable: randomDay(seed), rules: randomRules(seed) });
      for (const after of model.freeTasks) {
        for (let before = 0; before < after; before++) {
          if (links.allows(before, after)) continue;
          model.evaluator.evaluate([before, after]);
          expect(model.evaluator.broken & FIRM_RULES).not.toBe(0);
          refused++;
        }
      }
    }
    expect(refused).toBeGreaterThan(100);
  });

  it.each(["F1", "F2"] as const)(
    "constructs each layer as the four-block matrix does, with %s",
    (costFunction) => {
      const { model, search, layers, prices, links, tooLong } = setUp();
      const { evaluator } = model;
      const [CF, CNJ, PEN] = [30, 440, 440];
      const f = (duty: number[]) => {
        evaluator.evaluate(duty);
        if (evaluator.broken & FIRM_RULES || tooLong(duty)) return Infinity;
        const overtime = costFunction === "F1" ? (1.5 * evaluator.overtime) / 60 : 0;
        const idle = Math.max(evaluator.work / 60, 440) - evaluator.driving / 60;
        return idle + overtime + PEN * countRules(evaluator.broken);
      };
      const built = construct(search, layers, prices, links, { costFunction, idleLayerMinutes: CF }) ?? [];
      expect(built.flat().sort((a, b) => a - b)).toEqual(model.freeTasks);
      for (const layer of layers) {
        const heads = built.map((duty) => duty.filter((task) => task < layer[0]));
        const duties = heads.filter((head) => head.length > 0);
        const optimum = squareOptimum(duties.length + layer.length, (i, j) => {
          if (i >= duties.length) return j < layer.length ? CNJ : 0;
          return j < layer.length ? f([...duties[i], layer[j]]) : f(duties[i]) + CF;
        });
        const chosen = built.map((duty, i) => {
          const task = duty.find((candidate) => layer.includes(candidate));
          if (heads[i].length === 0) return task === undefined ? 0 : CNJ;
          return task === undefined ? f(heads[i]) + CF : f([...heads[i], task]);
        });
        expect(chosen.reduce((sum, cost) => sum + cost)).toBeCloseTo(optimum, 5);
      }
    },
  );

  it.each(["PCR", "SWAP_1", "SWAP_2", "SWAP_3", "SWAP_4"] as const)(
    "deals %s as the square matrix does",
    (procedure) => {
      const { search, first, layers, prices, links, tooLong } = setUp();
      const dealer = new Dealer(search, prices, links);
      const cost = (duty: number[]) => (duty.length === 0 ? 0 : tooLong(duty) ? Infinity : prices.of(duty));
      const width = procedure === "PCR" ? layers.length : Number(procedure.at(-1));
      let duties = first.map((duty) => duty.tasks);
      for (const [index, deal] of dealsOf(procedure, layers, search).entries()) {
        const cut = procedure === "PCR" ? index + 1 : index;
        const lifted = new Set(layers.slice(cut, cut + width).flat());
        // As many empty duties again, so that any piece may start a new one.
        const rows = [...duties, ...duties.map((): number[] => [])];
        const optimum = squareOptimum(rows.length, (i, j) =>
          cost(
            [
              ...rows[i].filter((task) => !lifted.has(task)),
              ...rows[j].filter((task) => lifted.has(task)),
            ].sort((a, b) => a - b),
          ),
        );
        duties = dealer.redeal(duties, deal);
        expect(duties.reduce((sum, duty) => sum + cost(duty), 0)).toBeCloseTo(optimum, 5);
      }
    },
  );
});
