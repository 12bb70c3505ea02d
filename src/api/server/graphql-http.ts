import { ApolloServer, type ApolloServerPlugin, type GraphQLResponse, HeaderMap } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import express, { type RequestHandler } from "express";
import type { FormattedExecutionResult } from "graphql";
import { limits } from "../../limits.js";
import { Role } from "../../planning/access/principal.js";
import type { ErrorCode } from "../../timetable/error-codes.js";
import { type Context, createContext } from "../context.js";
import type { Endpoint } from "./endpoint.js";
import { formatError, refusalFor } from "./errors.js";
import { principalOf, requireRole } from "./guard.js";
import { type Claim, claimIdempotencyKey } from "./idempotency.js";
import { costErrors, depthRule, screenQuery } from "./query-limits.js";
import { Refusal } from "./refusal.js";

const SOCKET_NEEDED = new Refusal(
  400,
  "BAD_REQUEST",
  "Send subscriptions over graphql-ws, at this same URL.",
);

interface HttpContext extends Context {
  /** The client takes application/json, for which a well-formed request gets 200 whatever its errors. */
  plainJson: boolean;
}

export async function graphqlOverHttp(
  endpoint: Endpoint,
): Promise<{ handlers: RequestHandler[]; close(): Promise<void> }> {
  const { schema, services, metrics, logger } = endpoint;
  const apollo = new ApolloServer<HttpContext>({
    schema,
    logger,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    // The credential is a header and never a cookie, so another site cannot borrow it.
    csrfPrevention: false,
    parseOptions: { maxTokens: limits.queryTokens },
    validationRules: [depthRule],
    formatError: (formatted, error) =>
      metrics.countError(formatError(error, logger, formatted.extensions?.code as ErrorCode)),
    plugins: [
      operationChecks(endpoint),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  const execute = expressMiddleware(apollo, {
    context: async ({ req, res }) =>
      Object.assign(createContext(services, principalOf(res)), {
        plainJson: req.accepts(["json", "application/graphql-response+json"]) === "json",
      }),
  });
  const prepare: RequestHandler = (request, response, next) => {
    // Apollo takes a missing body for a fault in our set-up, where it is one in the request.
    request.body ??= {};
    const query = request.method === "GET" ? request.query.query : request.body.query;
    if (typeof query === "string") screenQuery(query);
    response.set("Cache-Control", "no-store");
    next();
  };
  return {
    // The body is read only once the caller is known.
    handlers: [requireRole(Role.VIEWER), express.json({ limit: limits.bodyBytes }), prepare, execute],
    close: () => apollo.stop(),
  };
}

function answer(singleResult: FormattedExecutionResult, status: number, replayed = false): GraphQLResponse {
  const headers = new HeaderMap(replayed ? [["idempotency-replayed", "true"]] : []);
  return { http: { status, headers }, body: { kind: "single", singleResult } };
}

/** Query cost and idempotency, and the status codes of the GraphQL over HTTP specification. */
function operationChecks({ schema, metrics, logger }: Endpoint): ApolloServerPlugin<HttpContext> {
  return {
    async requestDidStart() {
      let claim: Claim | undefined;
      return {
        async responseForOperation({ request, document, operation, contextValue: { db, principal } }) {
          metrics.countOperation(document, request.operationName);
          const refuse = (errors: readonly unknown[], status: number): GraphQLResponse =>
            answer({ errors: errors.map((error) => metrics.countError(formatError(error, logger))) }, status);
          const errors = costErrors(schema, document, request);
          if (errors.length > 0) return refuse(errors, 400);
          if (operation?.operation === "subscription") return refuse([SOCKET_NEEDED], 400);

          const key = request.http?.headers.get("idempotency-key") ?? request.extensions?.idempotencyKey;
          if (key === undefined || operation?.operation !== "mutation") return null;
          try {
            claim = await claimIdempotencyKey(db, principal, key, request);
            return "replay" in claim ? answer(claim.replay, 200, true) : null;
          } catch (error) {
            const refusal = refusalFor(error, logger);
            return refuse([refusal], refusal.status);
          }
        },

        async willSendResponse({ response, source, contextValue }) {
          if (response.http.status === 400 && source && contextValue.plainJson) response.http.status = 200;
          if (claim && "remember" in claim && response.body.kind === "single") {
            await claim
              .remember(response.body.singleResult)
              .catch((err) => logger.warn({ err }, "An answer could not be kept for its idempotency key"));
          }
        },
      };
    },
  };
}
