// Every code that a refusal can carry. A code that is not here is a type error, so the schema's list is complete.

const REQUESTS = {
  UNAUTHENTICATED: "The credential is missing, unknown, revoked or expired.",
  FORBIDDEN: "The caller's role is too low. `extensions.requiredRole` names the one needed.",
  BAD_REQUEST: "The HTTP request or socket message is malformed.",
  GRAPHQL_PARSE_FAILED: "The query is not GraphQL.",
  GRAPHQL_VALIDATION_FAILED: "The query does not fit the schema.",
  BAD_USER_INPUT: "A variable does not fit its type.",
  OPERATION_RESOLUTION_FAILURE: "`operationName` picks no one operation of the document.",
  PERSISTED_QUERY_NOT_SUPPORTED: "Send the query itself, not its hash.",
  LIMIT_EXCEEDED: "A size or rate is past the limit that the message names.",
  INVALID_PAGE: "`first` is negative.",
  INVALID_CURSOR: "`after` is no cursor of this list.",
  URL_TOO_LONG: "The download's arguments do not fit in a URL.",
  IDEMPOTENCY_KEY_REUSED: "The key was used with another query or other variables.",
  IDEMPOTENCY_KEY_IN_USE: "The first request with this key has not answered.",
  DATABASE_UNAVAILABLE: "The database is down. Try again shortly.",
  IDENTITY_PROVIDER_UNAVAILABLE: "The token's issuer cannot be reached. Try again shortly.",
  SHUTTING_DOWN: "The server is stopping. Subscribe again.",
  DISK_FULL: "The database's disk is full.",
  DATABASE_READ_ONLY: "The database accepts no writes.",
  INTERNAL_SERVER_ERROR: "A fault in Jornada. Its log has the details under `extensions.errorId`.",
};

const VALUES = {
  NOT_FOUND: "Nothing has this id or code.",
  IN_USE: "Something else rests on what was to be deleted.",
  CONFLICTING_INPUT: "Two fields were given that exclude each other.",
  MISSING_VALUE: "A value that is needed is absent or empty.",
  INVALID_VALUE: "A value is not one that the field takes.",
  OUT_OF_RANGE: "A number or time is outside its range.",
  TOO_LONG: "A text is too long.",
  INVALID_NAME: "A name is empty or too long.",
  INVALID_CODE: "A code is too long.",
  INVALID_TEXT: "A text holds a character that cannot be stored.",
  INVALID_NUMBER: "A text is not a number of the kind expected.",
  INVALID_TIME: "A text is not a time with one reading.",
  INVALID_DATE: "A text is not a date with one reading.",
  INVALID_POSITION: "A latitude or longitude is missing or impossible.",
  INVALID_CURRENCY: "The currency is not a known code.",
  MORE_FAULTS: "There are more faults than are listed.",
};

const FILES = {
  ONE_FILE_NEEDED: "Give either a file or an upload's id.",
  NO_SOURCE: "The timetable's file was not kept, so it cannot be read again.",
  INVALID_BASE64: "The file's content is not base64.",
  EMPTY_FILE: "The file has no content.",
  UNKNOWN_FORMAT: "The file is in no format that Jornada reads.",
  UNKNOWN_ENCODING: "No text encoding has this name.",
  MIXED_ENCODING: "The file is partly UTF-8 and partly not.",
  INVALID_ZIP: "The zip is damaged or incomplete.",
  INVALID_WORKBOOK: "The file cannot be read as a workbook.",
  INVALID_CSV: "The file cannot be read as CSV.",
  INVALID_JSON: "The file cannot be read as JSON.",
  INVALID_ROW: "A row does not have the cells that it should.",
  WRONG_COUNT: "The file announces more or fewer trips than it holds.",
  NOT_A_FEED: "This needs a GTFS feed.",
  NOT_A_TABLE: "This needs a trip table.",
  SEVERAL_FEEDS: "The zip holds more than one feed.",
  MISSING_FILE: "The feed lacks a file that it needs.",
  MISSING_COLUMN: "A table lacks a column that it needs.",
  DUPLICATE_COLUMN: "Two columns have the same meaning.",
  UNKNOWN_COLUMN: "The table has no column of this name.",
  UNKNOWN_SHEET: "The workbook has no sheet of this name.",
  FORMULA_WITHOUT_RESULT: "A cell holds a formula whose result was not saved.",
  MAPPING_NEEDED: "The table uses words whose meaning must be given.",
  TWELVE_HOUR_CLOCK: "The times seem to be on a 12-hour clock with no AM or PM.",
  UNKNOWN_ROUTE: "The feed has no such route, route type or agency.",
  NO_SERVICE: "No trips run on the date or day chosen.",
  ON_DEMAND_ONLY: "None of the date's trips has fixed times.",
  UNKNOWN_TRIP: "Today's duties name a trip that the day lacks.",
  UNKNOWN_PIECE: "A run event names a piece that the feed lacks.",
  TRIP_DRIVEN_TWICE: "Today's duties give one trip to two drivers.",
  TASK_SHARED: "Today's duties change driver inside a task.",
};

const TIMETABLES = {
  NO_TRIPS: "The timetable has no trips.",
  NO_PLACES: "The table of places has no rows.",
  EMPTY_BLOCK: "A block has no trips.",
  DUPLICATE_CODE: "Two things of one kind have the same code.",
  ENDS_BEFORE_START: "Something ends before it starts.",
  BLOCK_OVERLAP: "Two trips of one block overlap.",
  UNKNOWN_PLACE: "The timetable has no such place.",
  UNKNOWN_DEPOT: "No block is kept at this depot.",
  NO_TRAVEL_TIME: "A vehicle must move between two places, and the time is unknown.",
};

const RULES_AND_RUNS = {
  UNKNOWN_PRESET: "There is no preset of this name.",
  UNKNOWN_RULE: "A name is no part or field of a rule set.",
  INVALID_RULE: "A rule lacks a field, or has a value of the wrong type or out of range.",
  CONTRADICTORY_RULES: "Values that are sound alone make no sense together.",
  UNKNOWN_PARAMETER: "A sweep cannot vary this.",
  UNKNOWN_VARIANT: "The assignment method has no such variant.",
  RUN_IN_PROGRESS: "This must wait until the run has ended.",
  TASK_PINNED_TWICE: "Two pinned duties share a task.",
  ILLEGAL_PINNED_DUTY: "A pinned duty breaks a rule.",
};

const SCHEDULES = {
  NO_SCHEDULE: "The scenario or run has no schedule.",
  NO_DUTIES: "There are no duties to work with.",
  EMPTY_DUTY: "A duty has no tasks.",
  UNKNOWN_TASK: "The timetable has no such task.",
  REPEATED_TASK: "A duty lists a task twice.",
  REPEATED_DUTY: "Two duties have the same code.",
  DUPLICATE_DUTY: "The schedule already has a duty with this code.",
  AMBIGUOUS_TASK: "More than one duty holds the task.",
  OVERLAPPING_TASKS: "A duty's tasks overlap, which this export cannot express.",
  CONFLICT: "Someone else changed it since you looked. Read it again.",
  INVALID_EDIT: "The edit cannot be made as written.",
  NO_CHANGE: "The edits cancel out.",
  NOTHING_TO_UNDO: "There is no edit to undo.",
  RULE_BROKEN: "The edit would add a violation. `allowViolations` saves it anyway.",
  PINNED: "The change would alter a pinned duty.",
  ILLEGAL_DUTY: "A duty that is to be pinned or kept breaks a rule.",
  NOTE_REQUIRED: "This decision needs a note.",
  SELF_APPROVAL: "Under strict approvals, an author cannot approve their own work.",
  REJECTION_STANDS: "Under strict approvals, another's rejection cannot be overruled.",
};

const SAVINGS = {
  INVALID_PERIOD: "The period is incomplete, backwards or too long.",
  INVALID_DAY_TYPE: "The day types are too few or too many, or one has no days.",
  DAY_TYPE_CLASH: "Two day types claim the same day.",
  UNKNOWN_REGION: "No public holidays are known for this country or state.",
  MIXED_CURRENCIES: "The scenarios are paid in different currencies.",
  NOT_APPROVED: "Only approved schedules were to be counted, and one is not.",
};

const ROSTERS = {
  NO_ROSTER: "The week or run has no roster.",
  NO_TIMETABLE: "A day of the week has no timetable to solve.",
  DUPLICATE_WEEKDAY: "A day of the week is given twice.",
  INVALID_WEEK: "The week does not have seven days.",
  INVALID_DUTY: "A duty ends before it starts, or lacks one of its figures.",
  INVALID_HOLIDAY: "A holiday runs as no day of the week.",
  INVALID_LINE: "A line is not seven days.",
  INVALID_LINE_COUNT: "The number of lines is out of range.",
  INVALID_DAYS: "A text does not name days of the week.",
  NO_LINES: "The roster's file has no lines.",
  NEEDS_DATES: "This export needs a period.",
  UNKNOWN_LINE: "The roster has no such line.",
  UNKNOWN_DUTY: "That day has no such duty.",
  REPEATED_LINE: "Two lines have the same code.",
  REPEATED_DRIVER: "A driver has two lines.",
  REPEATED_PIN: "A duty is in two pinned lines.",
  ILLEGAL_PIN: "A pinned line breaks a rule.",
  PINS_DO_NOT_FIT: "No legal rotation that holds the pinned lines was found.",
};

/** What a client of the API can meet, each with its meaning. */
export const API_ERROR_CODES = {
  ...REQUESTS,
  ...VALUES,
  ...FILES,
  ...TIMETABLES,
  ...RULES_AND_RUNS,
  ...SCHEDULES,
  ...SAVINGS,
  ...ROSTERS,
};

/** Met only on the command line. */
type CommandErrorCode =
  | "BAD_USAGE"
  | "BAD_CONFIGURATION"
  | "CANNOT_LISTEN"
  | "CANNOT_READ"
  | "CANNOT_SOLVE"
  | "CANNOT_WRITE"
  | "DATABASE_ENCODING"
  | "DATABASE_NOT_EMPTY"
  | "DATABASE_TOO_NEW"
  | "DATA_DIR_DAMAGED"
  | "DATA_DIR_IN_USE"
  | "DATA_DIR_UNREACHABLE"
  | "DATA_DIR_UNUSABLE"
  | "FILE_EXISTS"
  | "MIGRATION_EDITED"
  | "NOTHING_TO_BACK_UP"
  | "NOT_A_BACKUP"
  | "NO_EMBEDDED_POSTGRES"
  | "NO_POSTGRES_ACCOUNT"
  | "POSTGRES_FAILED"
  | "POSTGRES_VERSION";

export type ErrorCode = keyof typeof API_ERROR_CODES | CommandErrorCode;
