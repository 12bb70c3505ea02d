import { InputError } from "../timetable/input-error.js";
import { settleUrl } from "./connection/clients.js";
import { connectionSettings } from "./connection/settings.js";
import { type ConnectOptions, connectDatabase, type Database } from "./database.js";
import { type PostgresServer, shareEmbeddedPostgres, startEmbeddedPostgres } from "./embedded/server.js";
import { errorCode, isDatabaseUnavailable, setupError } from "./errors.js";
import { migrate } from "./migrate.js";
import { storageFaultOf } from "./storage.js";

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
  const { databaseUrl, shareEmbedded, dataDir } = location;
  if (!databaseUrl) return (shareEmbedded ? shareEmbeddedPostgres : startEmbeddedPostgres)(dataDir);
  const url = await settleUrl(databaseUrl).catch((error) => {
    throw error instanceof InputError ? error : cannotUse(databaseUrl, error);
  });
  return { url, stop: async () => {} };
}

/** Starts PostgreSQL if it is ours to start, migrates it and connects. `close` undoes that in reverse. */
export async function openDatabase(options: DatabaseLocation & ConnectOptions): Promise<Database> {
  const server = await reachPostgres(options);
  try {
    await migrate(server.url);
  } catch (error) {
    await server.stop();
    throw explainFailure(error, options.databaseUrl ?? server.url);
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
    throw explainFailure(error, location.databaseUrl ?? server.url);
  } finally {
    await server.stop();
  }
}

/** Errors that are not the database's pass unchanged. */
function explainFailure(error: unknown, url: string): unknown {
  const fault = storageFaultOf(error);
  if (fault) return setupError(fault.code, `Cannot write to PostgreSQL, because ${fault.cause}.`);
  const refused = isDatabaseUnavailable(error) || REFUSALS.includes(errorCode(error) ?? "");
  return refused ? cannotUse(url, error) : error;
}

/** Says which database could not be used, without its password. */
function cannotUse(url: string, error: unknown): InputError {
  const { place } = connectionSettings(url);
  const code = errorCode(error) ?? "no code";
  const advice = /CERT|SIGNATURE$/.test(code)
    ? "Give sslrootcert the certificate of the server's authority, and use the host name that the server's certificate has."
    : "Check DATABASE_URL, and that the server is up.";
  return setupError(
    "DATABASE_UNAVAILABLE",
    place === null
      ? `Cannot use PostgreSQL (${code}). An @ in DATABASE_URL can be read in two ways: write it as %40. ${advice}`
      : `Cannot use PostgreSQL at ${place}: ${(error as Error).message || code}. ${advice}`,
  );
}
