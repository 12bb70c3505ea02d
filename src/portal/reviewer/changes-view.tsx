import { useQuery } from "@apollo/client/react";
import type { ReactElement, ReactNode } from "react";
import {
  BaselinesDocument,
  type BurdenFragment,
  type ChangedDutyFragment,
  ChangesDocument,
} from "../generated/graphql.js";
import { NO_VALUE, withSign } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import type { TabProps } from "../scenarios/scenario-page.js";
import { href, setQuery, useRoute } from "../shell/router.js";
import { SelectField } from "../ui/controls.js";
import { Card, Figures } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Await, Empty } from "../ui/states.js";
import { Table } from "../ui/table.js";
import { text } from "./text.js";

type Totals = BurdenFragment["totals"];
type Side = ChangedDutyFragment | null | undefined;

function TotalsCard({ before, after }: Record<"before" | "after", Totals>): ReactElement {
  const { t, format } = useLocale();
  const mean =
    (measure: "spreadMinutes" | "workMinutes" | "paidMinutes") =>
    (totals: Totals): number =>
      Math.round(totals[measure] / Math.max(1, totals.dutyCount));
  const row = (name: string, show: (value: number) => string, read: (totals: Totals) => number): string[] => {
    const change = read(after) - read(before);
    return [name, show(read(before)), show(read(after)), withSign(change, show(change))];
  };
  return (
    <Card title={t(text.burden)}>
      <Table
        label={t(text.burden)}
        rows={[
          row(t(words.duties), format.number, (totals) => totals.dutyCount),
          row(t(text.meanSpread), format.duration, mean("spreadMinutes")),
          row(t(text.meanWork), format.duration, mean("workMinutes")),
          row(t(text.meanPaid), format.duration, mean("paidMinutes")),
          row(t(words.overtime), format.hours, (totals) => totals.overtimeMinutes),
          row(t(text.splits), format.number, (totals) => totals.splits),
          row(t(words.vehicleChanges), format.number, (totals) => totals.vehicleChanges),
        ]}
        rowKey={([name]) => name}
        columns={[text.what, text.before, text.after, text.change].map((heading, index) => ({
          heading: t(heading),
          numeric: index > 0,
          cell: (cells: string[]) => cells[index],
        }))}
      />
    </Card>
  );
}

function Changes({ beforeId, afterId }: { beforeId: string; afterId: string }): ReactElement {
  const { t, format } = useLocale();
  const paging = usePaging(15, beforeId);
  const query = useQuery(ChangesDocument, {
    variables: { beforeId, afterId, ...paging.variables },
    fetchPolicy: "no-cache",
  });
  const named = (duty: Side, absent: string): ReactNode =>
    duty ? (
      <>
        <a href={href(`/duties/${duty.id}`)}>{duty.code}</a>{" "}
        <span className="times regular">{`${format.clock(duty.signOn)}–${format.clock(duty.signOff)}`}</span>
      </>
    ) : (
      <span className="muted">{absent}</span>
    );
  const change =
    (measure: "spreadMinutes" | "paidMinutes") =>
    ({ before, after }: { before?: Side; after?: Side }): string => {
      if (!before || !after) return NO_VALUE;
      const minutes = Math.round(after[measure] - before[measure]);
      return withSign(minutes, format.duration(minutes));
    };
  return (
    <Await query={query} keep>
      {({ diffSchedules: diff }) => (
        <>
          <Figures
            figures={(["unchangedCount", "changedCount", "addedCount", "removedCount"] as const).map(
              (count) => ({
                label: t(text[count]),
                value: format.number(diff[count]),
              }),
            )}
          />
          <TotalsCard before={diff.before.totals} after={diff.after.totals} />
          {diff.duties.totalCount > 0 && (
            <Card title={t(text.dutyByDuty)} lead={t(text.paired)}>
              <Table
                label={t(text.dutyByDuty)}
                rows={diff.duties.nodes}
                rowKey={({ before, after }) => `${before?.id} ${after?.id}`}
                columns={[
                  { heading: t(text.before), cell: ({ before }) => named(before, t(text.isNew)) },
                  { heading: t(text.after), cell: ({ after }) => named(after, t(text.isGone)) },
                  { heading: t(words.spread), numeric: true, cell: change("spreadMinutes") },
                  { heading: t(words.paidTime), numeric: true, cell: change("paidMinutes") },
                ]}
              />
              <Pager paging={paging} page={diff.duties} />
            </Card>
          )}
        </>
      )}
    </Await>
  );
}

/** Today's duties are an imported schedule: another scenario's, or an earlier one of this. */
export function ChangesView({ scenario, scheduleId }: TabProps & { scheduleId: string }): ReactElement {
  const { t, format } = useLocale();
  const { query: chosen } = useRoute();
  const query = useQuery(BaselinesDocument, {
    variables: { id: scenario.id, timetableId: scenario.timetable.id },
  });
  return (
    <Await query={query}>
      {({ scenario: own, scenarios }) => {
        const others = [
          ...(own?.schedules.nodes ?? [])
            .filter(({ origin }) => origin === "IMPORTED")
            .map((each) => ({
              ...each,
              label: t(text.importedOn, { when: format.instant(each.createdAt) }),
            })),
          ...scenarios.nodes.flatMap(({ name, schedule }) => (schedule ? { ...schedule, label: name } : [])),
        ].filter(({ id }) => id !== scheduleId);
        const baseline =
          others.find(({ id }) => id === chosen.get("from")) ??
          others.find(({ origin }) => origin === "IMPORTED");
        return (
          <>
            {others.length > 0 && (
              <div className="fields">
                <SelectField
                  label={t(text.comparedWith)}
                  wide
                  value={baseline?.id ?? ""}
                  choices={[
                    ...(baseline ? [] : [{ value: "", label: t(words.choose) }]),
                    ...others.map(({ id, label }) => ({ value: id, label })),
                  ]}
                  onChange={(from) => setQuery({ from })}
                />
              </div>
            )}
            {baseline ? (
              <Changes beforeId={baseline.id} afterId={scheduleId} />
            ) : (
              <div className="card">
                <Empty title={t(text.noBaseline)}>{t(text.noBaselineDetail)}</Empty>
              </div>
            )}
          </>
        );
      }}
    </Await>
  );
}
