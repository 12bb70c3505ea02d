import { useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { type Bar, BarChart } from "../charts/bar-chart.js";
import { type SavingFragment, SavingsDocument, type SavingsQuery } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Segmented } from "../ui/controls.js";
import { Card, Figures } from "../ui/layout.js";
import { Await, Empty } from "../ui/states.js";
import { type Column, Table } from "../ui/table.js";
import { type DayType, datesOf, type Period } from "./day-types.js";
import { Exports, Warnings } from "./parts.js";
import { text } from "./text.js";

interface Line {
  /** A date or a month, which sort as text. */
  key: string;
  name: string;
  short: string;
  note: string;
  saving: SavingFragment | null;
}

function Report({ savings, csv, xlsx, wholeYear }: SavingsQuery & { wholeYear: boolean }): ReactElement {
  const { t, format } = useLocale();
  const [step, setStep] = useState<"day" | "month">(wholeYear ? "month" : "day");
  const { total, currency } = savings;
  const priced = Boolean(total.money);
  const money = (amount: string | null | undefined): string => format.money(amount, currency);

  const day = (date: string, note: string, saving: SavingFragment | null): Line => ({
    key: date,
    name: format.date(date, { weekday: "short", day: "numeric", month: "short" }),
    short: format.date(date, { day: "numeric", month: "short" }),
    note,
    saving,
  });
  const lines: Line[] =
    step === "day"
      ? [
          ...savings.days.map(({ date, dayType, saving }) => day(date, dayType, saving)),
          ...savings.datesWithoutDayType.map((date) => day(date, t(text.notCounted), null)),
        ]
      : savings.months.map(({ month, dayCount, saving }) => ({
          key: month,
          name: format.date(`${month}-01`, { month: "long", year: "numeric" }),
          short: format.date(`${month}-01`, { month: "short" }),
          note: format.number(dayCount),
          saving,
        }));
  lines.sort((a, b) => (a.key < b.key ? -1 : 1));
  const bars: Bar[] = lines.map(({ name, short, saving }) => ({
    label: short,
    value: saving && (priced ? Number(saving.money) : saving.paidMinutes / 60),
    detail: saving ? `${name}: ${priced ? money(saving.money) : format.hours(saving.paidMinutes)}` : name,
  }));

  function savingColumns<Row>(of: (row: Row) => SavingFragment | null, withTotal: boolean): Column<Row>[] {
    const column = (heading: string, show: (saving: SavingFragment) => string): Column<Row> => ({
      heading,
      numeric: true,
      cell: (row) => {
        const saving = of(row);
        return saving && show(saving);
      },
      footer: withTotal && show(total),
    });
    return [
      column(t(words.duties), (saving) => format.number(saving.duties)),
      column(t(words.paidTime), (saving) => format.hours(saving.paidMinutes)),
      column(t(words.overtime), (saving) => format.hours(saving.overtimeMinutes)),
      ...(priced ? [column(t(words.pay), (saving) => money(saving.money))] : []),
    ];
  }

  if (savings.dayCount === 0) return <Empty title={t(text.noDays)} />;
  const title = t(step === "day" ? text.byDay : text.byMonth);
  const over = t(text.overDays, { count: savings.dayCount });
  return (
    <>
      <Figures
        figures={[
          priced && { label: t(text.moneySaved), value: money(total.money), note: over },
          { label: t(text.timeSaved), value: format.hours(total.paidMinutes), note: !priced && over },
          { label: t(text.overtimeSaved), value: format.hours(total.overtimeMinutes) },
          { label: t(text.dutiesSaved), value: format.number(total.duties) },
        ]}
      />
      <Warnings warnings={savings.warnings} />
      <Card
        title={title}
        actions={
          <>
            <Segmented<"day" | "month">
              label={t(text.period)}
              value={step}
              choices={[
                { value: "day", label: t(text.byDay) },
                { value: "month", label: t(text.byMonth) },
              ]}
              onChange={setStep}
            />
            <Exports csv={csv} xlsx={xlsx} />
          </>
        }
      >
        <BarChart
          caption={priced ? `${t(text.moneySaved)}${currency ? ` (${currency})` : ""}` : t(text.hoursSaved)}
          bars={bars}
          yLabel={format.compact}
        />
        <Table
          label={title}
          scroll={step === "day"}
          rows={lines}
          rowKey={({ key }) => key}
          columns={[
            {
              heading: t(step === "day" ? words.date : text.month),
              cell: ({ name }) => name,
              footer: t(words.total),
            },
            {
              heading: t(step === "day" ? text.dayType : text.days),
              cell: ({ note, saving }) => (saving ? note : <span className="muted">{note}</span>),
            },
            ...savingColumns<Line>(({ saving }) => saving, true),
          ]}
        />
      </Card>
      <div className="columns">
        <Card title={t(text.byPayLine)}>
          <Table
            label={t(text.byPayLine)}
            rows={savings.payLines}
            rowKey={({ kind }) => kind}
            columns={[
              { heading: t(words.payLine), cell: (line) => line.title, footer: t(words.total) },
              {
                heading: t(words.paidTime),
                numeric: true,
                cell: (line) => format.hours(line.paidMinutes),
                footer: format.hours(total.paidMinutes),
              },
              priced && {
                heading: t(words.pay),
                numeric: true,
                cell: (line) => money(line.money),
                footer: money(total.money),
              },
            ]}
          />
        </Card>
        <Card title={t(text.byDayType)}>
          <Table
            label={t(text.byDayType)}
            rows={savings.dayTypes}
            rowKey={(_, index) => index}
            columns={[
              { heading: t(text.dayType), cell: ({ dayType }) => dayType.name },
              { heading: t(text.days), numeric: true, cell: ({ dayCount }) => format.number(dayCount) },
              ...savingColumns<(typeof savings.dayTypes)[number]>(({ perDay }) => perDay, false),
            ]}
          />
        </Card>
      </div>
    </>
  );
}

export function SavingsReport({ dayTypes, period }: { dayTypes: DayType[]; period: Period }): ReactElement {
  const { apiLanguage } = useLocale();
  const query = useQuery(SavingsDocument, {
    variables: { input: { ...datesOf(period), dayTypes }, language: apiLanguage },
    fetchPolicy: "no-cache",
  });
  return (
    <Await query={query}>
      {(data) => <Report key={period.month} {...data} wholeYear={period.month === null} />}
    </Await>
  );
}
