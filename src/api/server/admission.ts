import { timingSafeEqual } from "node:crypto";
import type { Logger } from "pino";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { keyStatus, principalOfKey } from "../../planning/access/keys.js";
import { type Principal, Role } from "../../planning/access/principal.js";
import { looksLikeKey, sha256 } from "../../planning/access/secrets.js";
import type { LoadRow } from "../row-loader.js";
import type { Admit } from "./guard.js";
import { type JwtSettings, jwtVerifier } from "./jwt.js";
import { pastLimit, unauthenticated } from "./refusal.js";

export interface AdmissionSettings {
  /** Valid while it is configured; it is never stored. */
  adminKey?: string;
  jwt?: JwtSettings;
  requestsPerMinute: number;
}

const CONFIGURED_ADMIN: Principal = { id: "key:configured", name: "Administrator", role: Role.ADMIN };

/** The one check behind HTTP, sockets, uploads and downloads. Nothing is cached, so revoking is immediate. */
export function createAdmission(loadRow: LoadRow, settings: AdmissionSettings, logger: Logger): Admit {
  const verifyJwt = settings.jwt && jwtVerifier(settings.jwt, logger);
  const rate = new RateLimiterMemory({ points: settings.requestsPerMinute, duration: 60 });
  const digest = (text: string): Buffer => Buffer.from(sha256(text));
  const adminDigest = settings.adminKey && digest(settings.adminKey);

  async function authenticate(authorization: string | undefined): Promise<Principal> {
    // A bare credential is taken too, because socket clients often leave the scheme out.
    const credential = authorization?.trim().replace(/^bearer\s+/i, "");
    if (!credential) throw unauthenticated('Send a key or token as "Authorization: Bearer KEY".');
    if (adminDigest && timingSafeEqual(adminDigest, digest(credential))) return CONFIGURED_ADMIN;
    if (verifyJwt && credential.split(".").length === 3) return verifyJwt(credential);
    const key = looksLikeKey(credential) && (await loadRow("api_keys", sha256(credential)));
    if (!key) throw unauthenticated("This server does not know that key.");
    const status = keyStatus(key);
    if (status === "REVOKED") throw unauthenticated("The key has been revoked.");
    if (status === "EXPIRED") throw unauthenticated("The key has expired.");
    return principalOfKey(key);
  }

  return async (authorization) => {
    const principal = await authenticate(authorization);
    await rate.consume(principal.id).catch(({ msBeforeNext }: { msBeforeNext: number }) => {
      const refusal = pastLimit(429, "requestsPerMinute", "requests a minute", settings.requestsPerMinute);
      refusal.extensions.retryAfterSeconds = Math.ceil(msBeforeNext / 1000);
      throw refusal;
    });
    return principal;
  };
}
