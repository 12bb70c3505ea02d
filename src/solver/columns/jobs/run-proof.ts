import { coverExactly } from "../proof/exact-cover.js";
import { type Proof, proveBound } from "../proof/lower-bound.js";
import { gatherReserve } from "../proof/reserve.js";
import type { Relaxation } from "../relaxation.js";
import type { JobHost, ProofJob } from "./jobs.js";
import { type Pace, STEPS_PER_EFFORT } from "./pace.js";

/** A bound further than this below the relaxation is worth a slower attempt, with this many times the steps. */
const WEAK_GAP = 0.04;
const WEAK_GAP_IF_CHEAP = 0.01;
const LONG_WALK = 8;
const MOST_ATTEMPTS = 3;
const CLOSE_ENOUGH = 0.0005;
const MOST_ROWS_FOR_EXACT = 250;

export function runProof(job: ProofJob, relaxation: Relaxation, pace: Pace, host: JobHost): void {
  const steps = job.effort * STEPS_PER_EFFORT;
  const isSmall = relaxation.rows.count <= MOST_ROWS_FOR_EXACT;
  let best: Proof | null = null;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const gap: number = 1 - (best?.bound ?? 0) / relaxation.estimate;
    const isWeak: boolean =
      best !== null && gap > (best.walk.tableSteps < steps / 2 ? WEAK_GAP_IF_CHEAP : WEAK_GAP);
    if (best && (gap < CLOSE_ENOUGH || pace.used() > (isWeak ? 0.4 : 0.1))) break;
    // A weak bound comes of duties that the beam missed, or of a walk cut short.
    if (isWeak) relaxation.deepen();
    const until = pace.used() + (isWeak ? 0.33 : 0.05);
    relaxation.converge(job.tolerance, () => pace.used() > until);
    relaxation.polish();
    if (!isSmall && relaxation.estimate <= job.proven) {
      host.report({ relaxed: relaxation.lessons() });
      return;
    }
    const proof: Proof | null = pace.mustStop()
      ? null
      : proveBound(relaxation, isWeak ? LONG_WALK * steps : steps, pace);
    if (!proof) return;
    host.report({ relaxed: relaxation.lessons(), bound: proof.bound });
    if (proof.bound > (best?.bound ?? -Infinity)) best = proof;
  }
  if (!best) return;
  host.report({ reserve: gatherReserve(best, relaxation.rows, job.part.scale, steps, pace) });
  if (!isSmall) return;
  const { duties, isExhaustive } = coverExactly(relaxation, best, job.toBeat, steps, pace);
  host.report({ duties: duties ? relaxation.rows.tasksFor(duties, []) : undefined, isExhaustive });
}
