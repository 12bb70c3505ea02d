import { mendedWarmStart } from "../first-schedule.js";
import type { Model } from "../model.js";
import type { StopReason, TaskCodes } from "../problem.js";
import { compareScores, type Search } from "../search.js";
import { construct } from "./construction.js";
import { Improver } from "./improver.js";
import { buildLayers } from "./layers.js";
import { Links } from "./links.js";
import { type AssignmentOptions, checkAssignmentOptions } from "./options.js";
import { Prices } from "./prices.js";

const STRONGEST_SHAKE = 5;

/**
 * The method of Rizzato, Sakiyama, Constantino and Romão: duties are built, then improved, by successive
 * assignment problems. A warm start takes the place of the construction.
 */
export function solveAssignment(
  search: Search,
  options: AssignmentOptions = {},
  warmStart?: TaskCodes[],
): StopReason {
  checkAssignmentOptions(options);
  const { model } = search;
  const layers = buildLayers(
    model.day,
    model.freeTasks.filter((task) => !isHopeless(model, task)),
  );
  const prices = new Prices(model, search.best, options.penaltyMinutes);
  const links = new Links(model.day);
  const improver = new Improver(search, layers, prices, links, options);

  const drafts = warmStart
    ? improver.draftsOf(mendedWarmStart(model, warmStart))
    : construct(search, layers, prices, links, options);
  if (drafts) {
    improver.startFrom(warmStart ? "WARM_START" : "CONSTRUCTION", drafts);
    improver.improve();
  }

  // Variable neighbourhood search: shake harder after each failure, and gently again after a gain.
  let strength = 1;
  for (let left = options.shakes ?? 0; left > 0 && !search.interruption(); left--) {
    const before = search.bestScore;
    improver.shake(strength);
    improver.improve();
    strength = compareScores(search.bestScore, before) < 0 ? 1 : (strength % STRONGEST_SHAKE) + 1;
  }
  return search.interruption() ?? "CONVERGED";
}

/** No company can make such a task legal, and a duty that held it would break the same rule for nothing. */
function isHopeless({ day }: Model, task: number): boolean {
  const { spread, work, longestStretch, longestPiece, driving } = day.tolls.most;
  return (
    day.driving[task] > driving ||
    day.end[task] - day.start[task] > Math.min(spread, work, longestStretch, longestPiece)
  );
}
