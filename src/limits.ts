import { InputError } from "./timetable/input-error.js";

const MEBIBYTE = 1024 * 1024;

/** What the service refuses to go past. Each is set well above real use; docs/access.md lists them. */
export const limits = {
  /** A GraphQL request over HTTP. Larger files go to the upload route. */
  bodyBytes: 32 * MEBIBYTE,
  /** How long a request's body may stall. One that keeps coming may take any time. */
  requestIdleSeconds: 300,
  socketMessageBytes: MEBIBYTE,
  /** What a subscriber may leave unread before it is disconnected. */
  socketBacklogBytes: 4 * MEBIBYTE,
  queryTokens: 10_000,
  queryRepeats: 500,
  queryDepth: 15,
  queryCost: 1_000_000,
  pageSize: 500,
  /** For each credential, in each API process. */
  requestsPerMinute: 30_000,
  /** For each credential, in each API process. */
  subscriptions: 1_000,
  queuedRuns: 5_000,
  timeLimitSeconds: 24 * 3600,
  tasksPerTimetable: 100_000,
  linesPerRoster: 20_000,
  /** Lines times dates, in a roster that is laid over real dates. */
  driverDays: 400_000,
  dateRangeDays: 3_660,
  idempotencyKeyLength: 200,
} as const;

export type LimitName = keyof typeof limits;

/** `what` is a plural noun phrase, such as "tasks in a timetable". */
export function limitMessage(name: LimitName, what: string, limit: number, actual?: number): string {
  const found = actual === undefined ? "" : `; this would be ${actual}`;
  return `The limit ${name} allows at most ${limit} ${what}${found}.`;
}

/** Throws an InputError with the code LIMIT_EXCEEDED that names the limit. */
export function checkLimit(name: LimitName, actual: number, what: string, field?: string[]): void {
  if (actual <= limits[name]) return;
  const message = limitMessage(name, what, limits[name], actual);
  throw new InputError({ code: "LIMIT_EXCEEDED", message, field });
}
