import { TimetableResolver } from "./timetable.resolver.js";
import { TimetableFieldsResolver } from "./timetable-fields.resolver.js";

export const timetableResolvers = [TimetableResolver, TimetableFieldsResolver] as const;
