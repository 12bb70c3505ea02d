import {
  createSourceEventStream,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  execute,
  GraphQLError,
  type GraphQLFormattedError,
  getOperationAST,
  parse,
  specifiedRules,
  validate,
} from "graphql";
import type { SubscribePayload } from "graphql-ws";
import { limits } from "../../limits.js";
import type { Principal } from "../../planning/access/principal.js";
import type { ErrorCode } from "../../timetable/error-codes.js";
import { createContext } from "../context.js";
import type { Endpoint } from "./endpoint.js";
import { formatError } from "./errors.js";
import { claimIdempotencyKey } from "./idempotency.js";
import { costErrors, depthRule, screenQuery } from "./query-limits.js";
import { pastLimit } from "./refusal.js";

type Results = AsyncIterableIterator<ExecutionResult>;

/** Operations that arrive over a socket, held to the same checks as those over HTTP. */
export class SocketOperations {
  private readonly openByPrincipal = new Map<string, number>();
  /** For each event, the executions under way, by what was asked. */
  private readonly executing = new WeakMap<object, Map<string, Promise<ExecutionResult>>>();

  constructor(
    private readonly endpoint: Endpoint,
    private readonly maxSubscriptions: number,
  ) {}

  /** The error as clients may see it. */
  shown(error: unknown, code?: ErrorCode): GraphQLError {
    const { metrics, logger } = this.endpoint;
    return asSent(metrics.countError(formatError(error, logger, code)));
  }

  /** Parses and validates. Returns the errors if the operation must not run. */
  check(payload: SubscribePayload): DocumentNode | GraphQLError[] {
    const { schema, metrics } = this.endpoint;
    let document: DocumentNode;
    try {
      screenQuery(payload.query);
      document = parse(payload.query, { maxTokens: limits.queryTokens });
    } catch (error) {
      return [this.shown(error, "GRAPHQL_PARSE_FAILED")];
    }
    const invalid = validate(schema, document, [...specifiedRules, depthRule]);
    if (invalid.length > 0) return invalid.map((error) => this.shown(error, "GRAPHQL_VALIDATION_FAILED"));
    metrics.countOperation(document, payload.operationName);
    const costly = costErrors(schema, document, payload);
    return costly.length > 0 ? costly.map((error) => this.shown(error)) : document;
  }

  async run(
    principal: Principal,
    document: DocumentNode,
    payload: SubscribePayload,
  ): Promise<ExecutionResult | Results> {
    const { schema, services, logger } = this.endpoint;
    const args = {
      schema,
      document,
      operationName: payload.operationName,
      variableValues: payload.variables,
    };
    const type = getOperationAST(document, payload.operationName)?.operation;
    const key = payload.extensions?.idempotencyKey;
    try {
      if (type === "subscription") return await this.subscribe(principal, args, payload.query);
      if (type !== "mutation" || key === undefined) return await this.execute(principal, args);
      const claim = await claimIdempotencyKey(services.db, principal, key, payload);
      if ("replay" in claim) {
        const errors = claim.replay.errors?.map(asSent);
        return { data: claim.replay.data, errors };
      }
      const result = await this.execute(principal, args);
      await claim
        .remember({ data: result.data, errors: result.errors?.map((error) => error.toJSON()) })
        .catch((err) => logger.warn({ err }, "An answer could not be kept for its idempotency key"));
      return result;
    } catch (error) {
      return { errors: [this.shown(error)] };
    }
  }

  /** Every execution, and so every event, gets new loaders: old ones would serve stale rows and only grow. */
  private async execute(principal: Principal, args: ExecutionArgs): Promise<ExecutionResult> {
    const result = await execute({ ...args, contextValue: createContext(this.endpoint.services, principal) });
    return result.errors ? { ...result, errors: result.errors.map((error) => this.shown(error)) } : result;
  }

  /** Subscribers who ask the same of one event at the same moment share one execution. */
  private executeEvent(
    principal: Principal,
    args: ExecutionArgs,
    asked: string,
    event: object,
  ): Promise<ExecutionResult> {
    const underWay = this.executing.get(event) ?? new Map<string, Promise<ExecutionResult>>();
    this.executing.set(event, underWay);
    const result =
      underWay.get(asked) ??
      this.execute(principal, { ...args, rootValue: event }).finally(() => underWay.delete(asked));
    underWay.set(asked, result);
    return result;
  }

  private async subscribe(
    principal: Principal,
    args: ExecutionArgs,
    query: string,
  ): Promise<ExecutionResult | Results> {
    const release = this.reserve(principal);
    const contextValue = createContext(this.endpoint.services, principal);
    const source = await createSourceEventStream({ ...args, contextValue });
    if (!(Symbol.asyncIterator in source)) {
      release();
      return { errors: source.errors?.map((error) => this.shown(error)) };
    }
    const events = source[Symbol.asyncIterator]();
    // An event's fields depend on the caller's role at most.
    const asked = JSON.stringify([principal.role, query, args.operationName, args.variableValues]);
    // Not a generator, whose `return` would wait for the next event before letting go.
    const results: Results = {
      [Symbol.asyncIterator]: () => results,
      next: async () => {
        const event = await events.next().catch((error: unknown) => {
          release();
          throw this.shown(error);
        });
        if (!event.done)
          return { value: await this.executeEvent(principal, args, asked, event.value as object) };
        release();
        return { done: true, value: undefined };
      },
      return: async () => {
        release();
        await events.return?.();
        return { done: true, value: undefined };
      },
    };
    return results;
  }

  /** Takes one of the principal's subscriptions, and returns what gives it back, once. */
  private reserve({ id }: Principal): () => void {
    const change = (by: number): void => {
      const open = (this.openByPrincipal.get(id) ?? 0) + by;
      if (open === 0) this.openByPrincipal.delete(id);
      else this.openByPrincipal.set(id, open);
      this.endpoint.metrics.subscriptions.inc(by);
    };
    if ((this.openByPrincipal.get(id) ?? 0) >= this.maxSubscriptions) {
      throw pastLimit(429, "subscriptions", "open subscriptions for one credential", this.maxSubscriptions);
    }
    change(1);
    let held = true;
    return () => {
      if (held) change(-1);
      held = false;
    };
  }
}

/** graphql-ws wants an instance, and sends what its `toJSON` gives. */
function asSent(formatted: GraphQLFormattedError): GraphQLError {
  return Object.assign(new GraphQLError(formatted.message), { toJSON: () => formatted });
}
