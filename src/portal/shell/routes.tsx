import type { ReactElement } from "react";
import { DutiesTab } from "../editing/duties-tab.js";
import { KeysPage } from "../keys/keys-page.js";
import { words } from "../locale/words.js";
import { ComparePage } from "../manager/compare-page.js";
import { SavingsPage } from "../manager/savings-page.js";
import { SweepsPage } from "../manager/sweeps-page.js";
import { DutyPage } from "../reviewer/duty-page.js";
import { ReviewTab } from "../reviewer/review-tab.js";
import { CompareRostersPage } from "../rosters/compare-page.js";
import { RosterPage } from "../rosters/roster-page.js";
import { RostersPage } from "../rosters/rosters-page.js";
import { text as rosterText } from "../rosters/text.js";
import { WeekPage } from "../rosters/week-page.js";
import { SolveTab } from "../runs/solve-tab.js";
import { NewScenarioPage } from "../scenarios/new-scenario-page.js";
import { ScenarioPage } from "../scenarios/scenario-page.js";
import { ScenariosPage } from "../scenarios/scenarios-page.js";
import { SetupPage } from "../setup/setup-page.js";
import { TimetablePage } from "../timetables/timetable-page.js";
import { TimetablesPage } from "../timetables/timetables-page.js";
import { NotFound } from "../ui/states.js";
import { matchPath } from "./router.js";

export const menu = [
  { path: "/", label: words.scenarios },
  { path: "/timetables", label: words.timetables },
  { path: "/rosters", label: rosterText.rosters },
  { path: "/compare", label: words.compare },
  { path: "/savings", label: words.savings },
  { path: "/sweeps", label: words.ruleCosts },
];

/** A pattern, the menu item it belongs under, and its view. The first match wins. */
const routes: [string, string, (id: string) => ReactElement][] = [
  ["/", "/", () => <ScenariosPage />],
  ["/scenarios/new", "/", () => <NewScenarioPage />],
  ["/scenarios/:id", "/", (id) => <ScenarioPage id={id} tab={SolveTab} />],
  ["/scenarios/:id/duties", "/", (id) => <ScenarioPage id={id} tab={DutiesTab} />],
  ["/scenarios/:id/review", "/", (id) => <ScenarioPage id={id} tab={ReviewTab} />],
  ["/duties/:id", "/", (id) => <DutyPage id={id} />],
  ["/timetables", "/timetables", () => <TimetablesPage />],
  ["/timetables/new", "/timetables", () => <SetupPage />],
  ["/timetables/:id", "/timetables", (id) => <TimetablePage id={id} />],
  ["/rosters", "/rosters", () => <RostersPage />],
  ["/rosters/compare", "/rosters", () => <CompareRostersPage />],
  ["/rosters/:id", "/rosters", (id) => <RosterPage id={id} tab="lines" />],
  ["/rosters/:id/solve", "/rosters", (id) => <RosterPage id={id} tab="solve" />],
  ["/rosters/:id/review", "/rosters", (id) => <RosterPage id={id} tab="review" />],
  ["/rosters/:id/dates", "/rosters", (id) => <RosterPage id={id} tab="dates" />],
  ["/weeks/:id", "/rosters", (id) => <WeekPage id={id} />],
  ["/compare", "/compare", () => <ComparePage />],
  ["/savings", "/savings", () => <SavingsPage />],
  ["/keys", "/keys", () => <KeysPage />],
  ["/sweeps", "/sweeps", () => <SweepsPage />],
];

export function findView(path: string): { section: string | null; view: ReactElement } {
  for (const [pattern, section, view] of routes) {
    const values = matchPath(pattern, path);
    if (values) return { section, view: view(values[0]) };
  }
  return { section: null, view: <NotFound /> };
}
