import type { Model } from "../../model.js";
import type { Random } from "../../random.js";
import { anneal } from "../anneal.js";
import { dive, roundOff } from "../dive.js";
import type { Relaxation } from "../relaxation.js";
import type { DiveJob, JobHost } from "./jobs.js";
import type { Pace } from "./pace.js";

/** Effort between the rough schedules that a long dive reports. */
const EFFORT_BETWEEN_DRAFTS = 5;

export function runDive(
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
    host.report({ duties: draft(), isDraft: true });
  };
  relaxation.converge(job.tolerance, () => {
    onStep(() => roundOff(model, relaxation, random));
    return pace.used() > job.rootShare;
  });
  if (job.isOpening) host.report({ relaxed: relaxation.lessons() });
  relaxation.stiffen();
  if (job.anneals) anneal(relaxation, pace);
  const duties = dive(model, relaxation, { ...job, onStep }, pace, random);
  host.report(duties ? { duties, isTooHard: false } : { isTooHard: true });
}
