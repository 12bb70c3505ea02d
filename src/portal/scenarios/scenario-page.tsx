import { useQuery } from "@apollo/client/react";
import type { ComponentType, ReactElement } from "react";
import { usePolling } from "../api/use-polling.js";
import { ScenarioDocument, type ScenarioFragment } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href, useRoute } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { isActive, SampleBadge } from "../ui/badges.js";
import { LinkButton } from "../ui/controls.js";
import { Page } from "../ui/layout.js";
import { Await, Empty, NotFound } from "../ui/states.js";
import { ScenarioBadges } from "./scenario-list.js";
import { text } from "./text.js";

export interface TabProps {
  scenario: ScenarioFragment;
}

export function NoSchedule({ scenario }: TabProps): ReactElement {
  const { t } = useLocale();
  return (
    <div className="card">
      <Empty title={t(text.noSchedule)}>
        <a href={href(`/scenarios/${scenario.id}`)}>{t(text.noScheduleDetail)}</a>
      </Empty>
    </div>
  );
}

export function ScenarioPage({ id, tab: Tab }: { id: string; tab: ComponentType<TabProps> }): ReactElement {
  const { t, format } = useLocale();
  const { path } = useRoute();
  const planner = useHasRole("PLANNER");
  const query = useQuery(ScenarioDocument, { variables: { id } });
  // The first tab follows the run by subscription.
  usePolling(query, path !== `/scenarios/${id}` && isActive(query.data?.scenario?.runs.nodes[0]?.status));
  const tabs = [
    { path: `/scenarios/${id}`, label: text.solve },
    { path: `/scenarios/${id}/duties`, label: words.duties },
    { path: `/scenarios/${id}/review`, label: text.review },
  ];
  return (
    <Await query={query}>
      {({ scenario }) =>
        scenario ? (
          <Page
            title={scenario.name}
            badges={
              <>
                {scenario.sample && <SampleBadge />}
                <ScenarioBadges scenario={scenario} />
              </>
            }
            lead={
              <>
                <a href={href(`/timetables/${scenario.timetable.id}`)}>{scenario.timetable.name}</a> ·{" "}
                {scenario.ruleSet.name}
                {scenario.hourlyRate &&
                  ` · ${t(text.perHour, { rate: format.money(scenario.hourlyRate, scenario.currency) })}`}
              </>
            }
            actions={
              <>
                {planner && (
                  <LinkButton
                    href={href("/scenarios/new", {
                      timetable: scenario.timetable.id,
                      rules: scenario.ruleSet.id,
                      rate: scenario.hourlyRate,
                      currency: scenario.currency,
                      dutyCost: scenario.dutyCost,
                      charges: scenario.employerChargesPercent,
                    })}
                  >
                    {t(text.otherRules)}
                  </LinkButton>
                )}
                {scenario.schedule && (
                  <LinkButton href={href("/compare", { with: id })}>{t(words.compare)}</LinkButton>
                )}
              </>
            }
          >
            <nav className="tabs" aria-label={t(text.views)}>
              {tabs.map((tab) => (
                <a key={tab.path} href={href(tab.path)} aria-current={tab.path === path ? "page" : undefined}>
                  {t(tab.label)}
                </a>
              ))}
            </nav>
            <Tab scenario={scenario} />
          </Page>
        ) : (
          <NotFound />
        )
      }
    </Await>
  );
}
