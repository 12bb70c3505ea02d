import type { StopReason } from "../problem.js";
import type { Search } from "../search.js";
import { Campaign } from "./campaign.js";
import { runJobsHere, runJobsOnThreads } from "./jobs/job-runners.js";

/** The `best` method: column generation, dives, and a proven bound. */
export function solveByColumns(search: Search): StopReason {
  const campaign = new Campaign(search);
  if (search.options.threads > 1) runJobsOnThreads(search, campaign);
  else runJobsHere(search, campaign);
  return campaign.outcome ?? search.interruption() ?? "CONVERGED";
}
