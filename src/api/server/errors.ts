import { randomUUID } from "node:crypto";
import type { ErrorRequestHandler } from "express";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import type { Logger } from "pino";
import { isDatabaseUnavailable } from "../../db/errors.js";
import { storageFaultOf } from "../../db/storage.js";
import { limits } from "../../limits.js";
import type { ErrorCode } from "../../timetable/error-codes.js";
import { InputError } from "../../timetable/input-error.js";
import { pastLimit, Refusal } from "./refusal.js";

/** Turns anything thrown into what a client may see. Whatever is unexpected is logged and shown as an id. */
export function refusalFor(error: unknown, logger: Logger): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof InputError) {
    const [{ code, field }] = error.faults;
    return new Refusal(code === "NOT_FOUND" ? 404 : 400, code, error.message, field && { field });
  }
  const fault = storageFaultOf(error);
  if (fault) {
    logger.error({ err: error }, `A request failed, because ${fault.cause}`);
    return new Refusal(
      503,
      fault.code,
      `The request failed, because ${fault.cause}. Tell whoever runs the server.`,
    );
  }
  if (isDatabaseUnavailable(error)) {
    const message = "The database is not available; try again shortly.";
    return new Refusal(503, "DATABASE_UNAVAILABLE", message, { retryAfterSeconds: 2 });
  }
  const errorId = randomUUID();
  logger.error({ errorId, err: error }, "Internal error");
  const message = `Something went wrong on the server. Its log has the details under ${errorId}.`;
  return new Refusal(500, "INTERNAL_SERVER_ERROR", message, { errorId });
}

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}

/** `code` is for faults in the request itself, to which graphql-js gives none. */
export function formatError(
  error: unknown,
  logger: Logger,
  code: ErrorCode = "BAD_USER_INPUT",
): GraphQLFormattedError {
  const cause = rootCause(error);
  if (!(error instanceof GraphQLError)) return refusalFor(cause, logger).toJSON();
  const shown = error.toJSON();
  if (cause instanceof Refusal) return { ...shown, extensions: cause.extensions };
  if (/^Syntax Error: Document contains more tha\w \d+ tokens/.test(error.message)) {
    return pastLimit(400, "queryTokens", "tokens in a query", limits.queryTokens).toJSON();
  }
  const inRequest = error.path === undefined && (cause instanceof GraphQLError || error.nodes !== undefined);
  if (inRequest || (cause instanceof GraphQLError && cause.extensions.code)) {
    const { http: _, ...extensions } = error.extensions;
    return { ...shown, extensions: { code, ...extensions } };
  }
  return { ...shown, ...refusalFor(cause, logger).toJSON() };
}

/** The errors that Express and its body parser raise for a malformed request. */
function malformedRequest(error: unknown): Refusal | undefined {
  const { status, type, message } = (error ?? {}) as { status?: number; type?: string; message?: string };
  if (error instanceof Refusal || status === undefined || status < 400 || status > 499) return undefined;
  if (type === "entity.too.large") return pastLimit(413, "bodyBytes", "bytes in a request", limits.bodyBytes);
  return new Refusal(status, "BAD_REQUEST", `The request cannot be read: ${message}`);
}

/** Gives every route's failures the shape of a GraphQL answer, so that clients need one handler. */
export function routeErrorHandler(logger: Logger): ErrorRequestHandler {
  return (error, request, response, _next) => {
    if (request.socket.destroyed) return;
    const refusal = malformedRequest(error) ?? refusalFor(error, logger);
    if (response.headersSent) {
      // A download cut short must not look complete.
      response.destroy();
      return;
    }
    response.removeHeader("Content-Disposition");
    if (refusal.status === 401) response.set("WWW-Authenticate", "Bearer");
    const { retryAfterSeconds } = refusal.extensions;
    if (retryAfterSeconds) response.set("Retry-After", String(retryAfterSeconds));
    response
      .status(refusal.status)
      .type("json")
      .json({ errors: [refusal] });
  };
}
