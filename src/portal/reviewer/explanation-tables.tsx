// How a duty, or a line of a roster, explains itself.
import type { ReactElement } from "react";
import type { Bound, CheckUnit } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Badge } from "../ui/layout.js";
import { Table } from "../ui/table.js";
import { text } from "./text.js";

interface Reason {
  title: string;
  message: string;
  source?: string | null;
}

interface Check extends Reason {
  passed: boolean;
  unit: CheckUnit;
  bound: Bound;
  limit: number;
  actual: number;
  margin: number;
  isTimeOfDay?: boolean;
}

interface Pay {
  paidMinutes: number;
  money?: string | null;
}

function Explained({ title, message, source }: Reason): ReactElement {
  return (
    <>
      {title}
      <div className="regular small">{message}</div>
      <div className="muted small">{source}</div>
    </>
  );
}

export function ChecksTable({ checks }: { checks: Check[] }): ReactElement {
  const { t, format } = useLocale();
  const amount = (value: number, unit: string): string =>
    unit === "MINUTES" ? format.duration(value) : format.number(value);
  const figure = (value: number, { unit, isTimeOfDay }: Check): string =>
    isTimeOfDay ? format.clock(Math.round(value * 60)) : amount(value, unit);
  return (
    <Table
      label={t(text.checks)}
      rows={checks.toSorted(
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
  );
}

export function PayTable({
  paid,
  currency,
}: {
  paid: Pay & { payLines: (Pay & Reason)[] };
  currency?: string | null;
}): ReactElement {
  const { t, format } = useLocale();
  return (
    <Table
      label={t(text.payLines)}
      rows={paid.payLines}
      rowKey={(_, index) => index}
      columns={[
        { heading: t(words.payLine), cell: (line) => <Explained {...line} />, footer: t(words.total) },
        {
          heading: t(words.paidTime),
          numeric: true,
          cell: ({ paidMinutes }) => format.duration(paidMinutes),
          footer: format.duration(paid.paidMinutes),
        },
        Boolean(paid.money) && {
          heading: t(words.pay),
          numeric: true,
          cell: ({ money }) => format.money(money, currency),
          footer: format.money(paid.money, currency),
        },
      ]}
    />
  );
}
