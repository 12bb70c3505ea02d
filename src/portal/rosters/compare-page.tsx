import type { ApolloClient } from "@apollo/client";
import { type ReactElement, useEffect, useMemo } from "react";
import { useRead } from "../api/reading.js";
import { BarChart } from "../charts/bar-chart.js";
import {
  CompareRostersDocument,
  type CompareRostersQuery,
  type Language,
  type RosterSavingFragment,
  RosterScenarioDocument,
  type RosterScenarioFragment,
  type RosterTotalsFragment,
} from "../generated/graphql.js";
import { NO_VALUE, withSign } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import { words } from "../locale/words.js";
import { text as scenarioText } from "../scenarios/text.js";
import { href, setQuery, useRoute } from "../shell/router.js";
import { SelectField } from "../ui/controls.js";
import { Card, Notice, Page } from "../ui/layout.js";
import { Await, NotFound } from "../ui/states.js";
import { type Column, Table } from "../ui/table.js";
import { isSolving, RosterBadges } from "./parts.js";
import { text } from "./text.js";

const POLL_MILLISECONDS = 1500;

interface Compared {
  scenarios: RosterScenarioFragment[];
  baseline: RosterScenarioFragment | undefined;
  comparisons: CompareRostersQuery["compareRosters"];
}

/** `key` is JSON: the ids, the baseline's, and the language. Those still being solved are left out of the sums. */
async function readComparison(client: ApolloClient, key: string): Promise<Compared> {
  const [ids, baselineId, language] = JSON.parse(key) as [string[], string | null, Language];
  const fetchPolicy = "no-cache";
  const answers = await Promise.all(
    ids.map((id) => client.query({ query: RosterScenarioDocument, variables: { id }, fetchPolicy })),
  );
  const scenarios = answers.flatMap(({ data }) => data?.rosterScenario ?? []);
  const baseline = scenarios.find(({ id }) => id === baselineId) ?? scenarios[0];
  const candidateIds = scenarios.filter((each) => each.roster && each !== baseline).map(({ id }) => id);
  if (!baseline?.roster) return { scenarios, baseline, comparisons: [] };
  const variables = { baselineId: baseline.id, candidateIds, language };
  const { data } = await client.query({ query: CompareRostersDocument, variables, fetchPolicy });
  return { scenarios, baseline, comparisons: data?.compareRosters ?? [] };
}

function ComparisonTable({ scenarios, comparisons }: Compared): ReactElement {
  const { t, format } = useLocale();
  const figure = (
    heading: Phrase,
    total: keyof RosterTotalsFragment,
    saved: keyof RosterSavingFragment,
    write: (value: number, currency: string | null | undefined) => string,
  ): Column<RosterScenarioFragment> => ({
    heading: t(heading),
    numeric: true,
    cell: ({ id, roster, currency }) => {
      const value = roster?.totals[total];
      const saving = comparisons.find(({ candidate }) => candidate.id === id)?.perWeek[saved];
      const change = -Number(saving ?? 0);
      return (
        <>
          {value == null ? NO_VALUE : write(Number(value), currency)}
          {change !== 0 && (
            <div className={change > 0 ? "small worse" : "small better"}>
              {withSign(change, write(change, currency))}
            </div>
          )}
        </>
      );
    },
  });
  return (
    <Table
      label={t(text.comparison)}
      rows={scenarios}
      rowKey={({ id }) => id}
      columns={[
        {
          heading: t(text.roster),
          cell: (scenario) => (
            <>
              <a href={href(`/rosters/${scenario.id}`)}>{scenario.name}</a>
              <div className="row">
                <RosterBadges scenario={scenario} />
                {scenario.hourlyRate && (
                  <span className="muted small">
                    {t(scenarioText.perHour, { rate: format.money(scenario.hourlyRate, scenario.currency) })}
                  </span>
                )}
              </div>
            </>
          ),
        },
        figure(text.drivers, "driverCount", "drivers", (count) => format.number(count)),
        figure(words.paidTime, "paidMinutes", "paidMinutes", format.hours),
        figure(text.dailyOvertime, "dailyOvertimeMinutes", "dailyOvertimeMinutes", format.hours),
        figure(text.weeklyOvertime, "weeklyOvertimeMinutes", "weeklyOvertimeMinutes", format.hours),
        figure(text.guarantee, "guaranteeMinutes", "guaranteeMinutes", format.hours),
        figure(text.weeklyCost, "totalMoney", "totalMoney", format.money),
      ]}
    />
  );
}

function Charts({ scenarios }: Compared): ReactElement {
  const { t, format } = useLocale();
  const chart = (caption: Phrase, figureOf: (totals: RosterTotalsFragment) => number): ReactElement => (
    <BarChart
      caption={t(caption)}
      yLabel={format.compact}
      bars={scenarios.map(({ name, roster }) => ({
        // The names of rosters made together differ at their ends.
        label:
          name
            .split(/: | = /)
            .at(-1)
            ?.replace(/\)$/, "") ?? name,
        value: roster ? figureOf(roster.totals) : null,
        detail: name,
      }))}
    />
  );
  const inMoney = scenarios.every(
    ({ roster, currency }) => currency === scenarios[0].currency && (!roster || roster.totals.totalMoney),
  );
  return (
    <div className="columns">
      {chart(text.drivers, (totals) => totals.driverCount)}
      {inMoney
        ? chart(text.weeklyCost, (totals) => Number(totals.totalMoney))
        : chart(words.paidTime, (totals) => totals.paidMinutes / 60)}
    </div>
  );
}

export function CompareRostersPage(): ReactElement {
  const { t, apiLanguage } = useLocale();
  const { query: address } = useRoute();
  const key = useMemo(
    () => JSON.stringify([[...new Set(address.get("of")?.split(","))], address.get("baseline"), apiLanguage]),
    [address, apiLanguage],
  );
  const query = useRead(readComparison, key);
  const { data, refetch } = query;
  // biome-ignore lint/correctness/useExhaustiveDependencies: each new answer is a reason to ask again
  useEffect(() => {
    if (!data?.scenarios.some(isSolving)) return;
    const timer = setTimeout(refetch, POLL_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [data]);
  return (
    <Await query={query} keep>
      {(compared) =>
        compared.baseline ? (
          <Page title={t(text.comparison)} back={{ href: href("/rosters"), label: t(text.rosters) }}>
            <Card
              title={t(text.drivers)}
              lead={t(text.comparisonLead)}
              actions={
                <SelectField
                  label={t(words.baseline)}
                  value={compared.baseline.id}
                  choices={compared.scenarios.map(({ id, name }) => ({ value: id, label: name }))}
                  onChange={(baseline) => setQuery({ baseline })}
                />
              }
            >
              {[
                ...new Set(
                  compared.comparisons.flatMap(({ warnings }) => warnings.map((each) => each.message)),
                ),
              ].map((message) => (
                <Notice key={message} tone="warn">
                  {message}
                </Notice>
              ))}
              <ComparisonTable {...compared} />
              {compared.scenarios.some(({ roster }) => roster) && <Charts {...compared} />}
            </Card>
          </Page>
        ) : (
          <NotFound />
        )
      }
    </Await>
  );
}
