import { useApolloClient, useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import {
  ApproveRosterDocument,
  RejectRosterDocument,
  RosterReviewDocument,
  type RosterReviewQuery,
  RosterSignOffsDocument,
  type Weekday,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import { words } from "../locale/words.js";
import { DecisionForm, DecisionList } from "../reviewer/decisions.js";
import { text as reviewText } from "../reviewer/text.js";
import { NotChecked } from "../rules/not-checked.js";
import { href } from "../shell/router.js";
import { DownloadButton } from "../ui/downloads.js";
import { Card, Notice } from "../ui/layout.js";
import { usePaging } from "../ui/pager.js";
import { Await } from "../ui/states.js";
import { Table } from "../ui/table.js";
import { send } from "./actions.js";
import { type RosterProps, weekdayName } from "./parts.js";
import { text } from "./text.js";

type Report = NonNullable<RosterReviewQuery["roster"]>["report"];

type Listed = { totalCount: number; nodes: { weekday: Weekday; duty: string }[] };

function RulesCard({ report, scenarioId }: { report: Report; scenarioId: string }): ReactElement {
  const { t, format } = useLocale();
  const listed = (phrase: Phrase, { nodes, totalCount }: Listed): ReactElement | false => {
    const names = nodes.map(({ weekday, duty }) => `${weekdayName(format, weekday, "short")} ${duty}`);
    const list = names.join(", ") + (totalCount > nodes.length ? "…" : "");
    return totalCount > 0 && <Notice tone="warn">{t(phrase, { count: totalCount, list })}</Notice>;
  };
  return (
    <Card title={t(text.byRule)}>
      {listed(text.uncovered, report.uncoveredDuties)}
      {listed(text.doublyCovered, report.doublyCoveredDuties)}
      {report.lineTypes.map(
        ({ name, count, limit, passed }) =>
          limit != null && (
            <Notice key={name} tone={passed ? "good" : "warn"}>
              {t(text.lineType, { name, count, limit })}
            </Notice>
          ),
      )}
      <Table
        label={t(text.byRule)}
        rows={report.rules}
        rowKey={(_, index) => index}
        columns={[
          {
            heading: t(reviewText.rule),
            cell: ({ title, source }) => (
              <>
                {title}
                <div className="muted small">{source}</div>
              </>
            ),
          },
          {
            heading: t(text.linesChecked),
            numeric: true,
            cell: ({ checkedCount }) => format.number(checkedCount),
          },
          {
            heading: t(text.linesBreaking),
            numeric: true,
            cell: ({ brokenCount }) =>
              brokenCount === 0 ? (
                "0"
              ) : (
                <a className="worse" href={href(`/rosters/${scenarioId}`, { illegal: "1" })}>
                  {format.number(brokenCount)}
                </a>
              ),
          },
        ]}
      />
      <NotChecked items={report.notChecked} />
    </Card>
  );
}

function BurdenCard({ report }: { report: Report }): ReactElement {
  const { t, format } = useLocale();
  const rows = [
    { label: words.paidTime, spread: report.paidMinutes, write: format.hours },
    { label: words.nightWork, spread: report.nightMinutes, write: format.hours },
    { label: text.weekendDays, spread: report.weekendDays, write: (days: number) => format.number(days, 1) },
  ];
  const figures = [
    [text.least, "min"],
    [reviewText.median, "median"],
    [reviewText.p90, "p90"],
    [reviewText.most, "max"],
  ] as const;
  return (
    <Card title={t(reviewText.burden)}>
      <Table
        label={t(reviewText.burden)}
        rows={rows}
        rowKey={({ label }) => label[0]}
        columns={[
          { heading: t(reviewText.what), cell: ({ label }) => t(label) },
          ...figures.map(([heading, key]) => ({
            heading: t(heading),
            numeric: true,
            cell: ({ spread, write }: (typeof rows)[number]) => write(spread[key]),
          })),
        ]}
      />
    </Card>
  );
}

function SignOffCard({ rosterId }: { rosterId: string }): ReactElement {
  const { t } = useLocale();
  const client = useApolloClient();
  const paging = usePaging(10);
  const query = useQuery(RosterSignOffsDocument, { variables: { id: rosterId, ...paging.variables } });
  return (
    <Card title={t(reviewText.signOff)}>
      <Await query={query} keep>
        {({ roster }) => (
          <DecisionList page={roster?.signOffs} paging={paging} whenEmpty={t(text.noSignOffs)} />
        )}
      </Await>
      <DecisionForm
        decide={async (approve, note) => {
          await send(client, approve ? ApproveRosterDocument : RejectRosterDocument, {
            input: { rosterId, note },
          });
          await query.refetch();
        }}
      />
    </Card>
  );
}

export function RosterReviewTab({ scenario, roster: { id } }: RosterProps): ReactElement {
  const { t, apiLanguage } = useLocale();
  const query = useQuery(RosterReviewDocument, {
    variables: { id, language: apiLanguage },
    fetchPolicy: "no-cache",
  });
  return (
    <Await query={query} keep>
      {({ roster }) =>
        roster && (
          <div className="with-aside">
            <div className="stack">
              {roster.rosterScenario.week.warnings.map(({ message }) => (
                <Notice key={message} tone="warn">
                  {message}
                </Notice>
              ))}
              <RulesCard report={roster.report} scenarioId={scenario.id} />
              <BurdenCard report={roster.report} />
            </div>
            <div className="stack">
              <SignOffCard rosterId={id} />
              <Card title={t(reviewText.files)}>
                <div className="row">
                  <DownloadButton url={roster.xlsx} label={t(reviewText.workbook)} />
                  <DownloadButton url={roster.csv} label="CSV" />
                </div>
              </Card>
            </div>
          </div>
        )
      }
    </Await>
  );
}
