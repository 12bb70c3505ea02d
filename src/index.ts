// The library: read a timetable, solve it, check a schedule. It needs no database and starts no server.
export type { ImportOptions, InputFile } from "./formats/import-options.js";
export type { ImportedTimetable, ImportWarning } from "./formats/imported.js";
export { readDuties } from "./formats/read-duties.js";
export { readTimetable } from "./formats/read-timetable.js";
export { readRulesFile } from "./formats/rules-file.js";
export type { TableMapping } from "./formats/table/mapping.js";
export { auditSchedule } from "./rules/audit.js";
export type {
  AuditedDuty,
  AuditTotals,
  ComplianceReport,
  DutyToAudit,
  ScheduleAudit,
} from "./rules/audit-report.js";
export { checkMessage, type Language, payLineMessage } from "./rules/messages/index.js";
export { overrideRules } from "./rules/override.js";
export { parseRules } from "./rules/parse-rules.js";
export { presetNamed, presets } from "./rules/presets/index.js";
export type { Rules } from "./rules/rule-set.js";
export type { Check, DutyVerdict, PayLine, PayRate, TimelineEvent } from "./rules/verdict.js";
export type { AssignmentOptions } from "./solver/assignment/options.js";
export type * from "./solver/problem.js";
export { solve } from "./solver/solve.js";
export { buildTimetable } from "./timetable/build-timetable.js";
export type { TimetableDraft } from "./timetable/draft.js";
export { type Fault, InputError } from "./timetable/input-error.js";
export {
  type Block,
  isDriving,
  type Place,
  type Task,
  type Timetable,
  type Trip,
  type TripKind,
} from "./timetable/timetable.js";
export { version } from "./version.js";
