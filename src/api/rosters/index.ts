import { RosterComparisonResolver } from "./comparison.resolver.js";
import { RosterDatesResolver } from "./dates.resolver.js";
import { RosterEditResolver } from "./edit.resolver.js";
import { RosterResolver } from "./roster.resolver.js";
import {
  RosterEventResolver,
  RosterOfRunResolver,
  RosterRunResolver,
  RosterScenarioRunsResolver,
} from "./run.resolver.js";
import { PlanRostersResolver, RosterSavingsResolver } from "./savings.resolver.js";
import { RosterScenarioResolver } from "./scenario.resolver.js";
import { RosterSignOffResolver, RosterSignOffsResolver } from "./sign-off.resolver.js";
import { RosterScenarioSweepsResolver, RosterSweepResolver } from "./sweep.resolver.js";
import { WeekDayResolver, WeekResolver } from "./week.resolver.js";

export const rosterResolvers = [
  WeekResolver,
  WeekDayResolver,
  RosterScenarioResolver,
  RosterResolver,
  RosterEditResolver,
  RosterRunResolver,
  RosterEventResolver,
  RosterScenarioRunsResolver,
  RosterOfRunResolver,
  RosterSignOffResolver,
  RosterSignOffsResolver,
  RosterComparisonResolver,
  RosterSweepResolver,
  RosterScenarioSweepsResolver,
  RosterDatesResolver,
  RosterSavingsResolver,
  PlanRostersResolver,
] as const;
