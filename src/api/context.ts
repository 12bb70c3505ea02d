import type { Sql } from "postgres";
import type { PrismaClient } from "../db/generated/client.js";
import type { Principal } from "../planning/access/principal.js";
import type { ApprovalPolicy } from "../planning/sign-off/approval-policy.js";
import type { RunFeed } from "../runs/run-feed.js";
import type { LoadRow } from "./row-loader.js";

/** What a server process shares between its requests. */
export interface Services {
  db: PrismaClient;
  sql: Sql;
  loadRow: LoadRow;
  runFeed: RunFeed;
  approvalPolicy: ApprovalPolicy;
  mapTiles?: { url: string; attribution: string };
}

export interface Context extends Services {
  principal: Principal;
  /** This request's DataLoaders, made on first use. See `defineLoader`. */
  loaders: Map<object, unknown>;
}

export function createContext(services: Services, principal: Principal): Context {
  return { ...services, principal, loaders: new Map() };
}
