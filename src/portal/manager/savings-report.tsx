import { useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { type Bar, BarChart } from "../charts/bar-chart.js";
import { type CostsFragment, SavingsDocument, type SavingsQuery } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { RosterSavingsCard } from "../rosters/savings-card.js";
import { Segmented } from "../ui/controls.js";
import { Card, Figures, Notice } from "../ui/layout.js";
import { Await, Empty } from "../ui/states.js";
import { type Column, Table } from "../ui/table.js";
import { amountOf, BaselineNotice, ceilingNote, DriversTable, splitText } from "./basis.js";
import { type Counting, datesOf, type Period } from "./day-types.js";
import { differInTerms, Exports, hasOtherCosts, Warnings } from "./parts.js";
import { text } from "./text.js";

interface Line {
  /** A date or a month, which sort as text. */
  key: string;
  name: string;
  short: string;
  note: string;
  saving: CostsFragment | null;
}

const AS_SAVING = {
  money: text.moneySaved,
  time: text.timeSaved,
  hours: text.hoursSaved,
  overtime: text.overtimeSaved,
  duties: text.dutiesSaved,
};

const AS_DIFFERENCE: typeof AS_SAVING = {
  money: text.moneyDifference,
  time: text.timeDifference,
  hours: text.hoursDifference,
  overtime: text.overtimeDifference,
  duties: text.dutiesDifference,
};

function Report({ savings, csv, xlsx, wholeYear }: SavingsQuery & { wholeYear: boolean }): ReactElement {
  const locale = useLocale();
  const { t, format } = locale;
  const [step, setStep] = useState<"day" | "month">(wholeYear ? "month" : "day");
  const { total, currency, ceiling, percent, isSaving } = savings;
  const titles = isSaving ? AS_SAVING : AS_DIFFERENCE;
  const counted = savings.dayTypes.filter(({ dayCount }) => dayCount > 0);
  const costed = hasOtherCosts(total);
  const priced = Boolean(total.money);
  const money = (amount: string | null | undefined): string => format.money(amount, currency);

  const day = (
    { date, holiday }: { date: string; holiday?: string | null },
    note: string,
    saving: CostsFragment | null,
  ): Line => ({
    key: date,
    name: format.date(date, { weekday: "short", day: "numeric", month: "short" }),
    short: format.date(date, { day: "numeric", month: "short" }),
    note: holiday ? `${note} (${holiday})` : note,
    saving,
  });
  const whyUncounted = (reason: string): string =>
    t(
      reason === "NO_SERVICE"
        ? text.noService
        : reason === "OTHER_SERVICE"
          ? text.otherService
          : text.notCounted,
    );
  const lines: Line[] =
    step === "day"
      ? [
          ...savings.days.map((each) => day(each, each.dayType, each.saving)),
          ...savings.uncountedDays.map((each) => day(each, whyUncounted(each.reason), null)),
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
    value: saving && (priced ? Number(saving.totalMoney) : saving.paidMinutes / 60),
    detail: saving ? `${name}: ${amountOf(locale, saving, currency)}` : name,
  }));

  function savingColumns<Row>(of: (row: Row) => CostsFragment | null, withTotal: boolean): Column<Row>[] {
    const column = (heading: string, show: (saving: CostsFragment) => string): Column<Row> => ({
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
      ...(costed ? [column(t(text.totalMoney), (saving) => money(saving.totalMoney))] : []),
    ];
  }

  if (savings.dayCount === 0)
    return (
      <>
        <Warnings warnings={savings.warnings} />
        <Empty title={t(text.noDays)} />
      </>
    );
  const title = t(step === "day" ? text.byDay : text.byMonth);
  const days = t(text.overDays, { count: savings.dayCount });
  const over =
    typeof percent === "number" ? t(text.ofBaseline, { percent: format.percent(percent / 100), days }) : days;
  const baselineTotal = priced ? savings.baselineTotal : { paidMinutes: savings.baselineTotal.paidMinutes };
  return (
    <>
      {savings.rosters && <RosterSavingsCard savings={savings.rosters} />}
      <BaselineNotice sentences={counted.map(({ comparison }) => comparison.basis)} isSaving={isSaving} />
      {!savings.reliable && <Notice tone="warn">{t(text.unreliable)}</Notice>}
      <Figures
        figures={[
          priced && { label: t(titles.money), value: money(total.totalMoney), note: over },
          { label: t(titles.time), value: format.hours(total.paidMinutes), note: !priced && over },
          { label: t(titles.overtime), value: format.hours(total.overtimeMinutes) },
          { label: t(titles.duties), value: format.number(total.duties) },
          { label: t(text.baselineTotal), value: amountOf(locale, baselineTotal, currency) },
          ceiling
            ? {
                label: t(text.ceiling),
                value: amountOf(locale, ceiling, currency),
                note: ceilingNote(locale, ceiling),
              }
            : null,
        ]}
      />
      {differInTerms(savings.warnings) && <Notice>{splitText(locale, savings.split, currency)}</Notice>}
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
          caption={priced ? `${t(titles.money)}${currency ? ` (${currency})` : ""}` : t(titles.hours)}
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
            rows={[
              ...savings.payLines,
              ...(costed ? (["employerCharges", "dutyCosts"] as const) : []).map((kind) => ({
                kind,
                title: t(text[kind]),
                paidMinutes: null,
                money: total[kind],
              })),
            ]}
            rowKey={({ kind }) => kind}
            columns={[
              { heading: t(words.payLine), cell: (line) => line.title, footer: t(words.total) },
              {
                heading: t(words.paidTime),
                numeric: true,
                cell: (line) => line.paidMinutes !== null && format.hours(line.paidMinutes),
                footer: format.hours(total.paidMinutes),
              },
              priced && {
                heading: t(costed ? text.totalMoney : words.pay),
                numeric: true,
                cell: (line) => money(line.money),
                footer: money(total.totalMoney),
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
      {counted.map(
        ({ dayType, comparison: { baseline, candidate, baselineSchedule, candidateSchedule } }) =>
          baseline.id !== candidate.id && (
            <Card
              key={`${dayType.name} ${baseline.id} ${candidate.id}`}
              title={`${t(text.forDrivers)}: ${dayType.name}`}
            >
              <DriversTable
                label={`${t(text.forDrivers)}: ${dayType.name}`}
                sides={[
                  { name: baseline.name, conditions: baselineSchedule.conditions },
                  { name: candidate.name, conditions: candidateSchedule.conditions },
                ]}
              />
            </Card>
          ),
      )}
    </>
  );
}

export function SavingsReport({ counting, period }: { counting: Counting; period: Period }): ReactElement {
  const { apiLanguage } = useLocale();
  const query = useQuery(SavingsDocument, {
    variables: { input: { ...datesOf(period), ...counting }, language: apiLanguage },
    fetchPolicy: "no-cache",
  });
  return (
    <Await query={query}>
      {(data) => <Report key={period.month} {...data} wholeYear={period.month === null} />}
    </Await>
  );
}
