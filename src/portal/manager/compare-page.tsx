import { useQuery } from "@apollo/client/react";
import { type ReactElement, type ReactNode, useState } from "react";
import { useRead } from "../api/reading.js";
import {
  CompareDocument,
  type CompareQuery,
  type CostedTotalsFragment,
  type CostsFragment,
  type ScenarioChoiceFragment,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import { words } from "../locale/words.js";
import { asChoices, readScenarioChoices, suggestPair } from "../scenarios/choices.js";
import { href, setQuery, useRoute } from "../shell/router.js";
import { Button, SelectField } from "../ui/controls.js";
import { Card, Notice, Page } from "../ui/layout.js";
import { Await, Empty } from "../ui/states.js";
import { Table } from "../ui/table.js";
import { amountOf, BaselineNotice, ceilingNote, DriversTable, splitText } from "./basis.js";
import { differInTerms, Exports, hasOtherCosts, NeedTwoScenarios, Warnings } from "./parts.js";
import { text } from "./text.js";

interface Measure {
  label: Phrase;
  total: Exclude<keyof CostedTotalsFragment, "__typename">;
  saved?: Exclude<keyof CostsFragment, "__typename">;
  unit: "number" | "hours" | "money";
}

const PAY: Measure = { label: words.pay, total: "money", saved: "money", unit: "money" };

const OTHER_COSTS = (["employerCharges", "dutyCosts", "totalMoney"] as const).map(
  (key): Measure => ({ label: text[key], total: key, saved: key, unit: "money" }),
);

const MEASURES: Measure[] = [
  { label: words.duties, total: "dutyCount", saved: "duties", unit: "number" },
  { label: words.paidTime, total: "paidMinutes", saved: "paidMinutes", unit: "hours" },
  { label: words.overtime, total: "overtimeMinutes", saved: "overtimeMinutes", unit: "hours" },
  { label: words.idleTime, total: "idleMinutes", saved: "idleMinutes", unit: "hours" },
  { label: words.vehicleChanges, total: "vehicleChanges", saved: "vehicleChanges", unit: "number" },
  { label: words.violations, total: "violationCount", unit: "number" },
  { label: words.uncoveredTasks, total: "uncoveredTaskCount", unit: "number" },
];

function SideBySide({ compareScenarios: comparisons, csv, xlsx }: CompareQuery): ReactElement {
  const locale = useLocale();
  const { t, format } = locale;
  const { baseline, baselineTotals, baselineSchedule, basis, isSaving } = comparisons[0];
  const costed = [baselineTotals, ...comparisons.map((each) => each.candidateTotals)].some(hasOtherCosts);
  const show = (
    { unit }: Measure,
    value: string | number | null | undefined,
    currency?: string | null,
  ): string => (unit === "money" ? format.money(value, currency) : format[unit](Number(value)));

  function change(measure: Measure, perDay: CostsFragment): ReactNode {
    const given = measure.saved && perDay[measure.saved];
    if (given === undefined || given === null) return null;
    const [saved, before] = [Number(given), Number(baselineTotals[measure.total])];
    if (saved === 0) return <div className="muted small">{t(text.same)}</div>;
    const less = measure.unit === "number" ? text.fewer : text.less;
    return (
      <div className={saved > 0 ? "small better" : "small worse"}>
        {t(saved > 0 ? less : text.more, { amount: show(measure, Math.abs(saved), baseline.currency) })}
        {before > 0 && ` (${format.percent(Math.abs(saved) / before)})`}
      </div>
    );
  }

  return (
    <>
      <Card title={t(text.perDay)} actions={<Exports csv={csv} xlsx={xlsx} />}>
        <BaselineNotice sentences={[basis]} isSaving={isSaving} />
        {comparisons.some(({ reliable }) => !reliable) && <Notice tone="warn">{t(text.unreliable)}</Notice>}
        <Warnings warnings={comparisons.flatMap(({ warnings }) => warnings)} />
        <Table
          label={t(words.compare)}
          rows={[PAY, ...(costed ? OTHER_COSTS : []), ...MEASURES]}
          rowKey={({ total }) => total}
          columns={[
            { heading: t(text.measure), cell: ({ label }) => t(label), footer: t(text.overTime) },
            {
              heading: `${t(words.baseline)}: ${baseline.name}`,
              numeric: true,
              cell: (measure) => show(measure, baselineTotals[measure.total], baseline.currency),
            },
            ...comparisons.map(({ candidate, candidateTotals, perDay }) => ({
              heading: candidate.name,
              numeric: true,
              cell: (measure: Measure) => (
                <>
                  {show(measure, candidateTotals[measure.total], candidate.currency)}
                  {change(measure, perDay)}
                </>
              ),
              footer: (
                <a href={href("/savings", { baseline: baseline.id, candidate: candidate.id })}>
                  {t(isSaving ? text.byMonthLink : text.differenceLink)}
                </a>
              ),
            })),
          ]}
        />
        {comparisons.map(({ candidate, split, ceiling, warnings }) => {
          const notes = [
            differInTerms(warnings) && splitText(locale, split, baseline.currency),
            ceiling &&
              `${t(text.ceiling)}: ${amountOf(locale, ceiling, baseline.currency)}, ${ceilingNote(locale, ceiling)}.`,
          ].filter(Boolean);
          return (
            notes.length > 0 && (
              <p key={candidate.id}>
                <strong>{candidate.name}.</strong> {notes.join(" ")}
              </p>
            )
          );
        })}
      </Card>
      <Card title={t(text.forDrivers)}>
        <DriversTable
          label={t(text.forDrivers)}
          sides={[
            { name: baseline.name, conditions: baselineSchedule.conditions },
            ...comparisons.map(({ candidate, candidateSchedule }) => ({
              name: candidate.name,
              conditions: candidateSchedule.conditions,
            })),
          ]}
        />
      </Card>
    </>
  );
}

function Comparison({
  baselineId,
  candidateIds,
}: {
  baselineId: string;
  candidateIds: string[];
}): ReactElement {
  const { apiLanguage } = useLocale();
  const query = useQuery(CompareDocument, { variables: { baselineId, candidateIds, language: apiLanguage } });
  return <Await query={query}>{(data) => <SideBySide {...data} />}</Await>;
}

function Chooser({ scenarios }: { scenarios: ScenarioChoiceFragment[] }): ReactElement {
  const { t } = useLocale();
  const { query } = useRoute();
  const [addingId, setAddingId] = useState("");
  const pair = suggestPair(scenarios, query.get("with"));
  const baselineId = query.get("baseline") ?? pair?.baselineId ?? query.get("with") ?? scenarios[0].id;
  const wanted = query.has("baseline") ? (query.get("candidates") ?? "").split(",") : [pair?.candidateId];
  const candidates = [...new Set(wanted)].flatMap(
    (id) => scenarios.find((scenario) => scenario.id === id && id !== baselineId) ?? [],
  );
  const candidateIds = candidates.map(({ id }) => id);
  const choose = (baseline: string, ids: string[]): void =>
    setQuery({ with: null, baseline, candidates: ids.join(",") });
  const others = scenarios.filter(({ id }) => id !== baselineId && !candidateIds.includes(id));
  const adding = others.find(({ id }) => id === addingId);

  return (
    <>
      <div className="card no-print">
        <div className="row bottom">
          <SelectField
            label={t(words.baseline)}
            value={baselineId}
            choices={asChoices(scenarios)}
            onChange={(id) => choose(id, candidateIds)}
          />
          <SelectField
            label={t(text.addCandidate)}
            value={adding?.id ?? ""}
            choices={[{ value: "", label: t(words.choose) }, ...asChoices(others)]}
            onChange={setAddingId}
          />
          <Button icon="plus" onClick={() => adding && choose(baselineId, [...candidateIds, adding.id])}>
            {t(words.add)}
          </Button>
        </div>
        {candidates.length > 0 && (
          <div className="row">
            <span className="muted">{t(text.candidates)}</span>
            {candidates.map(({ id, name }) => (
              <Button
                key={id}
                icon="cross"
                aria-label={t(text.removeCandidate, { name })}
                onClick={() =>
                  choose(
                    baselineId,
                    candidateIds.filter((other) => other !== id),
                  )
                }
              >
                {name}
              </Button>
            ))}
          </div>
        )}
      </div>
      {candidateIds.length > 0 ? (
        <Comparison baselineId={baselineId} candidateIds={candidateIds} />
      ) : (
        <Empty title={t(text.chooseCandidate)} />
      )}
    </>
  );
}

export function ComparePage(): ReactElement {
  const { t } = useLocale();
  const scenarios = useRead(readScenarioChoices);
  return (
    <Page title={t(words.compare)} lead={t(text.compareLead)}>
      <Await query={scenarios}>
        {(all) => (all.length < 2 ? <NeedTwoScenarios /> : <Chooser scenarios={all} />)}
      </Await>
    </Page>
  );
}
