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
import { ChecksTable, PayTable } from "./explanation-tables.js";
import { text } from "./text.js";

type Props = { duty: NonNullable<DutyQuery["duty"]> };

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
          {
            heading: t(text.activity),
            cell: ({ title, estimated, trip }) => (
              <>
                {title} {(estimated || trip?.estimated) && <Badge>{t(words.estimate)}</Badge>}
              </>
            ),
          },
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
  const { t } = useLocale();
  return (
    <Card title={t(text.checks)}>
      {duty.checks.length === 0 ? (
        <p className="muted">{t(text.noChecks)}</p>
      ) : (
        <ChecksTable checks={duty.checks} />
      )}
    </Card>
  );
}

export function PayCard({ duty }: Props): ReactElement {
  return (
    <Card title={useLocale().t(text.payLines)}>
      <PayTable paid={duty} currency={duty.schedule.currency} />
    </Card>
  );
}
