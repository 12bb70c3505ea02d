import type { Seconds } from "../../timetable/timetable.js";
import { secondsOf } from "../fast/flat-rules.js";
import type { DrivingBreakRule } from "../rule-set.js";
import type { Check, CheckKind } from "../verdict.js";
import { allPass, atLeast, atMost, failedOrTightest, roomiest } from "./check.js";
import { codesIn, type Gap, type Reading, stretchesOf, sum } from "./reading.js";

/** The checks of the way in which the duty complies, or else those of the patterns and of its nearest miss. */
export function drivingBreakChecks(reading: Reading): Check[] {
  const { day, duty, numbers, tasks, gaps } = reading;
  const { breaks } = day;
  const rule = day.rules.drivingBreak;
  if (!rule) return [];
  const pauseOf = (gap: Gap): Seconds => Math.max(0, rule.travelCounts ? gap.length : gap.free);
  const pauses = gaps.map(pauseOf);
  const drivingBetween = (kind: CheckKind, resets: (pause: Seconds) => boolean): Check[] =>
    failedOrTightest(
      stretchesOf(reading, (gap) => resets(pauseOf(gap))).map((stretch) => {
        const driving = sum(numbers.slice(stretch.first, stretch.last + 1).map((task) => day.driving[task]));
        return atMost(kind, driving, breaks.maxDriving, { rule, tasks: codesIn(reading, stretch) });
      }),
    );

  const byPatterns = drivingBetween("DRIVING_BREAK", breakCounter(rule));
  const ways = [byPatterns];
  if (rule.proportional) {
    const counts = (pause: Seconds): boolean => pause >= breaks.proportionalMin;
    const due = Math.ceil(duty.driving / rule.proportional.divisor);
    ways.push([
      atLeast("DRIVING_BREAK_PROPORTIONAL", sum(pauses.filter(counts)), due, { rule }),
      ...drivingBetween("DRIVING_BREAK_UNPAUSED", counts),
    ]);
  }
  if (rule.shortDay) {
    const span = tasks[tasks.length - 1].end - tasks[0].start;
    ways.push([
      atLeast("DRIVING_BREAK_SHORT_DAY", sum(pauses), breaks.shortDayPause, { rule }),
      atMost("DRIVING_BREAK_SHORT_SPAN", span, breaks.shortDaySpan, { rule }),
    ]);
  }
  const nearest = roomiest(ways);
  if (allPass(nearest) || nearest === byPatterns) return nearest;
  return [...byPatterns, ...nearest.filter((check) => !check.passed)];
}

/** Told a duty's pauses in order, it says of each whether it completes a break. */
function breakCounter({ patterns, accumulated }: DrivingBreakRule): (pause: Seconds) => boolean {
  let taken: Seconds[] = [];
  const completes = ({ pauseMinutes }: DrivingBreakRule["patterns"][number]): boolean =>
    taken.reduce((done, pause) => (pause >= secondsOf(pauseMinutes[done]) ? done + 1 : done), 0) ===
    pauseMinutes.length;
  return (pause) => {
    taken.push(pause);
    const counted = sum(taken.filter((each) => each >= secondsOf(accumulated?.minPauseMinutes)));
    const complete = patterns.some(completes) || counted >= secondsOf(accumulated?.totalMinutes);
    if (complete) taken = [];
    return complete;
  };
}
