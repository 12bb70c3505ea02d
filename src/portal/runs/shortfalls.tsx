import type { ReactElement } from "react";
import type { RunQuery } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { Notice } from "../ui/layout.js";
import { text } from "./text.js";

/** What a run's best schedule leaves undone, or does against the rules. */
export function Shortfalls({ run }: { run: NonNullable<RunQuery["run"]> }): ReactElement {
  const { t, format } = useLocale();
  const { uncoveredTasks, schedule, coveredLowerBound } = run;
  const more = ({ totalCount, nodes }: { totalCount: number; nodes: unknown[] }): ReactElement | false =>
    totalCount > nodes.length && <li>…</li>;
  return (
    <>
      {schedule && schedule.illegal.totalCount > 0 && (
        <Notice tone="bad">
          <strong>{t(text.illegalDuties, { count: schedule.illegal.totalCount })}</strong>
          <ul className="bullets">
            {schedule.illegal.nodes.map(({ id, code, checks }) => (
              <li key={id}>
                <a href={href(`/duties/${id}`)}>{t(words.dutyNamed, { code })}</a>:{" "}
                {checks.flatMap(({ passed, message }) => (passed ? [] : message)).join(" ")}
              </li>
            ))}
            {more(schedule.illegal)}
          </ul>
        </Notice>
      )}
      {schedule && schedule.unmetLimits.length > 0 && (
        <Notice tone="warn">
          {schedule.unmetLimits.map((message) => (
            <p key={message}>{message}</p>
          ))}
          {run.unmetLimits.some(({ isProven }) => isProven) && <p>{t(text.limitsProven)}</p>}
        </Notice>
      )}
      {uncoveredTasks.totalCount > 0 && (
        <Notice tone="warn">
          <details>
            <summary>{t(text.uncovered, { count: uncoveredTasks.totalCount })}</summary>
            <ul className="bullets">
              {uncoveredTasks.nodes.map(({ task, message }) => (
                <li key={task.id}>
                  <strong>{task.name}</strong>: {message}
                </li>
              ))}
              {more(uncoveredTasks)}
            </ul>
          </details>
          {!run.coverAll && <p>{t(text.coverAllHint)}</p>}
        </Notice>
      )}
      {typeof coveredLowerBound === "number" && (
        <Notice>{t(text.coveredBound, { cost: format.number(Math.floor(coveredLowerBound)) })}</Notice>
      )}
    </>
  );
}
