import type { GraphQLSchema } from "graphql";
import type { Logger } from "pino";
import type { Services } from "../context.js";
import type { Admit } from "./guard.js";
import type { Metrics } from "./metrics.js";

/** What GraphQL over HTTP and over sockets share. */
export interface Endpoint {
  schema: GraphQLSchema;
  services: Services;
  admit: Admit;
  metrics: Metrics;
  logger: Logger;
}
