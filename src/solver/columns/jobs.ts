import type { Model } from "../model.js";
import { Random } from "../random.js";
import { type DivePlan, dive, roundOff } from "./dive.js";
import { coverExactly } from "./exact-cover.js";
import { type Proof, proveBound } from "./lower-bound.js";
import { type Allowance, Pace, STEPS_PER_EFFORT } from "./pace.js";
import { type Hint, type Part, Relaxation } from "./relaxation.js";
import { gatherReserve, type Reserve } from "./reserve.js";
import { tuning } from "./tuning.js";

/** Effort between the rough schedules that a long dive reports. */
const EFFORT_BETWEEN_DRAFTS = 5;
/** The share of its allowance that a dive may spend before it fixes anything. */
const ROOT_SHARE = 0.45;

interface JobBase {
  part: Part;
  seed: number;
  allowance: Allowance;
  /** The relaxation counts as solved once it drifts by less than this share. */
  tolerance: number;
}

/** Cover a part afresh. An opening dive also reports its duals and rough schedules on the way. */
export interface DiveJob extends JobBase, Omit<DivePlan, "onStep"> {
  kind: "DIVE";
  isOpening: boolean;
}

/** Prove a bound for a part that is the whole day; then, if the day is small enough, close the gap. */
export interface ProofJob extends JobBase {
  kind: "PROOF";
  toBeat: number;
  /** For each exact search. */
  effort: number;
}

export type Job = DiveJob | ProofJob;

/** What a job has found so far. Plain data. */
export interface Finding {
  /** Legal duties for the part's tasks. */
  duties?: number[][];
  relaxed?: { duals: Float64Array; hints: Hint[]; estimate: number };
  bound?: number;
  reserve?: Reserve | null;
  /** No complete schedule within the limits beats both `toBeat` and `duties`. */
  isExhaustive?: boolean;
}

export interface JobHost {
  report(finding: Finding): void;
  /** Given the effort that this job has spent. */
  mustStop(effort: number): boolean;
}

/** Runs a job to its end, and gives the effort spent. */
export function runJob(model: Model, job: Job, host: JobHost): number {
  const pace = new Pace(job.allowance, host.mustStop);
  const random = new Random(job.seed);
  const relaxation = new Relaxation(model, job.part, random, pace);
  if (job.kind === "DIVE") runDive(model, job, relaxation, pace, random, host);
  else runProof(job, relaxation, pace, host);
  return pace.effort;
}

function relaxed(relaxation: Relaxation): Finding {
  return {
    relaxed: { duals: relaxation.dualsByTask(), hints: relaxation.hints(), estimate: relaxation.estimate },
  };
}

function runDive(
  model: Model,
  job: DiveJob,
  relaxation: Relaxation,
  pace: Pace,
  random: Random,
  host: JobHost,
): void {
  let nextDraft = EFFORT_BETWEEN_DRAFTS;
  const onStep = (draft: () => number[][]): void => {
    if (!job.isOpening || pace.effort < nextDraft) return;
    nextDraft = pace.effort + EFFORT_BETWEEN_DRAFTS;
    host.report({ duties: draft() });
  };
  relaxation.converge(job.tolerance, () => {
    onStep(() => roundOff(model, relaxation, random));
    return pace.used() > ROOT_SHARE;
  });
  if (job.isOpening) host.report(relaxed(relaxation));
  if (job.isOpening && tuning.verbose) console.log("root", relaxation.estimate, pace.effort);
  const duties = dive(model, relaxation, { ...job, onStep }, pace, random);
  if (duties) host.report({ duties });
  if (duties && job.isOpening && tuning.verbose)
    console.log(
      "dive",
      duties.reduce((a, d) => a + model.legalCost(d), 0),
      pace.effort,
    );
}

function runProof(job: ProofJob, relaxation: Relaxation, pace: Pace, host: JobHost): void {
  const steps = job.effort * STEPS_PER_EFFORT;
  let best: Proof | null = null;
  for (let attempt = 0; attempt < tuning.proofs && (attempt === 0 || pace.used() < 0.6); attempt++) {
    const until = pace.used() + 0.3;
    relaxation.converge(job.tolerance, () => pace.used() > until);
    relaxation.settle(tuning.polish);
    const proof = pace.mustStop() ? null : proveBound(relaxation, steps, pace);
    if (!proof) return;
    if (tuning.verbose)
      console.log(
        "proof",
        relaxation.estimate,
        proof.bound,
        proof.walk.margin,
        proof.walk.steps,
        pace.effort,
      );
    host.report({ ...relaxed(relaxation), bound: proof.bound });
    if (proof.bound > (best?.bound ?? -Infinity)) best = proof;
    if (proof.bound >= relaxation.estimate * (1 - tuning.proofGap)) break;
  }
  if (!best) return;
  host.report({ reserve: gatherReserve(best, relaxation.rows, job.part.scale, steps, pace) });
  if (relaxation.rows.count > tuning.exactRows) return;
  const { duties, isExhaustive } = coverExactly(relaxation, best, job.toBeat, steps, pace);
  const left = relaxation.rows.demand.slice();
  host.report({ duties: duties?.map((rows) => relaxation.rows.take(rows, left)), isExhaustive });
}
