import type { InputError } from "../../timetable/input-error.js";
import { setupError } from "../errors.js";

/** A connection URL, as libpq's keywords and their values. */
export interface UrlParts {
  keywords: Map<string, string>;
  /** An unescaped `@` could be read two ways, so what was taken for the host may be part of a password. */
  ambiguous: boolean;
}

const AFTER_CREDENTIALS =
  /^(?<host>\[[\da-f:.%\w]+\]|[^[\]:/?@#&=\s]*)(?::(?<port>\d*))?(?:\/(?<dbname>[^/?@]*))?(?:\?(?<query>.*))?$/is;
const PARAMETER = /^([a-z_][\w.]*)=(.*)$/is;
/** The parameters whose values may well hold an `@`. */
const FREE_TEXT = /^(user|password|dbname|host|options|(fallback_)?application_name|ssl\w+)$/;

/** It never quotes the URL, any part of which may be a misplaced password. */
export function badUrl(problem: string): InputError {
  return setupError("BAD_CONFIGURATION", `DATABASE_URL ${problem}.`);
}

/** A `%` that begins no escape stands for itself. */
function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

function keywordsAfterCredentials(text: string): [string, string][] | null {
  const found = AFTER_CREDENTIALS.exec(text)?.groups;
  if (!found) return null;
  const { host, port = "", dbname = "", query = "" } = found;
  const keywords = Object.entries({ host: host.replace(/^\[(.*)\]$/, "$1"), port, dbname });
  for (const parameter of query.split("&").filter(Boolean)) {
    const [, name, value] = PARAMETER.exec(parameter) ?? [];
    if (name === undefined || (value.includes("@") && !FREE_TEXT.test(name))) return null;
    keywords.push([name, value]);
  }
  return keywords;
}

/** The credentials end at the first `@` after which the rest makes sense. */
function firstReading(text: string): UrlParts | null {
  for (const end of [-1, ...[...text.matchAll(/@/g)].map((match) => match.index)]) {
    const rest = keywordsAfterCredentials(text.slice(end + 1));
    if (!rest) continue;
    const [user, ...password] = text.slice(0, Math.max(0, end)).split(":");
    const keywords = [["user", user], ["password", password.join(":")], ...rest]
      .filter(([, value]) => value !== "")
      .map(([name, value]): [string, string] => [name, decoded(value)]);
    return { keywords: new Map(keywords), ambiguous: text.includes("@", end + 1) };
  }
  return null;
}

/** After `user@host/`, libpq takes an `@` for part of the database's name. */
function readingWithAtInName(text: string): UrlParts | null {
  const [, start, name, query] = /^([^/?]*@[^/?]*\/)([^/?:]*@[^/?:]*)(\?.*|)$/s.exec(text) ?? [];
  const reading = name === undefined ? null : firstReading(start + name.replaceAll("@", "%40") + query);
  return reading && { ...reading, ambiguous: true };
}

/** Reads a URL as libpq does, and also one whose password holds an unescaped `/`, `?`, `#` or `@`. */
export function urlParts(url: string): UrlParts {
  const text = /^postgres(?:ql)?:\/\/(.*)$/s.exec(url)?.[1];
  if (text === undefined) throw badUrl("must be a URL such as postgres://user:password@host:5432/database");
  const parts = readingWithAtInName(text) ?? firstReading(text);
  if (parts) return parts;
  throw badUrl(
    "cannot be read as postgres://user:password@host:5432/database?name=value. It takes one host, and a port of digits",
  );
}
