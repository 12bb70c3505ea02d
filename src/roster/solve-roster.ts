import type { StopReason } from "../solver/problem.js";
import { refusal } from "../timetable/input-error.js";
import { say } from "../timetable/phrase.js";
import { checkRosterProblem } from "./check-problem.js";
import type {
  RosterListener,
  RosterOptions,
  RosterProblem,
  RosterResult,
  RosterSolution,
} from "./problem.js";
import { Campaign } from "./solver/campaign.js";
import { exactLines } from "./solver/exact-lines.js";
import { loadHighs } from "./solver/integer-program.js";
import { RosterModel } from "./solver/model.js";
import { Proofs } from "./solver/proofs.js";
import { RosterSearch } from "./solver/search.js";

/** Once HiGHS has loaded, it holds the calling thread to the end. */
export async function solveRoster(
  problem: RosterProblem,
  options: RosterOptions,
  listener: RosterListener = {},
): Promise<RosterResult> {
  const startedAt = performance.now();
  checkRosterProblem(problem);
  const model = new RosterModel(problem);
  const search = new RosterSearch(model, options, listener, startedAt);
  const engine = { highs: await loadHighs(), shouldStop: (): boolean => search.stopReason() !== null };
  const proofs = new Proofs(model, engine, search.random);
  const campaign = new Campaign(model, search, proofs);
  campaign.begin();

  const exact = model.rotating ? null : exactLines(model, engine);
  if (exact) campaign.offerRows(exact.rows);
  let stopReason: StopReason = "OPTIMAL";
  let fewestLines = 0;
  if (exact?.isOptimal && search.isSound) {
    const { cost, lines } = search.best as RosterSolution;
    search.raiseBound(cost);
    if (problem.lineCount === undefined) fewestLines = lines.length;
  } else stopReason = campaign.run();

  // No lines at all are a legal rotation.
  if (!search.best && !search.offer(model.pinned)) {
    const message = say(
      "No legal rotation that holds the pinned lines was found. Pin fewer, or allow more time or more lines.",
      "Não se achou rodízio legal com as linhas fixadas. Fixe menos, ou dê mais tempo ou mais linhas.",
    );
    throw refusal("PINS_DO_NOT_FIT", message, ["pinned"]);
  }
  return {
    solution: search.explainedBest(),
    lowerBound: search.lowerBound,
    fewestLines: Math.max(fewestLines, proofs.fewestLines),
    stopReason,
  };
}
