import { skipToken, useMutation, useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { usePolling } from "../api/use-polling.js";
import { BarChart } from "../charts/bar-chart.js";
import {
  CancelSweepDocument,
  SweepDocument,
  SweepExportDocument,
  type SweepQuery,
} from "../generated/graphql.js";
import { NO_VALUE, withSign } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { ComplianceBadges, RunBadge, SampleBadge } from "../ui/badges.js";
import { Button } from "../ui/controls.js";
import { Badge, Card } from "../ui/layout.js";
import { Await, Empty } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { Table } from "../ui/table.js";
import { Exports, hasOtherCosts } from "./parts.js";
import { sweepParameters } from "./sweep-parameters.js";
import { text } from "./text.js";

type Sweep = NonNullable<SweepQuery["sweep"]>;
type Row = Sweep["rows"][number];

function Results({ sweep }: { sweep: Sweep }): ReactElement {
  const locale = useLocale();
  const { t, format, apiLanguage } = locale;
  const planner = useHasRole("PLANNER");
  const submission = useSubmission();
  const [cancelSweep] = useMutation(CancelSweepDocument, { variables: { id: sweep.id } });
  const { rows, baseScenario } = sweep;
  const [baselineId, ...candidateIds] = rows.flatMap(({ totals, scenario }) => (totals ? scenario.id : []));
  const files = useQuery(
    SweepExportDocument,
    sweep.finished && candidateIds.length > 0
      ? { variables: { baselineId, candidateIds, language: apiLanguage } }
      : skipToken,
  ).data;

  const parameter = sweepParameters(locale, baseScenario.ruleSet.rules).find(
    ({ value }) => value === sweep.parameter,
  );
  function label({ value }: Row): string {
    if (parameter?.unit === "minutes") return format.duration(value);
    return parameter?.unit === "clock" ? format.clock(value * 60) : format.number(value, 4);
  }
  const costed = rows.some(({ totals }) => hasOtherCosts(totals));
  const priced = rows.some(({ totals }) => totals?.money);
  const extra = ({ saving }: Row): number | null =>
    saving ? 0 - (priced ? Number(saving.totalMoney) : saving.paidMinutes / 60) : null;
  function shownExtra(row: Row): string {
    const value = extra(row);
    if (value === null) return NO_VALUE;
    return withSign(value, priced ? format.money(value, baseScenario.currency) : format.hours(value * 60));
  }

  return (
    <Card
      title={parameter?.label ?? sweep.parameter}
      lead={
        <>
          {baseScenario.name} {baseScenario.sample && <SampleBadge />}
        </>
      }
      actions={
        sweep.finished
          ? files && <Exports {...files} />
          : planner && (
              <Button
                icon="stop"
                busy={submission.busy}
                onClick={() => submission.run(async () => accepted((await cancelSweep()).data?.cancelSweep))}
              >
                {t(text.stopSweep)}
              </Button>
            )
      }
    >
      <Errors errors={submission.errors} />
      <p className="muted">{sweep.basis}</p>
      <BarChart
        caption={t(costed ? text.extraTotal : priced ? text.extraMoney : text.extraHours, {
          first: label(rows[0]),
        })}
        bars={rows.map((row) => ({
          label: label(row),
          value: extra(row),
          detail: `${label(row)}: ${shownExtra(row)}`,
        }))}
        yLabel={format.compact}
        lowerIsBetter
      />
      <Table
        label={sweep.name}
        rows={rows}
        rowKey={({ scenario }) => scenario.id}
        columns={[
          {
            heading: t(text.value),
            cell: (row) => <a href={href(`/scenarios/${row.scenario.id}`)}>{label(row)}</a>,
          },
          {
            heading: t(words.status),
            cell: ({ run, totals, unmetLimits }) => (
              <div className="row">
                {run && run.status !== "SUCCEEDED" && <RunBadge status={run.status} />}
                {totals && <ComplianceBadges totals={totals} />}
                {unmetLimits.length > 0 && (
                  <>
                    <Badge tone="warn">{t(text.unmetLimit)}</Badge>
                    <span className="small">{unmetLimits.join(" ")}</span>
                  </>
                )}
              </div>
            ),
          },
          {
            heading: t(words.duties),
            numeric: true,
            cell: ({ totals }) => (totals ? format.number(totals.dutyCount) : NO_VALUE),
          },
          {
            heading: t(words.paidTime),
            numeric: true,
            cell: ({ totals }) => (totals ? format.hours(totals.paidMinutes) : NO_VALUE),
          },
          {
            heading: t(words.overtime),
            numeric: true,
            cell: ({ totals }) => (totals ? format.hours(totals.overtimeMinutes) : NO_VALUE),
          },
          priced && {
            heading: t(words.pay),
            numeric: true,
            cell: ({ totals }) => format.money(totals?.money, baseScenario.currency),
          },
          costed && {
            heading: t(text.totalMoney),
            numeric: true,
            cell: ({ totals }) => format.money(totals?.totalMoney, baseScenario.currency),
          },
          { heading: t(text.againstFirst), numeric: true, cell: shownExtra },
          rows.some(({ run }) => typeof run?.gap === "number") && {
            heading: t(text.gap),
            numeric: true,
            cell: ({ run }) => (typeof run?.gap === "number" ? format.gap(run.gap) : NO_VALUE),
          },
        ]}
      />
    </Card>
  );
}

export function SweepCard({ id }: { id: string }): ReactElement {
  const { t, apiLanguage } = useLocale();
  const query = useQuery(SweepDocument, { variables: { id, language: apiLanguage } });
  usePolling(query, query.data?.sweep?.finished === false);
  return (
    <Await query={query}>
      {({ sweep }) =>
        sweep?.rows.length ? <Results sweep={sweep} /> : <Empty title={t(words.notFoundDetail)} />
      }
    </Await>
  );
}
