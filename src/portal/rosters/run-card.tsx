import { useApolloClient, useQuery } from "@apollo/client/react";
import { type ReactElement, useEffect } from "react";
import { reconnecting } from "../api/client.js";
import { useStore } from "../api/store.js";
import {
  CancelRosterRunDocument,
  RosterRunDocument,
  type RosterRunQuery,
  type RosterScenarioFragment,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { RunCharts } from "../runs/run-charts.js";
import { text as runText } from "../runs/text.js";
import { useElapsedSeconds } from "../runs/use-elapsed-seconds.js";
import { useRunEvents } from "../runs/use-run-events.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { isActive, RunBadge } from "../ui/badges.js";
import { Button } from "../ui/controls.js";
import { Card, Notice } from "../ui/layout.js";
import { Await, Empty, Failure, Loading } from "../ui/states.js";
import { Errors, useSubmission } from "../ui/submission.js";
import { send } from "./actions.js";
import { notAdoptedReasons, stopReasons, text } from "./text.js";

interface RunProps {
  run: NonNullable<RosterRunQuery["rosterRun"]>;
  scenario: RosterScenarioFragment;
}

function Outcome({ run, scenario }: RunProps): ReactElement {
  const { t } = useLocale();
  const stopped = run.stopReason && stopReasons[run.stopReason];
  const setAside = run.notAdopted && notAdoptedReasons[run.notAdopted.reason];
  return (
    <>
      {run.stopReason && (
        <Notice tone={setAside || run.obstacles.length > 0 ? "warn" : "good"}>
          <p>
            {stopped && t(stopped)} {run.fewestLines ? t(text.fewestLines, { count: run.fewestLines }) : ""}{" "}
            {setAside ? t(setAside) : <a href={href(`/rosters/${scenario.id}`)}>{t(text.seeLines)}</a>}
          </p>
        </Notice>
      )}
      {run.obstacles.map(({ message }) => (
        <Notice key={message} tone="warn">
          {message}
        </Notice>
      ))}
    </>
  );
}

function LiveRun({ run, scenario }: RunProps): ReactElement {
  const { t, format } = useLocale();
  const client = useApolloClient();
  const planner = useHasRole("PLANNER");
  const offline = useStore(reconnecting);
  const submission = useSubmission();
  const { events, error } = useRunEvents(run.id);
  const last = events.at(-1);
  const heard = last?.status;
  const status = heard ?? run.status;
  const active = isActive(status);
  const elapsed = useElapsedSeconds(last, run.timeLimitSeconds ?? Number.POSITIVE_INFINITY);
  useEffect(() => {
    if (heard && heard !== "QUEUED") client.refetchQueries({ include: "active" }).catch(() => {});
  }, [client, heard]);
  const points = events.map(({ rosterTotals: totals, ...event }) => ({
    ...event,
    totals: totals && {
      ...totals,
      dutyCount: totals.lineCount,
      overtimeMinutes: totals.weeklyOvertimeMinutes,
    },
  }));
  const totals = points.at(-1)?.totals;
  const queued = scenario.week.ready ? runText.queued : text.waitingForDays;

  return (
    <Card
      title={t(runText.latestRun)}
      lead={`${run.createdBy} · ${format.instant(run.createdAt)}`}
      actions={
        <>
          <span role="status">
            <RunBadge status={status} />
          </span>
          {active && planner && (
            <Button
              icon="stop"
              busy={submission.busy || Boolean(run.cancelRequestedAt)}
              onClick={() => submission.run(() => send(client, CancelRosterRunDocument, { id: run.id }))}
            >
              {t(runText.stop)}
            </Button>
          )}
        </>
      }
    >
      {status === "RUNNING" && run.timeLimitSeconds && (
        <progress aria-label={t(runText.progress)} value={elapsed} max={run.timeLimitSeconds} />
      )}
      {active && offline && <Notice tone="warn">{t(runText.reconnecting)}</Notice>}
      {error !== undefined && !offline && <Failure error={error} />}
      <Errors errors={submission.errors} />
      {run.failure && <Notice tone="bad">{run.failure}</Notice>}
      {totals && !active && <Outcome run={run} scenario={scenario} />}
      {totals && (
        <RunCharts
          events={points}
          totals={totals}
          elapsedSeconds={elapsed}
          currency={scenario.currency}
          labels={{
            count: text.lines,
            overtime: text.weeklyOvertime,
            overtimeHours: text.weeklyOvertimeHours,
          }}
        />
      )}
      {!totals &&
        (active || !last ? (
          <Loading>{t(status === "QUEUED" ? queued : text.searching)}</Loading>
        ) : (
          <Empty title={t(text.noResult)} />
        ))}
    </Card>
  );
}

export function RosterRunCard({
  id,
  scenario,
}: {
  id: string;
  scenario: RosterScenarioFragment;
}): ReactElement {
  const query = useQuery(RosterRunDocument, { variables: { id, language: useLocale().apiLanguage } });
  return (
    <Await query={query} keep>
      {({ rosterRun: run }) => run && <LiveRun key={run.id} run={run} scenario={scenario} />}
    </Await>
  );
}
