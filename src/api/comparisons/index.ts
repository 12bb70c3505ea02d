import {
  ComparisonResolver,
  ComparisonWarningResolver,
  ScheduleConditionsResolver,
} from "./comparison.resolver.js";

export const comparisonResolvers = [
  ComparisonResolver,
  ComparisonWarningResolver,
  ScheduleConditionsResolver,
] as const;
