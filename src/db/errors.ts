import { InputError } from "../timetable/input-error.js";

const UNAVAILABLE_CODES = new Set([
  ...["ECONNREFUSED", "ECONNRESET", "EPIPE", "ETIMEDOUT", "ENOTFOUND", "EAI_AGAIN", "EHOSTUNREACH"],
  ...["CONNECTION_CLOSED", "CONNECTION_ENDED", "CONNECTION_DESTROYED", "CONNECT_TIMEOUT"],
  // PostgreSQL: shutting down, crashed, starting up, out of connections.
  ...["57P01", "57P02", "57P03", "53300"],
  ...["P1001", "P1002", "P1008", "P1017", "P2024", "P2037"],
  ...["DatabaseNotReachable", "ConnectionClosed", "SocketTimeout", "TooManyConnections"],
]);

// node-postgres gives these no code.
const UNAVAILABLE_MESSAGE =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection error)/;

/** Whether an error, from any of our clients, means that PostgreSQL is out of reach for now. */
export function isDatabaseUnavailable(error: unknown, depth = 0): boolean {
  if (typeof error !== "object" || error === null || depth > 5) return false;
  const { code, originalCode, kind, message, cause, meta, driverAdapterError, originalError } =
    error as Record<string, unknown>;
  return (
    [code, originalCode, kind].some((value) => typeof value === "string" && UNAVAILABLE_CODES.has(value)) ||
    (typeof message === "string" && UNAVAILABLE_MESSAGE.test(message)) ||
    [cause, meta, driverAdapterError, originalError].some((inner) => isDatabaseUnavailable(inner, depth + 1))
  );
}

/** Something that the operator must mend before the database can be used. */
export function setupError(code: string, message: string): InputError {
  return new InputError({ code, message });
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
