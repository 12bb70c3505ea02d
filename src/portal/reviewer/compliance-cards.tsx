import type { ReactElement, ReactNode } from "react";
import type { ComplianceQuery, RuleName } from "../generated/graphql.js";
import { NO_VALUE } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { NotChecked } from "../rules/not-checked.js";
import { setQuery } from "../shell/router.js";
import { Badge, Card, Notice } from "../ui/layout.js";
import { Table } from "../ui/table.js";
import { text } from "./text.js";

type Compliance = NonNullable<ComplianceQuery["schedule"]>["compliance"];

export const NEAR_MISS_MINUTES = [5, 10, 15, 30, 60];

const SHOW = { broken: text.showViolations, near: text.showNearMisses, missed: text.showMisses };

interface RulesCardProps {
  compliance: Compliance;
  withinMinutes: number;
  onFilter(): void;
}

export function RulesCard({ compliance, withinMinutes, onFilter }: RulesCardProps): ReactElement {
  const { t, format } = useLocale();
  const { uncoveredTasks, doublyCoveredTasks } = compliance;

  function tally(
    kind: keyof typeof SHOW,
    count: number,
    { rule, title }: { rule: RuleName; title: string },
  ): ReactNode {
    if (count === 0) return <span className="muted">0</span>;
    return (
      <button
        type="button"
        className="tally"
        aria-label={t(SHOW[kind], { count, rule: title })}
        onClick={() => {
          setQuery({ broken: null, near: null, missed: null, [kind]: rule });
          onFilter();
        }}
      >
        <Badge tone={kind === "broken" ? "bad" : "warn"}>{format.number(count)}</Badge>
      </button>
    );
  }

  const tasks = (label: string, total: number, names: string[]): ReactNode =>
    total > 0 && (
      <Notice tone="warn">
        {label} ({format.number(total)}): {names.join("; ")}
        {total > names.length && "…"}
      </Notice>
    );

  return (
    <Card
      title={t(text.byRule)}
      actions={
        <select
          className="control"
          aria-label={t(text.within)}
          value={withinMinutes}
          onChange={(event) => setQuery({ within: event.target.value })}
        >
          {NEAR_MISS_MINUTES.map((count) => (
            <option key={count} value={count}>
              {t(text.withinMinutes, { count })}
            </option>
          ))}
        </select>
      }
    >
      <Table
        label={t(text.byRule)}
        rows={compliance.rules.toSorted((a, b) => b.violationCount - a.violationCount)}
        rowKey={({ rule }) => rule}
        columns={[
          {
            heading: t(text.rule),
            cell: ({ title, source }) => (
              <>
                {title}
                <div className="muted small">{source}</div>
              </>
            ),
          },
          {
            heading: t(words.violations),
            numeric: true,
            cell: (row) => tally("broken", row.violationCount, row),
          },
          compliance.rules.some((row) => row.missedWishCount > 0) && {
            heading: t(text.missedWishes),
            numeric: true,
            cell: (row) => tally("missed", row.missedWishCount, row),
          },
          {
            heading: t(text.nearMisses),
            numeric: true,
            cell: (row) => tally("near", row.nearLimitCount, row),
          },
          {
            heading: t(text.leastMargin),
            numeric: true,
            cell: ({ leastMarginMinutes: margin }) =>
              typeof margin === "number" ? format.duration(margin) : NO_VALUE,
          },
        ]}
      />
      {tasks(
        t(words.uncoveredTasks),
        uncoveredTasks.totalCount,
        uncoveredTasks.nodes.map(({ name }) => name),
      )}
      {tasks(
        t(text.doublyCovered),
        doublyCoveredTasks.totalCount,
        doublyCoveredTasks.nodes.map(({ task }) => task.name),
      )}
      <NotChecked items={compliance.notChecked} open />
    </Card>
  );
}

export function BurdenCard({
  compliance: { overtime, night, splits },
}: {
  compliance: Compliance;
}): ReactElement {
  const { t, format } = useLocale();
  return (
    <Card title={t(text.burden)}>
      <Table
        label={t(text.burden)}
        rows={[
          { ...overtime, name: t(words.overtime), show: format.duration },
          // Rules with no night window count none, which is not to say that nobody works at night.
          ...(night.dutyCount > 0 ? [{ ...night, name: t(words.nightWork), show: format.duration }] : []),
          { ...splits, name: t(text.splits), show: format.number },
        ]}
        rowKey={({ name }) => name}
        columns={[
          { heading: t(text.what), cell: ({ name }) => name },
          {
            heading: t(text.dutiesWithAny),
            numeric: true,
            cell: ({ dutyCount }) => format.number(dutyCount),
          },
          { heading: t(text.median), numeric: true, cell: ({ show, median }) => show(median) },
          { heading: t(text.p90), numeric: true, cell: ({ show, p90 }) => show(p90) },
          { heading: t(text.most), numeric: true, cell: ({ show, max }) => show(max) },
        ]}
      />
    </Card>
  );
}
