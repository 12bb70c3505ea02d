import { checksOf } from "../rules/explain/findings.js";
import { readingOf } from "../rules/explain/reading.js";
import { checkMessage, durationText } from "../rules/messages/index.js";
import { isInMinutes } from "../rules/verdict.js";
import { BlockWork } from "../timetable/block-work.js";
import type { Model, PricedDuty } from "./model.js";
import type { Obstacle, UncoveredTask } from "./problem.js";

/**
 * Says what keeps a task out of a schedule. `nearest` are the duties that were found to cover it while breaking
 * the rules least, so the rules that they break are the ones that would have to give.
 */
export function whyUncovered(
  model: Model,
  task: number,
  nearest: readonly PricedDuty[],
  isProven: boolean,
): UncoveredTask {
  const { day, evaluator } = model.bending(false);
  const failed = nearest.flatMap(({ tasks }) => {
    evaluator.evaluate(tasks);
    return checksOf(readingOf(evaluator, tasks)).filter((check) => !check.passed);
  });
  const rules = [...new Set(failed.map(({ rule }) => rule))];
  const worst = rules.map((rule) =>
    failed.filter((check) => check.rule === rule).reduce((a, b) => (b.margin < a.margin ? b : a)),
  );
  const obstacles = worst.map(
    (check): Obstacle => ({ rule: check.rule, giveMinutes: isInMinutes(check) ? -check.margin : null }),
  );
  const gives = obstacles.map(
    ({ rule, giveMinutes }) =>
      `${rule} gave${giveMinutes === null ? " way" : ` by about ${durationText(giveMinutes)}`}`,
  );
  const { code } = day.tasks[task];
  const names = BlockWork.of(model.problem.timetable).inSentences("en");
  const reason = [
    `Task ${names.task(code)} is in no legal duty that was found.`,
    ...(gives.length > 0 ? [`It could be covered if ${gives.join(" and ")}.`] : []),
    ...worst.map((check) => checkMessage(check, "en", names)),
    ...(isProven ? ["No legal schedule covers more tasks."] : []),
  ].join(" ");
  return { task: code, rules, obstacles, isProven, reason };
}
