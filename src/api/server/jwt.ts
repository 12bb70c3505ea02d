import {
  createRemoteJWKSet,
  customFetch,
  errors,
  type FetchImplementation,
  type JWTPayload,
  jwtVerify,
} from "jose";
import type { Logger } from "pino";
import { type Principal, type Role, roleNamed, rolesByRank } from "../../planning/access/principal.js";
import { Refusal, unauthenticated } from "./refusal.js";

export interface JwtSettings {
  jwksUrl: string;
  issuer: string;
  audience: string;
  /** The claim that lists roles or groups: its whole name, or a dotted path such as `realm_access.roles`. */
  roleClaim: string;
  /** The provider's names for our roles. Without it, the claim must use our own names. */
  roles?: Map<string, Role>;
  /** Whether a claim that is one string lists names between spaces. Absent: only where that is plain. */
  splitRoles?: boolean;
}

const CLOCK_TOLERANCE_SECONDS = 5;

/** OAuth defines these as lists of words. */
const SCOPE_CLAIMS = ["scope", "scp"];
const LOG_EVERY_MS = 10_000;

/** jose says only that the answer was not 200. */
const fetchKeys: FetchImplementation = async (url, options) => {
  const response = await fetch(url, options);
  if (response.status === 200) return response;
  await response.body?.cancel();
  const target = response.headers.get("location");
  throw new Error(`The answer was HTTP ${response.status}${target ? `, a redirect to ${target}` : ""}`);
};

export function jwtVerifier(
  settings: JwtSettings,
  logger: Pick<Logger, "error">,
): (token: string) => Promise<Principal> {
  const url = new URL(settings.jwksUrl);
  const signingKeys = createRemoteJWKSet(url, { [customFetch]: fetchKeys });
  let loggedAt = -Infinity;
  const logFailure = (err: unknown): void => {
    if (performance.now() - loggedAt < LOG_EVERY_MS) return;
    loggedAt = performance.now();
    logger.error(
      { err, url: url.origin + url.pathname },
      "The identity provider's signing keys cannot be fetched",
    );
  };
  return async (token) => {
    const { payload } = await jwtVerify(token, signingKeys, {
      issuer: settings.issuer,
      audience: settings.audience,
      requiredClaims: ["sub", "exp"],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }).catch((error: unknown) => {
      const refusal = refusalFor(error);
      if (refusal.status === 503) logFailure(error);
      throw refusal;
    });
    // The tolerance is for a token issued by a clock that runs ahead, not for one that has expired.
    const expiresAt = new Date(Number(payload.exp) * 1000);
    if (expiresAt <= new Date()) throw unauthenticated("The token has expired.");
    const names = [payload.name, payload.preferred_username, payload.email];
    const name = names.find((value) => typeof value === "string" && value !== "") ?? payload.sub;
    return { id: `jwt:${payload.sub}`, name: String(name), role: roleOf(payload, settings), expiresAt };
  };
}

function refusalFor(error: unknown): Refusal {
  if (error instanceof errors.JWTExpired) return unauthenticated("The token has expired.");
  // jose reports a provider's bad answer with its base class, and a network failure with fetch's own error.
  const providerCodes = [errors.JOSEError.code, errors.JWKSTimeout.code, errors.JWKSInvalid.code];
  if (error instanceof errors.JOSEError && !providerCodes.includes(error.code)) {
    return unauthenticated(`The token is not valid: ${error.message}.`);
  }
  const message = "The identity provider's signing keys cannot be fetched; try again shortly.";
  return new Refusal(503, "IDENTITY_PROVIDER_UNAVAILABLE", message);
}

function roleFor(name: unknown, { roles }: JwtSettings): Role | undefined {
  if (typeof name !== "string") return undefined;
  return roles ? roles.get(name) : roleNamed(name);
}

/** One string may be one name with spaces in it, and "HR Admin" must not grant what "Admin" does. */
function namesIn(claim: unknown, settings: JwtSettings): unknown[] {
  if (typeof claim !== "string") return [claim].flat();
  if (roleFor(claim, settings)) return [claim];
  const words = claim.split(" ").filter(Boolean);
  const isList =
    settings.splitRoles ??
    (SCOPE_CLAIMS.includes(settings.roleClaim) || words.every((word) => roleFor(word, settings)));
  return isList ? words : [];
}

/** The highest role that the claim grants. */
function roleOf(payload: JWTPayload, settings: JwtSettings): Role {
  const { roleClaim } = settings;
  const claim =
    payload[roleClaim] ??
    roleClaim.split(".").reduce<unknown>((value, key) => (value as JWTPayload | undefined)?.[key], payload);
  const names = namesIn(claim, settings);
  const granted = names.map((name) => roleFor(name, settings));
  const role = rolesByRank.findLast((candidate) => granted.includes(candidate));
  if (role) return role;
  const unsplit = typeof claim === "string" && claim.includes(" ") && names.length === 0;
  const advice = unsplit ? " It was read as one name; JORNADA_JWT_SPLIT_ROLES reads it as a list." : "";
  throw new Refusal(403, "FORBIDDEN", `The token's "${roleClaim}" claim grants no role here.${advice}`);
}
