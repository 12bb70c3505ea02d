import type { Model } from "../../model.js";
import { Random } from "../../random.js";
import { Relaxation } from "../relaxation.js";
import type { Job, JobHost } from "./jobs.js";
import { Pace } from "./pace.js";
import { runDive } from "./run-dive.js";
import { runProof } from "./run-proof.js";
import { runTree } from "./run-tree.js";

/** Runs a job to its end, and gives the effort spent. */
export function runJob(asked: Model, job: Job, host: JobHost): number {
  const model = job.kind === "PROOF" && job.isCostless ? asked.costless() : asked;
  const pace = new Pace(job.allowance, host.mustStop);
  const random = new Random(job.seed);
  const relaxation = new Relaxation(model, job.part, random, pace);
  if (job.kind === "DIVE") runDive(model, job, relaxation, pace, random, host);
  else if (job.kind === "TREE") runTree(job, relaxation, pace, random, host);
  else runProof(model, job, relaxation, pace, host);
  return pace.effort;
}
