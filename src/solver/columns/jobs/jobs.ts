import type { Worth } from "../../proofs.js";
import type { DivePlan } from "../dive.js";
import type { Reserve } from "../pricing/reserve.js";
import type { Lessons, Part } from "../relaxation.js";
import type { Allowance } from "./pace.js";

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
  anneals: boolean;
}

/** Cover a part at no more cost than now, by branch and bound over the duties that pricing turns up. */
export interface TreeJob extends JobBase {
  kind: "TREE";
  /** The tree's effort, as a multiple of what pricing took. */
  patience: number;
  /** Each present duty counts as up to this much dearer, so that a different cover can win. */
  push: number;
}

/** Prove a bound for a part that is the whole day; then, if the day is small enough, close the gap. */
export interface ProofJob extends JobBase {
  kind: "PROOF";
  /** Its duties cost next to nothing, so that it only asks whether a cover exists. */
  isCostless: boolean;
  /** The best cost. */
  toBeat: number;
  /** For the first survey. */
  effort: number;
}

export type Job = DiveJob | TreeJob | ProofJob;

/** What a job has found so far. Plain data. */
export interface Finding {
  /** Legal duties for the part's tasks. */
  duties?: number[][];
  /** They are a dive's rough schedule, and better ones are to come. */
  isDraft?: boolean;
  relaxed?: Lessons;
  /** Surveys no longer find much that `relaxed` lacks. */
  isSettled?: boolean;
  worth?: Worth;
  reserve?: Reserve | null;
  /** No complete schedule within the limits beats both `toBeat` and `duties`. */
  isExhaustive?: boolean;
  /** A tree ran out of effort, or a dive was cut off. */
  isTooHard?: boolean;
}

export interface JobHost {
  report(finding: Finding): void;
  /** Given the effort that this job has spent. */
  mustStop(effort: number): boolean;
}

/** A job with what to do about its results. */
export interface Assignment {
  job: Job;
  onFinding(finding: Finding): void;
  onEnd(effort: number): void;
}
