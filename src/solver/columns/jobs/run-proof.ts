import type { Model } from "../../model.js";
import { gatherReserve } from "../pricing/reserve.js";
import { coverExactly } from "../proof/exact-cover.js";
import type { Proof } from "../proof/lower-bound.js";
import { Surveys } from "../proof/surveys.js";
import type { Relaxation } from "../relaxation.js";
import { tuning } from "../tuning.js";
import type { JobHost, ProofJob } from "./jobs.js";
import { type Pace, WALK_STEPS_PER_EFFORT } from "./pace.js";

/** Quick pricing may take so many times a survey's effort before the first one. */
const PRICING_FIRST = 2;
const ROUNDS_BETWEEN = 3;
/** Duals stay feasible only for the duties that the master remembers. */
const POOL_PER_ROW = 20;
/** A bound this near the relaxation is as good as it need be: at first, and by when half of the allowance is gone. */
const [CLOSE_ENOUGH, FAIRLY_CLOSE] = [0.0004, 0.003];
/** Shares of the duals. A survey that takes less than the first lets them move faster; with less than the second, they have settled. */
const [SOUND, SETTLED] = [0.02, 0.002];
const MOST_SURVEYS = 40;
const MOST_ROWS_FOR_EXACT = 250;

/** Surveys take turns with the master: each proves a bound, and finds the duties that quick pricing missed. */
export function runProof(
  model: Model,
  job: ProofJob,
  relaxation: Relaxation,
  pace: Pace,
  host: JobHost,
): void {
  const { master, rows } = relaxation;
  relaxation.converge(job.tolerance, () => pace.effort > PRICING_FIRST * job.effort);
  host.report({ relaxed: relaxation.lessons() });
  relaxation.steady();
  master.poolPerRow = POOL_PER_ROW;
  const surveys = new Surveys(model, relaxation, job.effort * WALK_STEPS_PER_EFFORT, pace);
  let proof: Proof | null = null;
  for (let count = 0, isDone = false; !isDone; count++) {
    const usedBefore = pace.used();
    const boundBefore = proof?.bound ?? -Infinity;
    proof = surveys.prove();
    if (!proof) return;
    host.report({ worth: { duals: relaxation.byTask(proof.duals), prices: proof.prices } });
    const size = Math.max(Math.abs(relaxation.estimate), master.scale);
    const lost = proof.lowered / size + proof.cut;
    const wasBoldest = relaxation.isBoldest;
    if (lost < SOUND) relaxation.embolden(lost < SETTLED ? 4 : 2);
    relaxation.settle(tuning.steadyStep);
    for (let round = 0; round < ROUNDS_BETWEEN; round++) relaxation.steadyRound();
    const isLate = pace.used() > 0.5;
    const isSettled = isLate || (proof.lowered < SETTLED * size && count > 0);
    host.report({ relaxed: relaxation.lessons(), isSettled });
    const near = Math.max(CLOSE_ENOUGH, FAIRLY_CLOSE * Math.min(1, 2 * pace.used())) * size;
    isDone =
      (relaxation.estimate - proof.bound < near && (isLate || wasBoldest)) ||
      (surveys.isStretched && proof.bound - boundBefore < CLOSE_ENOUGH * size) ||
      count === MOST_SURVEYS ||
      2 * pace.used() - usedBefore > 1;
  }
  if (!proof || job.isCostless) return;
  const { latest: survey, steps } = surveys;
  host.report({ reserve: gatherReserve(survey, rows, job.part.scale, steps) });
  if (rows.count > MOST_ROWS_FOR_EXACT || job.toBeat === -Infinity) return;
  const { duties, isExhaustive } = coverExactly(survey, proof, rows, job.part.room, job.toBeat, steps, pace);
  host.report({ duties: duties ? rows.tasksFor(duties, []) : undefined, isExhaustive });
}
