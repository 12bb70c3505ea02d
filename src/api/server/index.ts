import { createServer } from "node:http";
import cors from "cors";
import express from "express";
import { lexicographicSortSchema, printSchema } from "graphql";
import type { Logger } from "pino";
import { Role } from "../../planning/access/principal.js";
import type { Services } from "../context.js";
import { downloadRoutes } from "../downloads/routes.js";
import { uploadRoutes } from "../imports/routes.js";
import { type AdmissionSettings, createAdmission } from "./admission.js";
import { auditedSchema } from "./audited-schema.js";
import { routeErrorHandler } from "./errors.js";
import { graphqlOverHttp } from "./graphql-http.js";
import { graphqlOverSockets } from "./graphql-socket.js";
import { requireRole } from "./guard.js";
import { type Address, drain, listen } from "./listen.js";
import { Metrics } from "./metrics.js";
import { pageRoutes, redirectBrowsers, securityHeaders } from "./pages.js";
import { probeRoutes } from "./probes.js";
import { Refusal } from "./refusal.js";
import { cutOffStalledBodies } from "./stalled-bodies.js";

export interface ApiSettings extends Address, AdmissionSettings {
  corsOrigins: string[];
  subscriptions: number;
  requestIdleSeconds: number;
  /** Serves this folder in place of the built portal. */
  portalDir?: string;
}

export interface ApiServer {
  url: string;
  close(): Promise<void>;
}

/** Longer than the idle timeout of common load balancers, which otherwise reuse a connection just closed. */
const KEEP_ALIVE_MS = 65_000;
const HEADERS_MS = 60_000;

export async function startApi(
  services: Services,
  settings: ApiSettings,
  logger: Logger,
): Promise<ApiServer> {
  const admit = createAdmission(services.loadRow, settings, logger);
  const metrics = new Metrics(services.db);
  const endpoint = { schema: auditedSchema(), services, admit, metrics, logger };
  const http = await graphqlOverHttp(endpoint);

  const app = express().disable("x-powered-by").disable("etag");
  app.locals.admit = admit;
  app.use(
    metrics.observeRequests(logger),
    securityHeaders(services.mapTiles?.url),
    crossOrigin(settings.corsOrigins),
  );
  app.use(cutOffStalledBodies(settings.requestIdleSeconds), probeRoutes(services.db, logger));
  app.get("/metrics", requireRole(Role.VIEWER), metrics.route);
  app.get("/schema.graphql", requireRole(Role.VIEWER), (_request, response) => {
    response.type("text").send(`${printSchema(lexicographicSortSchema(endpoint.schema))}\n`);
  });
  app.get("/graphql", redirectBrowsers);
  app.all("/graphql", ...http.handlers);
  app.use(downloadRoutes(services));
  app.use(uploadRoutes(services));
  app.use(pageRoutes(settings.portalDir));
  app.use(() => {
    throw new Refusal(404, "NOT_FOUND", "Nothing is served at this path. GraphQL is at /graphql.");
  });
  app.use(routeErrorHandler(logger));

  // Node's own limit on a whole request would cut off a large upload on a slow line.
  const timeouts = { keepAliveTimeout: KEEP_ALIVE_MS, headersTimeout: HEADERS_MS, requestTimeout: 0 };
  const server = createServer(timeouts, app);
  const url = await listen(server, settings);
  const sockets = graphqlOverSockets(server, endpoint, settings.subscriptions);
  return {
    url,
    async close() {
      await Promise.all([sockets.close(), drain(server)]);
      await http.close();
    },
  };
}

function crossOrigin(origins: string[]): express.RequestHandler {
  return cors({
    origin: origins.includes("*") ? "*" : origins,
    exposedHeaders: ["Content-Disposition", "Idempotency-Replayed", "Retry-After"],
    maxAge: 3600,
  });
}
