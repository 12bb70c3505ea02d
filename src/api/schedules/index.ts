import { DutyFieldsResolver } from "./duty-fields.resolver.js";
import { ScheduleResolver } from "./schedule.resolver.js";
import { ScheduleFieldsResolver } from "./schedule-fields.resolver.js";

export const scheduleResolvers = [ScheduleResolver, ScheduleFieldsResolver, DutyFieldsResolver] as const;
