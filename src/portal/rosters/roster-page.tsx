import { useQuery } from "@apollo/client/react";
import type { ComponentType, ReactElement } from "react";
import { usePolling } from "../api/use-polling.js";
import { RosterScenarioDocument, type RosterScenarioFragment } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { SampleBadge } from "../ui/badges.js";
import { Badge, Figures, Page } from "../ui/layout.js";
import { Await, Empty, NotFound } from "../ui/states.js";
import { DatesTab } from "./dates-tab.js";
import { LinesTab } from "./lines-tab.js";
import { isSolving, RosterBadges, type RosterProps } from "./parts.js";
import { RosterReviewTab } from "./review-tab.js";
import { RosterSolveTab } from "./solve-tab.js";
import { text } from "./text.js";

const TABS = { lines: text.lines, solve: text.solve, review: text.review, dates: text.dates };
export type RosterTab = keyof typeof TABS;

const VIEWS: Record<Exclude<RosterTab, "solve">, ComponentType<RosterProps>> = {
  lines: LinesTab,
  review: RosterReviewTab,
  dates: DatesTab,
};

function RosterFigures({ scenario, roster: { totals } }: RosterProps): ReactElement {
  const { t, format } = useLocale();
  return (
    <Figures
      figures={[
        {
          label: t(text.drivers),
          value: format.number(totals.driverCount),
          note: totals.spareDriverCount > 0 && t(text.ofWhichSpare, { count: totals.spareDriverCount }),
        },
        { label: t(words.paidTime), value: format.hours(totals.paidMinutes) },
        { label: t(text.dailyOvertime), value: format.hours(totals.dailyOvertimeMinutes) },
        { label: t(text.weeklyOvertime), value: format.hours(totals.weeklyOvertimeMinutes) },
        { label: t(text.guarantee), value: format.hours(totals.guaranteeMinutes) },
        Boolean(totals.totalMoney) && {
          label: t(text.weeklyCost),
          value: format.money(totals.totalMoney, scenario.currency),
        },
      ]}
    />
  );
}

function TabView({ scenario, tab }: { scenario: RosterScenarioFragment; tab: RosterTab }): ReactElement {
  const { t } = useLocale();
  const { roster } = scenario;
  if (tab === "solve") return <RosterSolveTab scenario={scenario} />;
  if (!roster) {
    return (
      <div className="card">
        <Empty title={t(text.noRoster)}>
          <a href={href(`/rosters/${scenario.id}/solve`)}>{t(text.noRosterDetail)}</a>
        </Empty>
      </div>
    );
  }
  const View = VIEWS[tab];
  return (
    <>
      <RosterFigures scenario={scenario} roster={roster} />
      <View scenario={scenario} roster={roster} />
    </>
  );
}

export function RosterPage({ id, tab }: { id: string; tab: RosterTab }): ReactElement {
  const { t } = useLocale();
  const query = useQuery(RosterScenarioDocument, { variables: { id } });
  const found = query.data?.rosterScenario;
  // The tab for solving follows the run by subscription.
  usePolling(query, tab !== "solve" && Boolean(found && isSolving(found)));
  return (
    <Await query={query}>
      {({ rosterScenario: scenario }) =>
        scenario ? (
          <Page
            title={scenario.name}
            badges={
              <>
                {scenario.sample && <SampleBadge />}
                {scenario.rotating && <Badge>{t(text.rotating)}</Badge>}
                <RosterBadges scenario={scenario} />
              </>
            }
            lead={
              <>
                <a href={href(`/weeks/${scenario.week.id}`)}>{scenario.week.name}</a> ·{" "}
                {[scenario.ruleSet.name, scenario.depot].filter(Boolean).join(" · ")}
              </>
            }
          >
            <nav className="tabs" aria-label={t(text.views)}>
              {(Object.keys(TABS) as RosterTab[]).map((each) => (
                <a
                  key={each}
                  href={href(each === "lines" ? `/rosters/${id}` : `/rosters/${id}/${each}`)}
                  aria-current={each === tab ? "page" : undefined}
                >
                  {t(TABS[each])}
                </a>
              ))}
            </nav>
            <TabView scenario={scenario} tab={tab} />
          </Page>
        ) : (
          <NotFound />
        )
      }
    </Await>
  );
}
