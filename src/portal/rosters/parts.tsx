import type { ApolloClient } from "@apollo/client";
import type { ReactElement } from "react";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { fetchWithKey } from "../api/files.js";
import { readAllPages } from "../api/reading.js";
import {
  RosterDriversDocument,
  RosterRuleChoicesDocument,
  type RosterScenarioFragment,
} from "../generated/graphql.js";
import type { Format } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { ApprovalBadges, ComplianceBadges, isActive, RunBadge } from "../ui/badges.js";
import { Field } from "../ui/controls.js";
import { Badge } from "../ui/layout.js";
import type { RuleChoice } from "./actions.js";
import { text } from "./text.js";

export type CurrentRoster = NonNullable<RosterScenarioFragment["roster"]>;

export interface RosterProps {
  scenario: RosterScenarioFragment;
  roster: CurrentRoster;
}

/** 2024 began on a Monday. */
export function weekdayName(format: Format, weekday: Weekday, length: "short" | "long" = "long"): string {
  return format.date(`2024-01-0${WEEKDAYS.indexOf(weekday) + 1}`, { weekday: length });
}

export function isSolving({ runs }: RosterScenarioFragment): boolean {
  return isActive(runs.nodes[0]?.status);
}

export function RosterCompliance({ totals }: Pick<CurrentRoster, "totals">): ReactElement {
  return <ComplianceBadges totals={{ ...totals, uncoveredTaskCount: totals.uncoveredDutyCount }} />;
}

export function RosterBadges({ scenario }: { scenario: RosterScenarioFragment }): ReactElement {
  const { t } = useLocale();
  const { roster } = scenario;
  const status = scenario.runs.nodes[0]?.status;
  return (
    <>
      {(isActive(status) || status === "FAILED") && <RunBadge status={status} />}
      {roster && <RosterCompliance totals={roster.totals} />}
      {roster?.latestSignOff && <ApprovalBadges signOff={roster.latestSignOff} />}
      {!roster && !isActive(status) && <Badge>{t(text.noRoster)}</Badge>}
    </>
  );
}

export async function readRuleChoices(client: ApolloClient): Promise<RuleChoice[]> {
  const { data } = await client.query({ query: RosterRuleChoicesDocument, fetchPolicy: "no-cache" });
  return [
    ...(data?.presets ?? []).map(({ name, rules }) => ({
      ...{ value: name, label: name, preset: true },
      hasRosterRules: Boolean(rules.roster),
      weeklyMinutes: rules.roster?.weeklyGuarantee?.minutes,
    })),
    ...(data?.ruleSets.nodes ?? []).map(({ id, name, version, rules }) => ({
      ...{ value: id, label: version > 1 ? `${name} (v${version})` : name, preset: false },
      hasRosterRules: Boolean(rules.roster),
      weeklyMinutes: rules.roster?.weeklyGuarantee?.minutes,
    })),
  ];
}

export function readLineDrivers(
  client: ApolloClient,
  id: string,
): Promise<{ code: string; driver?: string | null }[]> {
  return readAllPages(client, RosterDriversDocument, { id }, (data) => data.roster?.lines);
}

export function FileField(props: { hint: string; onChange(file: File | undefined): void }): ReactElement {
  return (
    <Field label={useLocale().t(text.file)} hint={props.hint} wide>
      {(control) => (
        <input
          {...control}
          type="file"
          required
          onChange={(event) => props.onChange(event.target.files?.[0])}
        />
      )}
    </Field>
  );
}

/** Gives the upload's id. */
export async function upload(file: File): Promise<string> {
  const url = `/uploads?${new URLSearchParams({ name: file.name })}`;
  return (await (await fetchWithKey(url, { method: "POST", body: file })).json()).id;
}
