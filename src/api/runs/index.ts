import { RunResolver } from "./run.resolver.js";
import {
  RunEventResolver,
  RunFieldsResolver,
  ScenarioRunsResolver,
  ScheduleRunResolver,
  UncoveredTaskResolver,
} from "./run-fields.resolver.js";

export const runResolvers = [
  RunResolver,
  RunFieldsResolver,
  RunEventResolver,
  ScenarioRunsResolver,
  ScheduleRunResolver,
  UncoveredTaskResolver,
] as const;
