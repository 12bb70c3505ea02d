import { GraphQLError } from "graphql";
import { type LimitName, limitMessage } from "../../limits.js";
import type { ErrorCode } from "../../timetable/error-codes.js";

/** A request turned away, with a message meant for the client. It serves GraphQL and plain routes alike. */
export class Refusal extends GraphQLError {
  constructor(
    readonly status: number,
    readonly code: ErrorCode,
    message: string,
    details: Record<string, unknown> = {},
  ) {
    super(message, { extensions: { code, ...details } });
  }
}

export function pastLimit(
  status: number,
  name: LimitName,
  what: string,
  limit: number,
  actual?: number,
): Refusal {
  return new Refusal(status, "LIMIT_EXCEEDED", limitMessage(name, what, limit, actual), { limit: name });
}

export function unauthenticated(message: string): Refusal {
  return new Refusal(401, "UNAUTHENTICATED", message);
}
