import type { ReactElement } from "react";
import type { LimitsFragment } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Badge, Card } from "../ui/layout.js";
import { Table } from "../ui/table.js";
import { text } from "./text.js";

export function MixCard({
  dutyTypes,
  dutyGroups,
}: Record<"dutyTypes" | "dutyGroups", LimitsFragment[]>): ReactElement | null {
  const { t, format } = useLocale();
  const rows = [
    ...dutyTypes.map((each) => ({ ...each, sort: t(text.type) })),
    ...dutyGroups.map((each) => ({ ...each, sort: t(text.group) })),
  ];
  if (rows.length === 0) return null;
  return (
    <Card title={t(text.mix)}>
      <Table
        label={t(text.mix)}
        rows={rows}
        rowKey={({ sort, name }) => `${sort} ${name}`}
        columns={[
          {
            heading: t(words.name),
            cell: ({ name, sort, source }) => (
              <>
                {name}
                <div className="muted small">{source ? `${sort} · ${source}` : sort}</div>
              </>
            ),
          },
          {
            heading: t(text.limits),
            cell: ({ limits }) =>
              limits.map(({ passed, message }) => (
                <div key={message}>
                  <Badge tone={passed ? "good" : "bad"}>{t(passed ? text.met : text.unmet)}</Badge> {message}
                </div>
              )),
          },
          { heading: t(words.duties), numeric: true, cell: ({ count }) => format.number(count) },
          { heading: t(text.share), numeric: true, cell: ({ share }) => format.percent(share) },
        ]}
      />
    </Card>
  );
}
