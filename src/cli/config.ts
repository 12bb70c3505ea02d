import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { z } from "zod";
import type { JwtSettings } from "../api/server/jwt.js";
import { connectionSettings } from "../db/connection/settings.js";
import { limits } from "../limits.js";
import { type Role, roleNamed } from "../planning/access/principal.js";
import { withoutSecrets } from "../planning/access/secrets.js";
import type { WorkerSettings } from "../runs/worker/run-worker.js";
import { InputError } from "../timetable/input-error.js";

export interface Config {
  host: string;
  port: number;
  /** Absent when the server runs its own PostgreSQL in `dataDir`. */
  databaseUrl?: string;
  dataDir: string;
  adminKey?: string;
  jwt?: JwtSettings;
  corsOrigins: string[];
  mapTiles?: { url: string; attribution: string };
  requestsPerMinute: number;
  subscriptions: number;
  requestIdleSeconds: number;
  /** Runs solved at once by this process; 0 makes `serve` an API alone. */
  workerConcurrency: number;
  solverThreads: number;
  solverMemoryMb?: number;
  leaseSeconds?: number;
  workerProbePort?: number;
  sample: boolean;
  strictApprovals: boolean;
  logLevel: string;
}

const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "silent"] as const;
const SECRET_VARIABLES = ["JORNADA_ADMIN_KEY"];
const JWT_VARIABLES = ["JORNADA_JWKS_URL", "JORNADA_JWT_ISSUER", "JORNADA_JWT_AUDIENCE"];

function wholeNumber(least: number, most: number): z.ZodType<number, string> {
  const inRange = (text: string): boolean => /^\d+$/.test(text) && +text >= least && +text <= most;
  return z.string().refine(inRange, `a whole number from ${least} to ${most}`).transform(Number);
}

function listOf(text: string): string[] {
  return text.split(",").flatMap((item) => item.trim() || []);
}

function isOrigin(text: string): boolean {
  return text === "*" || URL.parse(text)?.origin === text;
}

/** Signing keys fetched in the clear could be swapped on the way. */
function isSafeKeySource(text: string): boolean {
  const url = URL.parse(text);
  const loopback = ["localhost", "127.0.0.1", "[::1]"].includes(url?.hostname ?? "");
  return url?.protocol === "https:" || (url?.protocol === "http:" && loopback);
}

/** Its origin goes into the portal's content security policy, so the host cannot be a template. */
function isTileTemplate(text: string): boolean {
  return (
    /^https?:\/\/[\w.-]+(:\d+)?\//.test(text) && ["{z}", "{x}", "{y}"].every((part) => text.includes(part))
  );
}

function rolePair(text: string): [string, Role | undefined] {
  const equals = text.lastIndexOf("=");
  return [text.slice(0, equals).trim(), equals > 0 ? roleNamed(text.slice(equals + 1).trim()) : undefined];
}

/** Each message completes "NAME must be ...". */
const variables = z.object({
  HOST: z.string().default("127.0.0.1"),
  PORT: wholeNumber(0, 65535).default(4000),
  DATABASE_URL: z.string().optional(),
  JORNADA_DATA_DIR: z.string().default(".jornada"),
  JORNADA_ADMIN_KEY: z
    .string()
    .regex(/^[!-~]+$/, "printable ASCII without spaces")
    .optional(),
  JORNADA_JWKS_URL: z.string().refine(isSafeKeySource, "an https URL, or http on loopback").optional(),
  JORNADA_JWT_ISSUER: z.string().optional(),
  JORNADA_JWT_AUDIENCE: z.string().optional(),
  JORNADA_JWT_ROLE_CLAIM: z.string().default("roles"),
  JORNADA_JWT_SPLIT_ROLES: z.stringbool({ error: "true or false" }).optional(),
  JORNADA_JWT_ROLES: z
    .string()
    .transform((text) => listOf(text).map(rolePair))
    .refine((pairs) => pairs.every(([, role]) => role), "a list such as schedulers=planner,union=reviewer")
    .transform((pairs) => new Map(pairs as [string, Role][]))
    .optional(),
  JORNADA_CORS_ORIGINS: z
    .string()
    .transform(listOf)
    .refine((list) => list.every(isOrigin), "a list of origins such as https://portal.example.org, or *")
    .default([]),
  JORNADA_MAP_TILES: z
    .string()
    .refine(isTileTemplate, "a URL such as https://tiles.example.org/{z}/{x}/{y}.png")
    .optional(),
  JORNADA_MAP_ATTRIBUTION: z.string().default(""),
  JORNADA_REQUESTS_PER_MINUTE: wholeNumber(1, 1e9).default(limits.requestsPerMinute),
  JORNADA_SUBSCRIPTIONS: wholeNumber(1, 1e6).default(limits.subscriptions),
  JORNADA_REQUEST_IDLE_SECONDS: wholeNumber(1, 86_400).default(limits.requestIdleSeconds),
  JORNADA_WORKER_CONCURRENCY: wholeNumber(0, 256).default(1),
  JORNADA_SOLVER_THREADS: wholeNumber(1, 256).default(Math.min(availableParallelism(), 8)),
  JORNADA_SOLVER_MEMORY_MB: wholeNumber(16, 1e6).optional(),
  JORNADA_LEASE_SECONDS: wholeNumber(1, 3600).optional(),
  JORNADA_WORKER_PROBE_PORT: wholeNumber(0, 65535).optional(),
  JORNADA_SAMPLE: z.stringbool({ error: "true or false" }).default(true),
  JORNADA_STRICT_APPROVALS: z.stringbool({ error: "true or false" }).default(false),
  JORNADA_LOG_LEVEL: z.enum(LOG_LEVELS, `one of ${LOG_LEVELS.join(", ")}`).default("info"),
});

export const variableNames: string[] = Object.keys(variables.shape);

/** Reads and checks the environment, reporting every fault at once. An empty variable counts as unset. */
export function readConfig(env: NodeJS.ProcessEnv = process.env): Config {
  const given = Object.fromEntries(variableNames.map((name) => [name, env[name]?.trim() || undefined]));
  const parsed = variables.safeParse(given);
  const messages = (parsed.error?.issues ?? []).map((issue) => {
    const name = String(issue.path[0]);
    const found = SECRET_VARIABLES.includes(name) ? "" : `, not "${withoutSecrets(given[name] ?? "")}"`;
    return `${name} must be ${issue.message}${found}.`;
  });
  if (given.DATABASE_URL) messages.unshift(...databaseUrlFaults(given.DATABASE_URL, env));
  const missing = JWT_VARIABLES.filter((name) => !given[name]);
  if (missing.length > 0 && missing.length < JWT_VARIABLES.length) {
    messages.push(`${JWT_VARIABLES.join(", ")} go together; set ${missing.join(" and ")} too.`);
  }
  if (!parsed.success || messages.length > 0) {
    throw new InputError(messages.map((message) => ({ code: "BAD_CONFIGURATION", message })));
  }
  return configOf(parsed.data);
}

function databaseUrlFaults(url: string, env: NodeJS.ProcessEnv): string[] {
  try {
    connectionSettings(url, env);
    return [];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

function configOf(env: z.output<typeof variables>): Config {
  const { JORNADA_JWKS_URL: jwksUrl, JORNADA_JWT_ISSUER: issuer, JORNADA_JWT_AUDIENCE: audience } = env;
  return {
    host: env.HOST,
    port: env.PORT,
    databaseUrl: env.DATABASE_URL,
    dataDir: resolve(env.JORNADA_DATA_DIR),
    adminKey: env.JORNADA_ADMIN_KEY,
    jwt:
      jwksUrl && issuer && audience
        ? {
            jwksUrl,
            issuer,
            audience,
            roleClaim: env.JORNADA_JWT_ROLE_CLAIM,
            roles: env.JORNADA_JWT_ROLES,
            splitRoles: env.JORNADA_JWT_SPLIT_ROLES,
          }
        : undefined,
    corsOrigins: env.JORNADA_CORS_ORIGINS,
    mapTiles: env.JORNADA_MAP_TILES
      ? { url: env.JORNADA_MAP_TILES, attribution: env.JORNADA_MAP_ATTRIBUTION }
      : undefined,
    requestsPerMinute: env.JORNADA_REQUESTS_PER_MINUTE,
    subscriptions: env.JORNADA_SUBSCRIPTIONS,
    requestIdleSeconds: env.JORNADA_REQUEST_IDLE_SECONDS,
    workerConcurrency: env.JORNADA_WORKER_CONCURRENCY,
    solverThreads: env.JORNADA_SOLVER_THREADS,
    solverMemoryMb: env.JORNADA_SOLVER_MEMORY_MB,
    leaseSeconds: env.JORNADA_LEASE_SECONDS,
    workerProbePort: env.JORNADA_WORKER_PROBE_PORT,
    sample: env.JORNADA_SAMPLE,
    strictApprovals: env.JORNADA_STRICT_APPROVALS,
    logLevel: env.JORNADA_LOG_LEVEL,
  };
}

export function workerSettings(config: Config): WorkerSettings {
  const { workerConcurrency: concurrency, solverThreads, solverMemoryMb, leaseSeconds } = config;
  return { concurrency, solverThreads, solverMemoryMb, leaseSeconds };
}

/** Settings that are allowed but probably not meant. */
export function configWarnings(env: NodeJS.ProcessEnv = process.env): string[] {
  const warnings = Object.keys(env)
    .filter((name) => name.startsWith("JORNADA_") && !variableNames.includes(name))
    .map((name) => `${name} is not a setting of this version and is ignored.`);
  if (env.JORNADA_ADMIN_KEY && env.JORNADA_ADMIN_KEY.length < 16) {
    warnings.push("JORNADA_ADMIN_KEY is short enough to guess; use 16 random characters or more.");
  }
  return warnings;
}
