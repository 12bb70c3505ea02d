import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify } from "jose";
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
}

const CLOCK_TOLERANCE_SECONDS = 5;

export function jwtVerifier(settings: JwtSettings): (token: string) => Promise<Principal> {
  const signingKeys = createRemoteJWKSet(new URL(settings.jwksUrl));
  return async (token) => {
    const { payload } = await jwtVerify(token, signingKeys, {
      issuer: settings.issuer,
      audience: settings.audience,
      requiredClaims: ["sub", "exp"],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }).catch((error: unknown) => {
      throw refusalFor(error);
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

/** The highest role that the claim grants. */
function roleOf(payload: JWTPayload, { roleClaim, roles }: JwtSettings): Role {
  const claim =
    payload[roleClaim] ??
    roleClaim.split(".").reduce<unknown>((value, key) => (value as JWTPayload | undefined)?.[key], payload);
  const names = typeof claim === "string" ? [claim, ...claim.split(" ")] : [claim].flat().map(String);
  const granted = names.map((name) => (roles ? roles.get(name) : roleNamed(name)));
  const role = rolesByRank.findLast((candidate) => granted.includes(candidate));
  if (!role) throw new Refusal(403, "FORBIDDEN", `The token's "${roleClaim}" claim grants no role here.`);
  return role;
}
