import type { ReactElement } from "react";
import { type Series, StepChart } from "../charts/step-chart.js";
import type { RunEventFragment } from "../generated/graphql.js";
import { NO_VALUE } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import { words } from "../locale/words.js";
import { Figures } from "../ui/layout.js";
import { text } from "./text.js";

type Totals = Omit<NonNullable<RunEventFragment["totals"]>, "__typename">;
type Point = Pick<RunEventFragment, "elapsedSeconds" | "lowerBound" | "gap"> & { totals?: Totals | null };

export type ChartLabels = Record<"count" | "uncovered" | "overtime" | "overtimeHours", Phrase>;

interface RunChartsProps {
  events: Point[];
  totals: Totals;
  labels: ChartLabels;
  elapsedSeconds: number;
  currency: string | null | undefined;
}

export function RunCharts({
  events,
  totals,
  elapsedSeconds,
  currency,
  labels,
}: RunChartsProps): ReactElement {
  const { t, format } = useLocale();
  // A result that left more work uncovered was cheaper, and no better.
  const alike = events.filter((event) => !event.totals || event.totals.uncovered <= totals.uncovered);
  const series = (name: string, value: (event: Point) => number | null | undefined): Series => ({
    name,
    points: alike.flatMap((event) => {
      const y = value(event);
      return typeof y === "number" ? { x: event.elapsedSeconds, y } : [];
    }),
  });
  const cost = series(t(text.costMinutes), (event) => event.totals?.cost);
  const bound = { ...series(t(text.lowerBound), (event) => event.lowerBound), dashed: true };
  const duties = series(t(labels.count), (event) => event.totals?.count);
  const overtime = series(
    t(labels.overtimeHours),
    (event) => event.totals && event.totals.overtimeMinutes / 60,
  );
  const { lowerBound, gap } = events[events.length - 1];
  const gain = 1 - totals.cost / cost.points[0].y;

  const chart = (height: number, lines: Series[], leastStep?: number): ReactElement => (
    <StepChart
      series={lines}
      height={height}
      leastStep={leastStep}
      untilX={elapsedSeconds}
      xLabel={(seconds) => `${format.number(seconds, 3)} s`}
      yLabel={format.compact}
      description={lines
        .filter(({ points }) => points.length > 0)
        .map(({ name, points }) =>
          t(text.trend, {
            name,
            first: format.number(points[0].y),
            last: format.number(points[points.length - 1].y),
          }),
        )
        .join(" ")}
    />
  );

  return (
    <>
      <Figures
        figures={[
          {
            label: t(text.costMinutes),
            value: format.number(totals.cost),
            note: gain > 0 && t(text.belowFirst, { share: format.percent(gain) }),
          },
          {
            label: t(text.lowerBound),
            value: typeof lowerBound === "number" ? format.number(lowerBound) : NO_VALUE,
            note: typeof gap === "number" ? t(text.gap, { share: format.gap(gap) }) : t(text.notProven),
          },
          { label: t(labels.count), value: format.number(totals.count) },
          totals.uncovered > 0 && { label: t(labels.uncovered), value: format.number(totals.uncovered) },
          { label: t(words.paidTime), value: format.hours(totals.paidMinutes) },
          { label: t(labels.overtime), value: format.hours(totals.overtimeMinutes) },
          Boolean(totals.money) && { label: t(words.pay), value: format.money(totals.money, currency) },
        ]}
      />
      <div className="with-aside">
        {chart(300, [cost, bound])}
        <div className="stack">
          {chart(129, [duties], 1)}
          {chart(129, [overtime])}
        </div>
      </div>
    </>
  );
}
