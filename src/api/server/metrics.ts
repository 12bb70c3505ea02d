import type { RequestHandler } from "express";
import { type DocumentNode, type GraphQLFormattedError, getOperationAST, Kind } from "graphql";
import type { Logger } from "pino";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry, register } from "prom-client";
import type { PrismaClient } from "../../db/generated/client.js";
import { RunStatus } from "../../db/generated/enums.js";

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];
const ROUTES = new Set(["graphql", "graphiql", "uploads", "downloads", "healthz", "readyz", "metrics"]);

let collectingProcessMetrics = false;

/** Labels take only values that we define, so that no client can make the series grow in number. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly requests = new Histogram({
    name: "jornada_http_request_duration_seconds",
    help: "Time to answer an HTTP request.",
    labelNames: ["route", "status"],
    buckets: SECONDS,
    registers: [this.registry],
  });
  private readonly operations = new Counter({
    name: "jornada_graphql_operations_total",
    help: "Valid GraphQL operations received, by their first field.",
    labelNames: ["type", "field"],
    registers: [this.registry],
  });
  private readonly errors = new Counter({
    name: "jornada_graphql_errors_total",
    help: "GraphQL errors sent to clients.",
    labelNames: ["code"],
    registers: [this.registry],
  });
  readonly subscriptions = new Gauge({
    name: "jornada_subscriptions",
    help: "Subscriptions open on this process.",
    registers: [this.registry],
  });
  private readonly runs = new Gauge({
    name: "jornada_runs",
    help: "Runs in the database.",
    labelNames: ["status"],
    registers: [this.registry],
  });
  private readonly databaseUp = new Gauge({
    name: "jornada_database_up",
    help: "1 if the database answered this scrape.",
    registers: [this.registry],
  });

  constructor(private readonly db: PrismaClient) {
    if (!collectingProcessMetrics) collectDefaultMetrics();
    collectingProcessMetrics = true;
  }

  /** Times and logs every request. The query string stays out of the log. */
  observeRequests(logger: Logger): RequestHandler {
    return (request, response, next) => {
      const { method, path } = request;
      const stop = this.requests.startTimer();
      response.on("close", () => {
        const folder = path.split("/")[1];
        const status = response.statusCode;
        const ms = Math.round(1000 * stop({ route: ROUTES.has(folder) ? folder : "portal", status }));
        const level = [401, 403, 413, 429].includes(status) ? "info" : "debug";
        logger[level]({ method, path, status, ms, actor: response.locals.principal?.id }, "Request");
      });
      next();
    };
  }

  countOperation(document: DocumentNode, operationName?: string | null): void {
    const operation = getOperationAST(document, operationName);
    const first = operation?.selectionSet.selections[0];
    const field = first?.kind === Kind.FIELD ? first.name.value : "";
    if (operation) this.operations.inc({ type: operation.operation, field });
  }

  countError(error: GraphQLFormattedError): GraphQLFormattedError {
    this.errors.inc({ code: String(error.extensions?.code) });
    return error;
  }

  readonly route: RequestHandler = async (_request, response) => {
    const counts = await this.db.run.groupBy({ by: ["status"], _count: true }).catch(() => undefined);
    this.databaseUp.set(counts ? 1 : 0);
    for (const status of counts ? Object.values(RunStatus) : []) {
      this.runs.set({ status }, counts?.find((row) => row.status === status)?._count ?? 0);
    }
    response.type(register.contentType).send(await Registry.merge([register, this.registry]).metrics());
  };
}
