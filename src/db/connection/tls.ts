import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { type ConnectionOptions, createSecureContext } from "node:tls";
import { errorCode } from "../errors.js";
import { badUrl } from "./url-parts.js";

/** libpq's modes, and node-postgres's `no-verify`. */
const SSL_MODES = ["disable", "allow", "prefer", "require", "no-verify", "verify-ca", "verify-full"] as const;
export type SslMode = (typeof SSL_MODES)[number];

type Keywords = ReadonlyMap<string, string>;

const MODE_OF_SSL_FLAG: Record<string, string> = {
  true: "require",
  1: "require",
  false: "disable",
  0: "disable",
};

/** Where libpq looks for a file that the URL does not name. */
const USUAL_FILES = {
  sslrootcert: "root.crt",
  sslcrl: "root.crl",
  sslcert: "postgresql.crt",
  sslkey: "postgresql.key",
};

function impliedMode(keywords: Keywords): SslMode {
  if (keywords.get("sslrootcert") === "system") return "verify-full";
  // With certificates named, falling back to no encryption cannot be what was meant.
  const meant = ["sslrootcert", "sslcert"].some((name) => keywords.has(name));
  return meant || keywords.get("sslnegotiation") === "direct" ? "require" : "prefer";
}

export function sslModeOf(keywords: Keywords): SslMode {
  const flag = keywords.get("ssl");
  const named =
    keywords.get("sslmode") ?? (flag && (MODE_OF_SSL_FLAG[flag] ?? flag)) ?? impliedMode(keywords);
  const mode = SSL_MODES.find((each) => each === named);
  if (!mode) throw badUrl(`has an sslmode that is none of ${SSL_MODES.join(", ")}`);
  // Prisma's way to ask for verification.
  if (keywords.get("sslaccept") === "strict" && mode !== "disable") return "verify-full";
  if (keywords.get("sslrootcert") === "system" && mode !== "disable") return "verify-full";
  return keywords.get("host")?.startsWith("/") ? "disable" : mode;
}

function fileOf(keywords: Keywords, name: keyof typeof USUAL_FILES): Buffer | undefined {
  const named = keywords.get(name);
  const path = named ?? join(homedir(), ".postgresql", USUAL_FILES[name]);
  if (named === "system" || (named === undefined && !existsSync(path))) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    throw badUrl(`needs the ${name} file, which cannot be read (${errorCode(error)})`);
  }
}

/** False for no encryption, which is what `allow` and `prefer` give until `settleUrl` has asked the server. */
export function tlsOptionsOf(keywords: Keywords, mode: SslMode): ConnectionOptions | false {
  if (mode === "disable" || mode === "allow" || mode === "prefer") return false;
  const files = {
    ca: fileOf(keywords, "sslrootcert"),
    crl: fileOf(keywords, "sslcrl"),
    cert: fileOf(keywords, "sslcert"),
    key: fileOf(keywords, "sslkey"),
    passphrase: keywords.get("sslpassword"),
  };
  try {
    createSecureContext(files);
  } catch (error) {
    throw badUrl(`names a certificate or key that cannot be used: ${(error as Error).message}`);
  }
  if (mode === "no-verify" || (mode === "require" && !files.ca))
    return { ...files, rejectUnauthorized: false };
  // Anyone can get a certificate from a public authority, so there only the host's name proves anything.
  if (mode === "verify-full" || !files.ca) return { ...files, rejectUnauthorized: true };
  return { ...files, rejectUnauthorized: true, checkServerIdentity: () => undefined };
}
