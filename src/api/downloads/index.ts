import { SavingsDownloadResolver, ScheduleDownloadResolver } from "./download.resolver.js";

export const downloadResolvers = [ScheduleDownloadResolver, SavingsDownloadResolver] as const;
