import type { Model } from "../../model.js";
import { Random } from "../../random.js";
import { type DivePlan, dive, roundOff } from "../dive.js";
import { coverExactly } from "../proof/exact-cover.js";
import { type Proof, proveBound } from "../proof/lower-bound.js";
import { gatherReserve, type Reserve } from "../proof/reserve.js";
import { type Hint, type Part, Relaxation } from "../relaxation.js";
import { type Allowance, Pace, STEPS_PER_EFFORT } from "./pace.js";

/** Effort between the rough schedules that a long dive reports. */
const EFFORT_BETWEEN_DRAFTS = 5;

/** A bound further than this below the relaxation is worth a slower attempt, with this many times the steps. */
const WEAK_GAP = 0.04;
const WEAK_GAP_IF_CHEAP = 0.01;
const LONG_WALK = 8;
const MOST_ATTEMPTS = 3;
const CLOSE_ENOUGH = 0.0005;
const MOST_ROWS_FOR_EXACT = 250;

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
  /** The share of its allowance that it may spend before it fixes anything. */
  rootShare: number;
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
  relaxed?: { duals: Float64Array; hints: Hint[] };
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
    relaxed: { duals: relaxation.dualsByTask(), hints: relaxation.hints() },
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
  let nextDraft = EFFORT_BETWEEN_DRAFTS / 10;
  const onStep = (draft: () => number[][]): void => {
    if (!job.isOpening || pace.effort < nextDraft) return;
    nextDraft = pace.effort + Math.min(pace.effort / 2, EFFORT_BETWEEN_DRAFTS);
    host.report({ duties: draft() });
  };
  relaxation.converge(job.tolerance, () => {
    onStep(() => roundOff(model, relaxation, random));
    return pace.used() > job.rootShare;
  });
  if (job.isOpening) host.report(relaxed(relaxation));
  const duties = dive(model, relaxation, { ...job, onStep }, pace, random);
  if (duties) host.report({ duties });
}

function runProof(job: ProofJob, relaxation: Relaxation, pace: Pace, host: JobHost): void {
  const steps = job.effort * STEPS_PER_EFFORT;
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
    const proof: Proof | null = pace.mustStop()
      ? null
      : proveBound(relaxation, isWeak ? LONG_WALK * steps : steps, pace);
    if (!proof) return;
    host.report({ ...relaxed(relaxation), bound: proof.bound });
    if (proof.bound > (best?.bound ?? -Infinity)) best = proof;
  }
  if (!best) return;
  host.report({ reserve: gatherReserve(best, relaxation.rows, job.part.scale, steps, pace) });
  if (relaxation.rows.count > MOST_ROWS_FOR_EXACT) return;
  const { duties, isExhaustive } = coverExactly(relaxation, best, job.toBeat, steps, pace);
  const left = relaxation.rows.demand.slice();
  host.report({ duties: duties?.map((rows) => relaxation.rows.take(rows, left)), isExhaustive });
}
