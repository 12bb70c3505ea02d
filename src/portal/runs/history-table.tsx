import type { ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import { useHasRole } from "../shell/viewer.js";
import { Button } from "../ui/controls.js";
import { Badge } from "../ui/layout.js";
import { type Column, Table } from "../ui/table.js";
import { originNames, text } from "./text.js";

interface Version {
  id: string;
  origin: keyof typeof originNames;
  createdAt: string;
  createdBy: string;
}

interface HistoryTableProps<Row> {
  heading: string;
  rows: readonly Row[];
  /** Those between a row's origin and its button. */
  columns: Column<Row>[];
  currentId: string | undefined;
  busy: boolean;
  onRestore(id: string): void;
}

/** A scenario's schedules or rosters, any of which a planner can make current. */
export function HistoryTable<Row extends Version>(props: HistoryTableProps<Row>): ReactElement {
  const { t, format } = useLocale();
  const planner = useHasRole("PLANNER");
  return (
    <Table<Row>
      label={t(text.history)}
      rows={props.rows}
      rowKey={({ id }) => id}
      columns={[
        {
          heading: props.heading,
          cell: ({ origin, createdBy, createdAt }) => (
            <>
              {t(originNames[origin])}
              <div className="muted small">{`${createdBy} · ${format.instant(createdAt)}`}</div>
            </>
          ),
        },
        ...props.columns,
        {
          heading: t(text.inUse),
          numeric: true,
          cell: ({ id }) =>
            id === props.currentId ? (
              <Badge tone="info">{t(text.current)}</Badge>
            ) : (
              planner && (
                <Button busy={props.busy} onClick={() => props.onRestore(id)}>
                  {t(text.restore)}
                </Button>
              )
            ),
        },
      ]}
    />
  );
}
