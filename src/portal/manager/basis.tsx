// What a saving rests on: its baseline, the rules' part in it, its bound, and what it means for drivers.
import type { ReactElement } from "react";
import type { CeilingFragment, ConditionsFragment, SplitFragment } from "../generated/graphql.js";
import { withSign } from "../locale/format.js";
import { type Locale, useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Notice } from "../ui/layout.js";
import { Table } from "../ui/table.js";
import { conditionTitles, text } from "./text.js";

type Currency = string | null | undefined;

/** Money where there is any, and else paid time. */
export function amountOf(
  { format }: Locale,
  { totalMoney, paidMinutes }: { totalMoney?: string | null; paidMinutes?: number | null },
  currency: Currency,
): string {
  return totalMoney ? format.money(totalMoney, currency) : format.hours(paidMinutes ?? 0);
}

export function BaselineNotice({
  sentences,
  isSaving,
}: {
  sentences: string[];
  isSaving: boolean;
}): ReactElement {
  const said = [...new Set(sentences)].join(" ");
  return isSaving ? <p className="muted">{said}</p> : <Notice tone="warn">{said}</Notice>;
}

export function splitText(locale: Locale, split: SplitFragment, currency: Currency): string {
  const { bySchedule, byRules, violationCount } = split;
  const { t } = locale;
  const parts = {
    schedule: amountOf(locale, bySchedule, currency),
    rules: amountOf(locale, byRules, currency),
  };
  return `${t(text.split, parts)}${violationCount > 0 ? ` ${t(text.needsNewRules)}` : ""}`;
}

export function ceilingNote({ t }: Locale, { givenPreferences }: CeilingFragment): string {
  return t(givenPreferences ? text.ceilingGivenPreferences : text.ceilingProven);
}

/** The first side is the baseline, which the others are held against. */
export function DriversTable({
  label,
  sides,
}: {
  label: string;
  sides: { name: string; conditions: ConditionsFragment }[];
}): ReactElement {
  const { t, format } = useLocale();
  type Measure = keyof typeof conditionTitles;
  const valueIn = ({ conditions }: (typeof sides)[number], measure: Measure): number =>
    Math.round(conditions[measure]);
  const show = (measure: Measure, value: number): string =>
    measure.endsWith("Count") ? format.number(value) : format.duration(value);
  return (
    <Table
      label={label}
      rows={Object.keys(conditionTitles) as Measure[]}
      rowKey={(measure) => measure}
      columns={[
        { heading: t(text.measure), cell: (measure) => t(conditionTitles[measure]) },
        ...sides.map((side, index) => ({
          heading: index === 0 ? `${t(words.baseline)}: ${side.name}` : side.name,
          numeric: true,
          cell: (measure: Measure) => {
            const change = valueIn(side, measure) - valueIn(sides[0], measure);
            return (
              <>
                {show(measure, valueIn(side, measure))}
                {change !== 0 && (
                  <span className="muted small"> ({withSign(change, show(measure, change))})</span>
                )}
              </>
            );
          },
        })),
      ]}
    />
  );
}
