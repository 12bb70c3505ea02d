// The one reading of DATABASE_URL. node-postgres and postgres.js would each read it in a way of their own.

import { userInfo } from "node:os";
import type { ConnectionOptions } from "node:tls";
import { type SslMode, sslModeOf, tlsOptionsOf } from "./tls.js";
import { badUrl, urlParts } from "./url-parts.js";

export interface ConnectionSettings {
  /** A name, an address, or the folder of a Unix socket. */
  host: string;
  port: number;
  user: string;
  password?: string;
  database: string;
  sslMode: SslMode;
  tls: ConnectionOptions | false;
  directTls: boolean;
  channelBinding?: string;
  requireAuth?: string;
  targetSessionAttrs?: string;
  applicationName?: string;
  connectTimeoutSeconds: number;
  /** What `options` holds besides settings. Some hosts route connections by it. */
  startupOptions?: string;
  /** Set once connected, since a pooler refuses or drops them at start-up. */
  session: Record<string, string>;
  /** The host, port and database for a message, or null if they could give away part of a password. */
  place: string | null;
}

/** libpq's keywords that count here, each with the variable that stands in for it. */
const KEYWORDS: Record<string, string | null> = {
  host: "PGHOST",
  port: "PGPORT",
  user: "PGUSER",
  password: "PGPASSWORD",
  dbname: "PGDATABASE",
  options: "PGOPTIONS",
  application_name: "PGAPPNAME",
  fallback_application_name: null,
  connect_timeout: "PGCONNECT_TIMEOUT",
  sslmode: "PGSSLMODE",
  sslrootcert: "PGSSLROOTCERT",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
  sslcrl: "PGSSLCRL",
  sslpassword: null,
  sslnegotiation: "PGSSLNEGOTIATION",
  channel_binding: "PGCHANNELBINDING",
  require_auth: "PGREQUIREAUTH",
  target_session_attrs: "PGTARGETSESSIONATTRS",
  gssencmode: null,
  ssl: null,
  sslaccept: null,
  schema: null,
};

/** They tune libpq, Prisma's engine, node-postgres or postgres.js, and change nothing here. */
const IGNORED = new Set([
  ...["keepalives", "keepalives_idle", "keepalives_interval", "keepalives_count", "tcp_user_timeout"],
  ...["client_encoding", "sslcompression", "sslsni", "load_balance_hosts"],
  ...["connection_limit", "pool_timeout", "socket_timeout", "statement_cache_size", "pgbouncer"],
  ...["max_connection_lifetime", "max_idle_connection_lifetime", "uselibpqcompat", "query_timeout"],
  ...["max", "min", "idle_timeout", "max_lifetime", "max_pipeline", "keep_alive", "prepare", "fetch_types"],
]);

const CHOICES: Record<string, string[]> = {
  sslnegotiation: ["postgres", "direct"],
  channel_binding: ["disable", "prefer", "require"],
  target_session_attrs: ["any", "read-write", "primary"],
  gssencmode: ["disable", "prefer"],
};

/** What the code relies on, whatever the server, the role or the URL says. */
const OUR_SESSION = {
  // Prisma's adapter reads and writes timestamps as UTC, in ISO form.
  timezone: "UTC",
  datestyle: "ISO, MDY",
  extra_float_digits: "1",
  search_path: "public",
  default_transaction_isolation: "read committed",
};

const CONNECT_TIMEOUT_SECONDS = 10;

/** Splits `options` into its `-c name=value` and `--name=value` settings, and the rest. */
function readOptions(options: string): { settings: [string, string][]; rest: string } {
  const settings: [string, string][] = [];
  const rest = options
    // Form encoding writes the spaces as plus signs.
    .replace(/(?<=-c)\+|\+(?=-)/g, " ")
    .replace(/(?<=^|\s)(?:-c\s*|--)([\w.-]+)=((?:\\.|\S)*)/g, (_, name: string, value: string) => {
      settings.push([name.replaceAll("-", "_"), value.replace(/\\(.)/g, "$1")]);
      return "";
    });
  return { settings, rest: rest.trim() };
}

function wholeNumber(keywords: Map<string, string>, name: string, most: number): number | undefined {
  const text = keywords.get(name);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw badUrl(`has a ${name} that is not a whole number up to ${most}`);
}

function checkSupported(keywords: Map<string, string>): void {
  for (const [name, choices] of Object.entries(CHOICES)) {
    if (!choices.includes(keywords.get(name) ?? choices[0])) {
      throw badUrl(`has a ${name} that is none of ${choices.join(", ")}`);
    }
  }
  if ((keywords.get("schema") ?? "public") !== "public") {
    throw badUrl("names a schema other than public. Jornada needs a database of its own");
  }
  if (keywords.get("host")?.includes(",")) throw badUrl("names several hosts. Give one address for them all");
}

/** Throws BAD_CONFIGURATION. Any other parameter is taken for a server setting, which PostgreSQL then judges. */
export function connectionSettings(url: string, env: NodeJS.ProcessEnv = process.env): ConnectionSettings {
  const { keywords, ambiguous } = urlParts(url);
  for (const [name, variable] of Object.entries(KEYWORDS)) {
    const value = variable && env[variable];
    if (value && !keywords.has(name) && !(name === "sslmode" && keywords.has("ssl")))
      keywords.set(name, value);
  }
  checkSupported(keywords);
  const options = readOptions(keywords.get("options") ?? "");
  const others = [...keywords].filter(([name]) => !Object.hasOwn(KEYWORDS, name) && !IGNORED.has(name));
  const session = [...options.settings, ...others].map(([name, value]) => [name.toLowerCase(), value]);
  const host = keywords.get("host") ?? "localhost";
  const port = wholeNumber(keywords, "port", 65_535) ?? 5432;
  const user = keywords.get("user") ?? userInfo().username;
  const database = keywords.get("dbname") ?? user;
  const sslMode = sslModeOf(keywords);
  const tls = tlsOptionsOf(keywords, sslMode);
  const targetSessionAttrs = keywords.get("target_session_attrs");
  return {
    host,
    port,
    user,
    password: keywords.get("password"),
    database,
    sslMode,
    tls,
    directTls: tls !== false && keywords.get("sslnegotiation") === "direct",
    channelBinding: keywords.get("channel_binding"),
    requireAuth: keywords.get("require_auth"),
    targetSessionAttrs: targetSessionAttrs === "any" ? undefined : targetSessionAttrs,
    applicationName: keywords.get("application_name") ?? keywords.get("fallback_application_name"),
    connectTimeoutSeconds: wholeNumber(keywords, "connect_timeout", 86_400) || CONNECT_TIMEOUT_SECONDS,
    startupOptions: options.rest || undefined,
    session: { ...Object.fromEntries(session), ...OUR_SESSION },
    place: ambiguous ? null : `${host}:${port}/${database}`,
  };
}

/** The same URL with this sslmode. */
export function withSslMode(url: string, mode: SslMode): string {
  const keywords = urlParts(url).keywords.set("sslmode", mode);
  return `postgres://?${[...keywords].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`;
}
