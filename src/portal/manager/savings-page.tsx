import type { ApolloClient } from "@apollo/client";
import { type ReactElement, useState } from "react";
import { WEEKDAYS } from "../../weekdays.js";
import { readAllPages, useRead } from "../api/reading.js";
import {
  SavingsPlansDocument,
  type SavingsPlansQuery,
  type ScenarioChoiceFragment,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { type RosterPair, RosterPairFields } from "../rosters/savings-card.js";
import { readScenarioChoices, suggestPair } from "../scenarios/choices.js";
import { setQuery, useRoute } from "../shell/router.js";
import { SampleBadge } from "../ui/badges.js";
import { Button, SelectField } from "../ui/controls.js";
import { Page } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import {
  type DayType,
  type Period,
  readDayTypes,
  readPeriod,
  readSettings,
  writePeriod,
  writeSettings,
} from "./day-types.js";
import { DayTypesForm } from "./day-types-form.js";
import { NeedTwoScenarios } from "./parts.js";
import { SavingsReport } from "./savings-report.js";
import { text } from "./text.js";

const YEARS_EITHER_SIDE = 5;
const NO_CHOICE = {
  plan: null,
  days: null,
  baseline: null,
  candidate: null,
  holidays: null,
  feed: null,
  approved: null,
  rosters: null,
};

interface Choices {
  plans: SavingsPlansQuery["savingsPlans"]["nodes"];
  scenarios: ScenarioChoiceFragment[];
}

async function readChoices(client: ApolloClient): Promise<Choices> {
  const [plans, listed] = await Promise.all([
    readAllPages(client, SavingsPlansDocument, {}, (data) => data.savingsPlans),
    readScenarioChoices(client),
  ]);
  // A plan may rest on a scenario that lists leave out, such as an archived one.
  const planned = plans.flatMap(({ dayTypes }) =>
    dayTypes.flatMap(({ baseline, candidate }) => [baseline, candidate]),
  );
  return {
    plans,
    scenarios: [...new Map([...listed, ...planned].map((scenario) => [scenario.id, scenario])).values()],
  };
}

function PeriodFields({ period }: { period: Period }): ReactElement {
  const { t, format } = useLocale();
  const set = (changes: Partial<Period>): void =>
    setQuery({ period: writePeriod({ ...period, ...changes }) });
  const months = Array.from({ length: 12 }, (_, index) => ({
    value: String(index + 1),
    label: format.date(`${writePeriod({ year: period.year, month: index + 1 })}-01`, { month: "long" }),
  }));
  const years = Array.from({ length: 2 * YEARS_EITHER_SIDE + 1 }, (_, index) =>
    String(period.year - YEARS_EITHER_SIDE + index),
  );
  return (
    <>
      <SelectField
        label={t(text.month)}
        value={String(period.month ?? "")}
        choices={[{ value: "", label: t(text.wholeYear) }, ...months]}
        onChange={(month) => set({ month: Number(month) || null })}
      />
      <SelectField
        label={t(text.year)}
        value={String(period.year)}
        choices={years.map((year) => ({ value: year, label: year }))}
        onChange={(year) => set({ year: Number(year) })}
      />
    </>
  );
}

function Savings({ plans, scenarios, onPlanSaved }: Choices & { onPlanSaved(): void }): ReactElement {
  const { t } = useLocale();
  const { query } = useRoute();
  const [editing, setEditing] = useState(false);
  const period = readPeriod(query.get("period"), new Date());

  const [baselineId, candidateId] = [query.get("baseline"), query.get("candidate")];
  const linked = baselineId && candidateId ? { baselineId, candidateId } : null;
  const pair = linked ??
    (plans.length === 0 ? suggestPair(scenarios) : null) ?? {
      baselineId: scenarios[scenarios.length - 1].id,
      candidateId: scenarios[0].id,
    };
  const unsaved = readDayTypes(query.get("days"));
  const plan =
    plans.find(({ id }) => id === query.get("plan")) ?? (unsaved || linked ? undefined : plans.at(0));
  const dayTypes: DayType[] = plan?.dayTypes.map(
    ({ name, weekdays, dates, holidays, baseline, candidate }) => ({
      name,
      weekdays,
      dates,
      holidays,
      baselineId: baseline.id,
      candidateId: candidate.id,
    }),
  ) ??
    unsaved ?? [
      { name: t(text.weekdayName), weekdays: WEEKDAYS.slice(0, 5), dates: [], holidays: false, ...pair },
    ];
  const { holidayRegion, useFeedCalendar, approvedOnly } = plan ?? readSettings(query);
  const [baselineRoster, candidateRoster] = query.get("rosters")?.split(",") ?? [
    plan?.baselineRosterScenario?.id,
    plan?.candidateRosterScenario?.id,
  ];
  const rosters = {
    baselineRosterScenarioId: baselineRoster || null,
    candidateRosterScenarioId: candidateRoster || null,
  };
  const counting = {
    ...{ dayTypes, holidayRegion: holidayRegion ?? null, useFeedCalendar, approvedOnly },
    ...(baselineRoster && candidateRoster && rosters),
  };
  const written = (pair: RosterPair): string =>
    [pair.baselineRosterScenarioId, pair.candidateRosterScenarioId].join();
  const nameOf = (id: string): string | undefined => scenarios.find((scenario) => scenario.id === id)?.name;

  if (editing) {
    return (
      <DayTypesForm
        initial={counting}
        scenarios={scenarios}
        onCancel={() => setEditing(false)}
        onDone={(edited, planId) => {
          // The day types stand in for a new plan until the list of plans has been read again.
          setQuery({
            ...NO_CHOICE,
            ...writeSettings(edited),
            plan: planId,
            rosters: baselineRoster || candidateRoster ? written(rosters) : null,
            days: JSON.stringify(edited.dayTypes),
          });
          if (planId) onPlanSaved();
          setEditing(false);
        }}
      />
    );
  }
  return (
    <>
      <div className="card">
        <div className="row bottom">
          <SelectField
            label={t(text.plan)}
            value={plan?.id ?? ""}
            choices={[
              ...(plan ? [] : [{ value: "", label: t(text.unsavedPlan) }]),
              ...plans.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            onChange={(id) => setQuery({ ...NO_CHOICE, plan: id })}
          />
          <PeriodFields period={period} />
          <Button onClick={() => setEditing(true)}>{t(text.editDayTypes)}</Button>
          <RosterPairFields pair={rosters} onChange={(pair) => setQuery({ rosters: written(pair) })} />
        </div>
        <p className="legend">
          {plan?.sample && <SampleBadge />}
          {dayTypes.map((dayType) => (
            <span key={JSON.stringify(dayType)} className="inline">
              <strong>{dayType.name}:</strong> {nameOf(dayType.baselineId)} → {nameOf(dayType.candidateId)}
            </span>
          ))}
          <span className="inline">
            {holidayRegion ? t(text.holidaysOf, { region: holidayRegion }) : t(text.noHolidays)}
          </span>
          {approvedOnly && <span className="inline">{t(text.approvedOnly)}</span>}
        </p>
      </div>
      <SavingsReport counting={counting} period={period} />
    </>
  );
}

export function SavingsPage(): ReactElement {
  const { t } = useLocale();
  const choices = useRead(readChoices);
  return (
    <Page title={t(words.savings)} lead={t(text.savingsLead)}>
      <Await query={choices}>
        {(data) =>
          data.scenarios.length < 2 ? (
            <NeedTwoScenarios />
          ) : (
            <Savings {...data} onPlanSaved={choices.refetch} />
          )
        }
      </Await>
    </Page>
  );
}
