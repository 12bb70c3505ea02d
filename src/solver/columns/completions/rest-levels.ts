import type { Day } from "../../../rules/fast/day.js";
import { FAULT } from "../../../rules/fast/measures.js";
import type { Seconds } from "../../../timetable/timetable.js";

/**
 * The first rest that falls due, as tables follow it: past `over` of work, a duty needs one rest of `full` or two of
 * `half`. That asks no more than the rule does. What is not followed is Infinity.
 */
export interface RestLevels {
  over: Seconds;
  half: Seconds;
  full: Seconds;
  /** By the halves left: the most rest that can be unpaid. */
  mostUnpaid: Seconds[];
}

/** Where a meal break is compulsory, it stands in for the rest and saves the tables these phases. */
export function restLevelsOf({ flat, tolls }: Day): RestLevels {
  const [due] = flat.requirements
    .filter(({ longest, total }) => longest + total > 0)
    .sort((a, b) => a.over - b.over);
  if (!due || flat.mealOverSpread < Infinity || !tolls.forbids(FAULT.tooLittleRest))
    return { over: Infinity, half: Infinity, full: Infinity, mostUnpaid: [Infinity] };
  const mayStandIn = flat.mealMin < Infinity || flat.splitsAreRests;
  const addsUp = due.longest <= flat.restMin && due.total > flat.restMin;
  const full = Math.max(flat.restMin, addsUp ? due.total : due.longest);
  const seesEveryRest = addsUp || full === flat.restMin;
  return {
    over: due.over,
    half: addsUp ? flat.restMin : Infinity,
    full,
    mostUnpaid: [Infinity, full, seesEveryRest || (due.conditionForUnpaid && !mayStandIn) ? 0 : Infinity],
  };
}
