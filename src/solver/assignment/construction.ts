import { FAULT } from "../../rules/fast/measures.js";
import { FIRM_RULES } from "../../rules/fast/tolls.js";
import { countRules } from "../../rules/rule-names.js";
import type { Search } from "../search.js";
import { type Draft, EVALUATIONS_PER_EFFORT } from "./dealer.js";
import { CostMatrix, solveLap } from "./lap.js";
import type { Links } from "./links.js";
import type { AssignmentOptions } from "./options.js";
import type { Prices } from "./prices.js";

/** The paper gives no value for CF. */
const IDLE_LAYER_SHARE = 0.25;

/**
 * Builds duties layer by layer. The paper's square matrix has four blocks:
 *
 *                   tasks      dummy tasks
 *     duties        f(i, j)    f(i) + CF
 *     dummy duties  CNJ        0
 *
 * Taking each duty's second block from its whole row changes no optimum and makes the dummy tasks cost
 * nothing, so only the tasks need assigning: to a duty at f(i, j) - f(i) - CF, or to a new one at CNJ.
 * Returns null if the solve is interrupted.
 */
export function construct(
  search: Search,
  layers: number[][],
  prices: Prices,
  links: Links,
  options: AssignmentOptions,
): Draft[] | null {
  const { start, end, tolls } = search.model.day;
  const f = costFunction(search, prices, options.costFunction === "F1");
  const idleLayer = options.idleLayerMinutes ?? IDLE_LAYER_SHARE * prices.newDuty;
  const matrix = new CostMatrix(0);
  const duties: Draft[] = [];
  for (const layer of layers) {
    const open = duties.filter((duty) => start[layer[0]] - start[duty[0]] <= tolls.most.spread);
    const idling = open.map((duty) => f(duty) + idleLayer);
    matrix.reset(open.length + layer.length);
    for (const [row, task] of layer.entries()) {
      if (search.interruption()) return null;
      for (const [column, duty] of open.entries()) {
        if (end[task] - start[duty[0]] > tolls.most.spread || !links.allows(duty[duty.length - 1], task))
          continue;
        duty.push(task);
        matrix.add(column, f(duty) - idling[column]);
        duty.pop();
      }
      matrix.add(open.length + row, prices.newDuty);
      matrix.endRow();
      search.effortSpent += open.length / 2 / EVALUATIONS_PER_EFFORT;
    }
    // Every task has a new duty of its own to go to, so there is always an answer.
    for (const [row, column] of (solveLap(matrix) as Int32Array).entries()) {
      if (column < open.length) open[column].push(layer[row]);
      else duties.push([layer[row]]);
    }
  }
  return duties;
}

/** The paper's f1 = CO + CHE + CTV + Pen nRV, or f2, which leaves out the overtime CHE. */
function costFunction({ model }: Search, prices: Prices, withOvertime: boolean): (duty: Draft) => number {
  const { evaluator } = model;
  const { tariff, flat, terms, tolls } = model.day;
  // A duty still being built may yet end in the right place, and reach what it must have at least.
  const unfinished = terms
    .flatMap(({ limits }) => limits.filter(({ least }) => least > -Infinity))
    .reduce(
      (bits, { rule }) => bits | rule,
      flat.rulesAgainst(FAULT.endsAway | FAULT.offBase) | tolls.wishedRules,
    );
  const overtimeMultiplier = withOvertime ? 1 + (tariff.tiers[0]?.step ?? 0) : 0;
  return (duty) => {
    evaluator.evaluate(duty);
    if (evaluator.broken & FIRM_RULES) return Infinity;
    const idle = Math.max(evaluator.work, tariff.guarantee) - evaluator.driving;
    return (
      (prices.minute * (idle + overtimeMultiplier * evaluator.overtime)) / 60 +
      tariff.changeCost * evaluator.vehicleChanges +
      model.departureCost(duty) +
      prices.penalty * countRules(evaluator.broken & ~unfinished)
    );
  };
}
