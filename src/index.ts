// The library: read a timetable, solve it, check a schedule, roster a week. It needs no database and starts no server.
export type { ImportOptions, InputFile } from "./formats/import-options.js";
export type { ImportedTimetable, ImportWarning } from "./formats/imported.js";
export { readDuties } from "./formats/read-duties.js";
export { readTimetable } from "./formats/read-timetable.js";
export { type ExportedRoster, exportRoster, type RosterFormat } from "./formats/roster/export-roster.js";
export { readRosterGrid } from "./formats/roster/read-roster-grid.js";
export { readWeek } from "./formats/roster/read-week.js";
export { readRulesFile } from "./formats/rules-file.js";
export type { TableMapping } from "./formats/table/mapping.js";
export type * from "./roster/audit-report.js";
export { auditRoster } from "./roster/audit-roster.js";
export { compareRosters, type RosterSaving } from "./roster/compare-rosters.js";
export { editRoster, type RosterEdit } from "./roster/edits.js";
export type {
  Obstacle as RosterObstacle,
  RosterListener,
  RosterOptions,
  RosterProblem,
  RosterResult,
  RosterSolution,
  UncoveredDuty,
} from "./roster/problem.js";
export { solveRoster } from "./roster/solve-roster.js";
export {
  type RosterHoliday,
  type UnrolledRoster,
  type UnrollOptions,
  unrollRoster,
} from "./roster/unroll.js";
export {
  type Roster,
  type RosterLine,
  type Week,
  type WeekDuty,
  weekOfDepot,
  weekOfSchedules,
} from "./roster/week.js";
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
export type { RosterRules } from "./rules/roster/catalogue.js";
export { lineCheckMessage, linePayMessage } from "./rules/roster/messages.js";
export type { LineCheck, LinePay, LineVerdict } from "./rules/roster/verdict.js";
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
