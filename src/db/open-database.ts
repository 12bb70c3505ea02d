import { type ConnectOptions, connectDatabase, type Database } from "./database.js";
import { type PostgresServer, shareEmbeddedPostgres, startEmbeddedPostgres } from "./embedded/server.js";
import { errorCode, isDatabaseUnavailable, setupError } from "./errors.js";
import { migrate } from "./migrate.js";

export interface DatabaseLocation {
  /** An external PostgreSQL. Without it, the embedded one in `dataDir` is used. */
  databaseUrl?: string;
  dataDir: string;
  /** Use the embedded database of a server that is running in `dataDir`, instead of being refused. */
  shareEmbedded?: boolean;
}

/** PostgreSQL's codes for a wrong user, a wrong password, no such database and too few privileges. */
const REFUSALS = ["28000", "28P01", "3D000", "42501"];

async function reachPostgres(location: DatabaseLocation): Promise<PostgresServer> {
  if (location.databaseUrl) return { url: location.databaseUrl, stop: async () => {} };
  return (location.shareEmbedded ? shareEmbeddedPostgres : startEmbeddedPostgres)(location.dataDir);
}

/** Starts PostgreSQL if it is ours to start, migrates it and connects. `close` undoes that in reverse. */
export async function openDatabase(options: DatabaseLocation & ConnectOptions): Promise<Database> {
  const server = await reachPostgres(options);
  try {
    await migrate(server.url);
  } catch (error) {
    await server.stop();
    throw explainConnectionFailure(error, server.url);
  }
  const database = connectDatabase(server.url, options);
  return { ...database, close: () => database.close().finally(() => server.stop()) };
}

/** Lends the database as it is, unmigrated. */
export async function withPostgres<T>(
  location: DatabaseLocation,
  use: (url: string) => Promise<T>,
): Promise<T> {
  const server = await reachPostgres(location);
  try {
    return await use(server.url);
  } catch (error) {
    throw explainConnectionFailure(error, server.url);
  } finally {
    await server.stop();
  }
}

/** Says which database could not be used, without its password. Other errors pass unchanged. */
function explainConnectionFailure(error: unknown, url: string): unknown {
  if (!isDatabaseUnavailable(error) && !REFUSALS.includes(errorCode(error) ?? "")) return error;
  const { host, pathname } = new URL(url);
  return setupError(
    "DATABASE_UNAVAILABLE",
    `Cannot use PostgreSQL at ${host}${pathname}: ${(error as Error).message || errorCode(error)}. Check DATABASE_URL, and that the server is up.`,
  );
}
