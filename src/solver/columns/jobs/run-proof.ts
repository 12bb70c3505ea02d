import type { Model } from "../../model.js";
import { gatherReserve } from "../pricing/reserve.js";
import { coverExactly } from "../proof/exact-cover.js";
import { type Proof, proveBound } from "../proof/lower-bound.js";
import { Survey } from "../proof/survey.js";
import type { Relaxation } from "../relaxation.js";
import { tuning } from "../tuning.js";
import type { JobHost, ProofJob } from "./jobs.js";
import { type Pace, WALK_STEPS_PER_EFFORT } from "./pace.js";

/** The share of its allowance that quick pricing may take before the first survey. */
const FIRST_SHARE = 0.15;
/** The first survey cuts the duals by this at once. Later ones begin with a share of what the last one lost. */
const FIRST_CUT = 0.005;
const CUT_SHARE = 0.15;
/** A later survey may take this many times the first one's steps. */
const LONGEST_WALK = 4;
const ROUNDS_BETWEEN = 3;
/** A bound this near the relaxation is as good as it need be. */
const CLOSE_ENOUGH = 0.0004;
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
  let steps = job.effort * WALK_STEPS_PER_EFFORT;
  const mostSteps = LONGEST_WALK * steps;
  relaxation.converge(job.tolerance, () => pace.used() > FIRST_SHARE);
  host.report({ relaxed: relaxation.lessons() });
  const survey = new Survey(model, rows, steps, pace);
  let proof: Proof | null = null;
  let cut = FIRST_CUT;
  for (let count = 0; count < MOST_SURVEYS; count++) {
    const usedBefore = pace.used();
    proof = proveBound(survey, master, rows, cut, steps);
    if (!proof) return;
    const size = Math.max(Math.abs(relaxation.estimate), master.scale);
    const lost = (relaxation.estimate - proof.bound) / size;
    host.report({ worth: { duals: relaxation.byTask(proof.duals), prices: proof.prices } });
    if (lost < CLOSE_ENOUGH || 2 * pace.used() - usedBefore > 1) break;
    // Where little had to be lowered, the loss was for lack of steps.
    if (proof.lowered < 0.2 * lost * size) steps = Math.min(mostSteps, 2 * steps);
    cut = Math.min(CUT_SHARE * lost, Math.max(proof.lowered / size, 0.5 * lost));
    relaxation.steady();
    relaxation.settle(tuning.steadyStep);
    for (let round = 0; round < ROUNDS_BETWEEN; round++) relaxation.round(tuning.steadyStep);
    host.report({ relaxed: relaxation.lessons() });
  }
  if (!proof || job.isCostless) return;
  host.report({ reserve: gatherReserve(survey, rows, job.part.scale, steps) });
  if (rows.count > MOST_ROWS_FOR_EXACT || job.toBeat === -Infinity) return;
  const { duties, isExhaustive } = coverExactly(survey, proof, rows, job.part.room, job.toBeat, steps, pace);
  host.report({ duties: duties ? rows.tasksFor(duties, []) : undefined, isExhaustive });
}
