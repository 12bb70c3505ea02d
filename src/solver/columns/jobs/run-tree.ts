import type { Random } from "../../random.js";
import type { Relaxation } from "../relaxation.js";
import { TreeSearch } from "../tree/tree-search.js";
import { tuning } from "../tuning.js";
import type { JobHost, TreeJob } from "./jobs.js";
import type { Pace } from "./pace.js";

/** In typical duties. A cover that costs the same as now is wanted too, to keep the search moving. */
const TIE = 0.0001;
/** The gap is only an estimate, so duties are gathered this far past it, in typical duties. */
const GAP_DOUBT = 0.02;

export function runTree(
  job: TreeJob,
  relaxation: Relaxation,
  pace: Pace,
  random: Random,
  host: JobHost,
): void {
  const { master, rows } = relaxation;
  const { pool, scale } = master;
  let rounds = 0;
  relaxation.converge(job.tolerance, () => ++rounds >= tuning.treeRounds || pace.used() > 1);

  relaxation.stiffen();
  const present = job.part.duties.map((duty) => master.columnOf(rows.of(duty) as number[]));
  const costNow = present.reduce((sum, column) => sum + pool.cost[column], 0);
  relaxation.pricing.harvest(costNow - relaxation.estimate + GAP_DOUBT * scale);
  const cost = pool.cost.slice(0, pool.count);
  for (const column of present) cost[column] += job.push * random.next();
  const cutoff = present.reduce((sum, column) => sum + cost[column], TIE * scale);

  master.contractLinks();
  const tree = new TreeSearch(master, rows.demand, cost, cutoff, random);
  const isTooHard = !tree.run(job.patience * pace.effort, pace);
  const chosen = tree.best?.map((column) =>
    pool.rowsOf(column).flatMap((row) => master.links.chainFrom(row)),
  );
  host.report({ duties: chosen && rows.tasksFor(chosen, job.part.duties), isTooHard });
}
