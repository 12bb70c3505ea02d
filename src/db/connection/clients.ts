import pg from "pg";
import postgres, { type Options, type Sql } from "postgres";
import { errorCode } from "../errors.js";
import { type ConnectionSettings, connectionSettings, withSslMode } from "./settings.js";

type SqlOptions = Options<Record<string, never>>;

const SET_SESSION = "select set_config(key, value, false) from json_each_text($1::text::json)";

/** A `postgres` client that keeps the server's notices off standard output. */
export function connectSql(url: string, max = 1): Sql {
  const settings = connectionSettings(url);
  const { host, port, user, password, database, startupOptions } = settings;
  return postgres({
    // A lone name would be split at the colons of an IPv6 address.
    host: [host] as unknown as string,
    port,
    user,
    password,
    database,
    ssl: settings.tls,
    sslnegotiation: settings.directTls ? "direct" : null,
    channel_binding: settings.channelBinding as SqlOptions["channel_binding"],
    require_auth: settings.requireAuth,
    target_session_attrs: settings.targetSessionAttrs as SqlOptions["target_session_attrs"],
    connect_timeout: settings.connectTimeoutSeconds,
    connection: {
      application_name: settings.applicationName ?? "jornada",
      ...(startupOptions && { options: startupOptions }),
    },
    max,
    // A new connection would have neither the session's settings nor its locks.
    max_lifetime: null,
    onnotice: () => {},
    // The default waits up to 20 s between tries, and run streams would lag that long after an outage.
    backoff: (retries) => Math.min(0.1 * retries, 1),
  });
}

/** One connection, with the session's settings made. The caller ends it. */
export async function openSession(url: string): Promise<Sql> {
  const sql = connectSql(url);
  try {
    await sql.unsafe(SET_SESSION, [JSON.stringify(connectionSettings(url).session)]);
    return sql;
  } catch (error) {
    await sql.end({ timeout: 0 });
    throw error;
  }
}

/** A node-postgres pool. It connects on first use, and again after a loss. */
export function connectPool(url: string, max: number, name = "jornada"): pg.Pool {
  const settings = connectionSettings(url);
  const { host, port, user, password, database } = settings;
  const pool = new pg.Pool({
    host,
    port,
    user,
    password,
    database,
    ssl: settings.tls,
    sslnegotiation: settings.directTls ? "direct" : "postgres",
    enableChannelBinding: settings.channelBinding === "require",
    options: settings.startupOptions,
    application_name: settings.applicationName ?? name,
    connectionTimeoutMillis: settings.connectTimeoutSeconds * 1000,
    keepAlive: true,
    max,
    onConnect: (client) => client.query(SET_SESSION, [JSON.stringify(settings.session)]),
  });
  // A lost connection also fails its query, and is dealt with there. Unheard, it would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}

async function tryOut(url: string): Promise<string> {
  await (await openSession(url)).end({ timeout: 1 });
  return url;
}

/** The server was not reached, so another kind of connection would fare no better. */
const UNREACHED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "EHOSTUNREACH", "CONNECT_TIMEOUT"];

const MODES_TO_TRY: Partial<
  Record<ConnectionSettings["sslMode"], ["require" | "disable", "require" | "disable"]>
> = {
  prefer: ["require", "disable"],
  allow: ["disable", "require"],
};

/** Proves that a URL works. Where it leaves encryption to the server, the URL returned says what the server took. */
export async function settleUrl(url: string): Promise<string> {
  const modes = MODES_TO_TRY[connectionSettings(url).sslMode];
  if (!modes) return tryOut(url);
  try {
    return await tryOut(withSslMode(url, modes[0]));
  } catch (first) {
    if (UNREACHED.includes(errorCode(first) ?? "")) throw first;
    return tryOut(withSslMode(url, modes[1])).catch((second) => {
      // That the server refuses one kind of connection outright says less than why the other failed.
      const outright = ["28000", "SSL_NOT_SUPPORTED"].includes(errorCode(second) ?? "");
      throw outright && errorCode(first) !== "SSL_NOT_SUPPORTED" ? first : second;
    });
  }
}
