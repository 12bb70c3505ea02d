import { useApolloClient } from "@apollo/client/react";
import { type ReactElement, type ReactNode, useEffect } from "react";
import { reconnecting } from "../api/client.js";
import { useStore } from "../api/store.js";
import type { RunEventFragment, RunStatus } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import { useHasRole } from "../shell/viewer.js";
import { isActive, RunBadge } from "../ui/badges.js";
import { Button } from "../ui/controls.js";
import { Card, Notice } from "../ui/layout.js";
import { Empty, Failure, Loading } from "../ui/states.js";
import { Errors, useSubmission } from "../ui/submission.js";
import { type ChartLabels, RunCharts } from "./run-charts.js";
import { text } from "./text.js";
import { useElapsedSeconds } from "./use-elapsed-seconds.js";
import { useRunEvents } from "./use-run-events.js";

interface LiveRunProps {
  run: {
    id: string;
    status: RunStatus;
    createdAt: string;
    createdBy: string;
    timeLimitSeconds?: number | null;
    cancelRequestedAt?: string | null;
    failure?: string | null;
  };
  method?: string;
  currency: string | null | undefined;
  labels: ChartLabels & Record<"queued" | "searching" | "noResult", Phrase>;
  cancel(): Promise<unknown>;
  /** What to say once the run has ended. */
  outcome(last: RunEventFragment): ReactNode;
}

/** A run of duties or of a roster, followed from the queue to its end. */
export function LiveRun({ run, method, currency, labels, cancel, outcome }: LiveRunProps): ReactElement {
  const { t, format } = useLocale();
  const client = useApolloClient();
  const planner = useHasRole("PLANNER");
  const offline = useStore(reconnecting);
  const submission = useSubmission();
  const { events, error } = useRunEvents(run.id);
  const last = events.at(-1);
  const status = last?.status ?? run.status;
  const active = isActive(status);
  const elapsed = useElapsedSeconds(last, run.timeLimitSeconds ?? Number.POSITIVE_INFINITY);
  const points = events.map((event) => ({ ...event, totals: event.totals ?? event.rosterTotals }));
  const totals = points.at(-1)?.totals;

  // The stream hears of a change first; the scenario, its schedule and the run's outcome then need reading again.
  const heard = last?.status;
  useEffect(() => {
    // A run goes back to the queue when its server stops, which is no time to ask. Each query shows its own failure.
    if (heard && heard !== "QUEUED") client.refetchQueries({ include: "active" }).catch(() => {});
  }, [client, heard]);

  return (
    <Card
      title={t(text.latestRun)}
      lead={[method, run.createdBy, format.instant(run.createdAt)].filter(Boolean).join(" · ")}
      actions={
        <>
          <span role="status">
            <RunBadge status={status} />
          </span>
          {active && planner && (
            <Button
              icon="stop"
              busy={submission.busy || Boolean(run.cancelRequestedAt)}
              onClick={() => submission.run(cancel)}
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
      {run.failure && <Notice tone="bad">{run.failure}</Notice>}
      {last && !active && outcome(last)}
      {totals && <RunCharts events={points} elapsedSeconds={elapsed} {...{ totals, currency, labels }} />}
      {!last && <Loading />}
      {last &&
        !totals &&
        (active ? (
          <Loading>{t(status === "QUEUED" ? labels.queued : labels.searching)}</Loading>
        ) : (
          <Empty title={t(labels.noResult)} />
        ))}
    </Card>
  );
}
