import { useApolloClient, useMutation, useQuery } from "@apollo/client/react";
import { type ReactElement, useEffect } from "react";
import { reconnecting } from "../api/client.js";
import { useStore } from "../api/store.js";
import {
  AdoptRunDocument,
  CancelRunDocument,
  RunDocument,
  type RunEventFragment,
  type RunQuery,
  ScenarioDocument,
  type ScenarioFragment,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { isActive, RunBadge } from "../ui/badges.js";
import { Button } from "../ui/controls.js";
import { Card, Notice } from "../ui/layout.js";
import { Await, Empty, Failure, Loading } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { RunCharts } from "./run-charts.js";
import { Shortfalls } from "./shortfalls.js";
import { methodNames, notAdoptedReasons, stopReasons, text } from "./text.js";
import { useElapsedSeconds } from "./use-elapsed-seconds.js";
import { useRunEvents } from "./use-run-events.js";

type Run = NonNullable<RunQuery["run"]>;

function Adopt({ run, scenario }: { run: Run; scenario: ScenarioFragment }): ReactElement {
  const { t } = useLocale();
  const submission = useSubmission();
  const [adoptRun] = useMutation(AdoptRunDocument, {
    variables: { input: { runId: run.id, expectedScheduleId: scenario.schedule?.id } },
    refetchQueries: [ScenarioDocument],
    awaitRefetchQueries: true,
  });
  return (
    <div className="stack">
      <Errors errors={submission.errors} />
      <div>
        <Button
          busy={submission.busy}
          onClick={() => submission.run(async () => accepted((await adoptRun()).data?.adoptRun))}
        >
          {t(text.adopt)}
        </Button>
      </div>
    </div>
  );
}

function Outcome({
  run,
  last,
  scenario,
}: {
  run: Run;
  last: RunEventFragment;
  scenario: ScenarioFragment;
}): ReactElement {
  const { t, format } = useLocale();
  const planner = useHasRole("PLANNER");
  const { notAdopted } = run;
  const inUse = run.adopted || run.schedule?.id === scenario.schedule?.id;
  const setAside = run.schedule && !inUse && notAdopted?.reason !== "IDENTICAL";
  // Rounded up: the sentence is a promise.
  const gap = last.gap ? format.percent(Math.ceil(last.gap * 1000) / 1000) : null;
  return (
    <>
      {run.failure && <Notice tone="bad">{run.failure}</Notice>}
      {run.stopReason && last.totals && (
        <Notice tone={setAside ? "warn" : "good"}>
          <p>
            {t(stopReasons[run.stopReason])}{" "}
            {gap && run.stopReason !== "OPTIMAL" && t(text.proof, { share: gap })}{" "}
            {inUse ? (
              <a href={href(`/scenarios/${scenario.id}/duties`)}>{t(text.seeDuties)}</a>
            ) : (
              notAdopted && t(notAdoptedReasons[notAdopted.reason])
            )}
          </p>
        </Notice>
      )}
      <Shortfalls run={run} />
      {planner && setAside && (notAdopted || run.failure) && <Adopt run={run} scenario={scenario} />}
    </>
  );
}

function LiveRun({ run, scenario }: { run: Run; scenario: ScenarioFragment }): ReactElement {
  const { t, format } = useLocale();
  const client = useApolloClient();
  const planner = useHasRole("PLANNER");
  const offline = useStore(reconnecting);
  const submission = useSubmission();
  const [cancelRun] = useMutation(CancelRunDocument, { variables: { id: run.id } });
  const { events, error } = useRunEvents(run.id);
  const last = events.at(-1);
  const status = last?.status ?? run.status;
  const active = isActive(status);
  const elapsed = useElapsedSeconds(last, run.timeLimitSeconds ?? Number.POSITIVE_INFINITY);

  // The stream hears of a change first; the scenario, its schedule and the run's outcome then need reading again.
  const heard = last?.status;
  useEffect(() => {
    // A run goes back to the queue when its server stops, which is no time to ask. Each query shows its own failure.
    if (heard && heard !== "QUEUED") client.refetchQueries({ include: "active" }).catch(() => {});
  }, [client, heard]);

  return (
    <Card
      title={t(text.latestRun)}
      lead={`${t(methodNames[run.method])} · ${run.createdBy} · ${format.instant(run.createdAt)}`}
      actions={
        <>
          <span role="status">
            <RunBadge status={status} />
          </span>
          {active && planner && (
            <Button
              icon="stop"
              busy={submission.busy || Boolean(run.cancelRequestedAt)}
              onClick={() => submission.run(async () => accepted((await cancelRun()).data?.cancelRun))}
            >
              {t(text.stop)}
            </Button>
          )}
        </>
      }
    >
      {status === "RUNNING" && run.timeLimitSeconds && (
        <progress aria-label={t(text.progress)} value={elapsed} max={run.timeLimitSeconds} />
      )}
      {active && offline && <Notice tone="warn">{t(text.reconnecting)}</Notice>}
      {error !== undefined && !offline && <Failure error={error} />}
      <Errors errors={submission.errors} />
      {last && !active && <Outcome run={run} last={last} scenario={scenario} />}
      {last?.totals && (
        <RunCharts
          events={events}
          totals={last.totals}
          elapsedSeconds={elapsed}
          currency={scenario.currency}
        />
      )}
      {!last && <Loading />}
      {last &&
        !last.totals &&
        (active ? (
          <Loading>{t(status === "QUEUED" ? text.queued : text.searching)}</Loading>
        ) : (
          <Empty title={t(text.noResult)} />
        ))}
    </Card>
  );
}

export function RunCard({ id, scenario }: { id: string; scenario: ScenarioFragment }): ReactElement {
  const query = useQuery(RunDocument, { variables: { id, language: useLocale().apiLanguage } });
  return (
    <Await query={query}>{({ run }) => run && <LiveRun key={run.id} run={run} scenario={scenario} />}</Await>
  );
}
