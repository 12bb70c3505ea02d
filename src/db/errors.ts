import type { ErrorCode } from "../timetable/error-codes.js";
import { InputError } from "../timetable/input-error.js";

const UNAVAILABLE_CODES = [
  ...["ECONNREFUSED", "ECONNRESET", "EPIPE", "ETIMEDOUT", "ENOTFOUND", "EAI_AGAIN", "EHOSTUNREACH"],
  ...["CONNECTION_CLOSED", "CONNECTION_ENDED", "CONNECTION_DESTROYED", "CONNECT_TIMEOUT"],
  // PostgreSQL: shutting down, crashed, starting up, out of connections.
  ...["57P01", "57P02", "57P03", "53300"],
  // A connection that failed, as a pooler reports it too.
  ...["08000", "08001", "08003", "08006"],
  ...["P1001", "P1002", "P1008", "P1017", "P2024", "P2037"],
  ...["DatabaseNotReachable", "ConnectionClosed", "SocketTimeout", "TooManyConnections"],
];

// node-postgres gives these no code, and PgBouncer one that it uses for everything.
const UNAVAILABLE_MESSAGE =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection error|pgbouncer cannot connect|server (conn crashed|login has been failing)|query_wait_timeout|no more connections allowed)/;

/** An error and those that it wraps, in the ways of all our clients. */
function layersOf(error: unknown, depth = 0): Record<string, unknown>[] {
  if (typeof error !== "object" || error === null || depth > 5) return [];
  const layer = error as Record<string, unknown>;
  const wrapped = [layer.cause, layer.meta, layer.driverAdapterError, layer.originalError];
  return [layer, ...wrapped.flatMap((inner) => layersOf(inner, depth + 1))];
}

export function hasCode(error: unknown, codes: string[]): boolean {
  return layersOf(error).some(({ code, originalCode, kind }) =>
    [code, originalCode, kind].some((value) => codes.includes(value as string)),
  );
}

/** Whether an error means that PostgreSQL is out of reach for now. */
export function isDatabaseUnavailable(error: unknown): boolean {
  return (
    hasCode(error, UNAVAILABLE_CODES) ||
    layersOf(error).some(({ message }) => typeof message === "string" && UNAVAILABLE_MESSAGE.test(message))
  );
}

/** Something that the operator must mend before the database can be used. */
export function setupError(code: ErrorCode, message: string): InputError {
  return new InputError({ code, message });
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
