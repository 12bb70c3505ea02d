import { createHash, randomBytes } from "node:crypto";

const KEY = /jornada_[\w-]{43}/g;
const JWT = /eyJ[\w-]+\.eyJ[\w-]+\.[\w-]*/g;
/** Up to the last `@` of the word, since a password may hold one. It stays within one string of a JSON line. */
const URL_PASSWORD = /(\bpostgres(?:ql)?:\/\/[^:/\s"\\]*:)(?:[^\s"\\]|\\.){1,1000}@/g;
const PARAMETER_PASSWORD = /([?&](?:ssl)?password=)(?:[^&\s"\\]|\\.)+/g;
const REDACTED = "[redacted]";

export function newKeySecret(): string {
  return `jornada_${randomBytes(32).toString("base64url")}`;
}

export function looksLikeKey(text: string): boolean {
  return text.match(KEY)?.[0] === text;
}

/** A key holds 256 random bits, so a fast hash is as safe as a slow one and lets it be looked up. */
export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** For anything that is logged or stored: strikes out keys, tokens and database passwords. */
export function withoutSecrets(text: string, known: string[] = []): string {
  return known
    .reduce((rest, secret) => rest.replaceAll(secret, REDACTED), text)
    .replace(KEY, REDACTED)
    .replace(JWT, REDACTED)
    .replace(URL_PASSWORD, `$1${REDACTED}@`)
    .replace(PARAMETER_PASSWORD, `$1${REDACTED}`);
}
