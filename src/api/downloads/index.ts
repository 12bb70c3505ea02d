import {
  DutyDownloadResolver,
  SavingsDownloadResolver,
  ScheduleDownloadResolver,
} from "./download.resolver.js";

export const downloadResolvers = [
  DutyDownloadResolver,
  ScheduleDownloadResolver,
  SavingsDownloadResolver,
] as const;
