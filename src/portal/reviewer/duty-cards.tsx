import type { ReactElement } from "react";
import { bandsOf } from "../gantt/bands.js";
import { extentOf } from "../gantt/model.js";
import { BandLegend, Bands, HourMarks } from "../gantt/track.js";
import type { DutyQuery } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Badge, Card } from "../ui/layout.js";
import { Table } from "../ui/table.js";
import { useSize } from "../ui/use-size.js";
import { text } from "./text.js";

type Props = { duty: NonNullable<DutyQuery["duty"]> };

function Explained({
  title,
  message,
  source,
}: {
  title: string;
  message: string;
  source?: string | null;
}): ReactElement {
  return (
    <>
      {title}
      <div className="regular small">{message}</div>
      <div className="muted small">{source}</div>
    </>
  );
}

export function TimelineBar({ duty }: Props): ReactElement {
  const [ref, { width }] = useSize<HTMLDivElement>();
  const row = bandsOf(duty);
  const extent = extentOf([{ ...row, cells: [] }]);
  return (
    <div ref={ref}>
      <div className="timeline-hours">
        <HourMarks extent={extent} width={width} />
      </div>
      <div className="timeline-bar">
        <Bands row={row} extent={extent} />
      </div>
      <BandLegend />
    </div>
  );
}

export function TimelineCard({ duty }: Props): ReactElement {
  const { t, format } = useLocale();
  return (
    <Card title={t(text.timeline)}>
      <Table
        label={t(text.timeline)}
        rows={duty.timeline}
        rowKey={(_, index) => index}
        columns={[
          {
            heading: t(text.time),
            cell: ({ start, end }) => (
              <span className="times">{`${format.clock(start)}–${format.clock(end)}`}</span>
            ),
          },
          { heading: t(text.activity), cell: ({ title }) => title },
          {
            heading: t(text.where),
            cell: ({ from, to }) => (from.id === to.id ? from.name : `${from.name} → ${to.name}`),
          },
          { heading: t(text.route), cell: ({ trip }) => trip?.route },
          { heading: t(words.block), cell: ({ blockCode }) => blockCode },
          { heading: t(text.length), numeric: true, cell: ({ minutes }) => format.duration(minutes) },
        ]}
      />
    </Card>
  );
}

export function ChecksCard({ duty }: Props): ReactElement {
  const { t, format } = useLocale();
  const amount = (value: number, unit: string): string =>
    unit === "MINUTES" ? format.duration(value) : format.number(value);
  const figure = (value: number, { unit, isTimeOfDay }: Props["duty"]["checks"][number]): string =>
    isTimeOfDay ? format.clock(Math.round(value * 60)) : amount(value, unit);
  return (
    <Card title={t(text.checks)}>
      {duty.checks.length === 0 ? (
        <p className="muted">{t(text.noChecks)}</p>
      ) : (
        <Table
          label={t(text.checks)}
          rows={duty.checks.toSorted(
            (a, b) => Number(a.passed) - Number(b.passed) || Number(b.margin < 0) - Number(a.margin < 0),
          )}
          rowKey={(_, index) => index}
          columns={[
            { heading: t(text.rule), cell: (check) => <Explained {...check} /> },
            {
              heading: t(text.verdict),
              cell: ({ passed, margin }) => {
                if (passed && margin < 0) return <Badge tone="warn">{t(text.missed)}</Badge>;
                return <Badge tone={passed ? "good" : "bad"}>{t(passed ? text.passed : text.broken)}</Badge>;
              },
            },
            {
              heading: t(text.limit),
              numeric: true,
              cell: (check) => `${check.bound === "AT_MOST" ? "≤" : "≥"} ${figure(check.limit, check)}`,
            },
            { heading: t(text.actual), numeric: true, cell: (check) => figure(check.actual, check) },
            { heading: t(text.margin), numeric: true, cell: ({ margin, unit }) => amount(margin, unit) },
          ]}
        />
      )}
    </Card>
  );
}

export function PayCard({ duty }: Props): ReactElement {
  const { t, format } = useLocale();
  const { currency } = duty.schedule;
  return (
    <Card title={t(text.payLines)}>
      <Table
        label={t(text.payLines)}
        rows={duty.payLines}
        rowKey={(_, index) => index}
        columns={[
          { heading: t(words.payLine), cell: (line) => <Explained {...line} />, footer: t(words.total) },
          {
            heading: t(words.paidTime),
            numeric: true,
            cell: ({ paidMinutes }) => format.duration(paidMinutes),
            footer: format.duration(duty.paidMinutes),
          },
          Boolean(duty.money) && {
            heading: t(words.pay),
            numeric: true,
            cell: ({ money }) => format.money(money, currency),
            footer: format.money(duty.money, currency),
          },
        ]}
      />
    </Card>
  );
}
