import type { ApolloClient } from "@apollo/client";
import type { ReactElement } from "react";
import { readAllPages, useRead } from "../api/reading.js";
import { RosterChoicesDocument, type RosterSavingsFragment } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { text as managerText } from "../manager/text.js";
import { href } from "../shell/router.js";
import { type Choice, SelectField } from "../ui/controls.js";
import { Card, Figures, Notice } from "../ui/layout.js";
import { text } from "./text.js";

export interface RosterPair {
  baselineRosterScenarioId: string | null;
  candidateRosterScenarioId: string | null;
}

async function readChoices(client: ApolloClient): Promise<Choice[]> {
  const scenarios = await readAllPages(client, RosterChoicesDocument, {}, (data) => data.rosterScenarios);
  return scenarios.flatMap(({ id, name, roster }) => (roster ? { value: id, label: name } : []));
}

/** Nothing until there are two rosters to choose from. */
export function RosterPairFields({
  pair,
  onChange,
}: {
  pair: RosterPair;
  onChange(pair: RosterPair): void;
}): ReactElement | null {
  const { t } = useLocale();
  const choices = useRead(readChoices).data ?? [];
  if (choices.length < 2) return null;
  const labels = {
    baselineRosterScenarioId: text.baselineRoster,
    candidateRosterScenarioId: text.candidateRoster,
  };
  return (
    <>
      {(Object.keys(labels) as (keyof RosterPair)[]).map((key) => (
        <SelectField
          key={key}
          label={t(labels[key])}
          value={pair[key] ?? ""}
          choices={[{ value: "", label: t(text.none) }, ...choices]}
          onChange={(id) => onChange({ ...pair, [key]: id || null })}
        />
      ))}
    </>
  );
}

export function RosterSavingsCard({ savings }: { savings: RosterSavingsFragment }): ReactElement {
  const { t, format } = useLocale();
  const { total, isSaving, reliable, comparison } = savings;
  const { baseline, candidate, warnings } = comparison;
  return (
    <Card
      title={t(isSaving ? text.savedByRosters : text.differenceByRosters)}
      lead={t(text.byRostersLead)}
      actions={
        <a href={href("/rosters/compare", { of: `${baseline.id},${candidate.id}` })}>{t(words.compare)}</a>
      }
    >
      {!reliable && <Notice tone="warn">{t(managerText.unreliable)}</Notice>}
      {warnings.map(({ message }) => (
        <Notice key={message} tone="warn">
          {message}
        </Notice>
      ))}
      <Figures
        figures={[
          Boolean(total.totalMoney) && {
            label: t(words.total),
            value: format.money(total.totalMoney, baseline.currency),
          },
          { label: t(text.drivers), value: format.number(total.drivers) },
          { label: t(words.paidTime), value: format.hours(total.paidMinutes) },
          { label: t(text.weeklyOvertime), value: format.hours(total.weeklyOvertimeMinutes) },
          { label: t(text.guarantee), value: format.hours(total.guaranteeMinutes) },
        ]}
      />
    </Card>
  );
}
