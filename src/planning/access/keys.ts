import type { Transaction } from "../../db/database.js";
import type { ApiKey, PrismaClient } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import { checkedName } from "../names.js";
import { type Page, type PageRequest, pageOfTable } from "../paging.js";
import { type Principal, Role } from "./principal.js";
import { newKeySecret, sha256 } from "./secrets.js";

export interface NewKey {
  name: string;
  role: Role;
  expiresAt?: Date | null;
}

export interface CreatedKey {
  apiKey: ApiKey;
  /** Only its hash is stored, so this is the one time it can be shown. */
  secret: string;
}

export const KeyStatus = { ACTIVE: "ACTIVE", EXPIRED: "EXPIRED", REVOKED: "REVOKED" } as const;
export type KeyStatus = (typeof KeyStatus)[keyof typeof KeyStatus];

const PREFIX_LENGTH = 14;

export function createKey(db: PrismaClient, input: NewKey, createdBy: string): Promise<CreatedKey> {
  return insertKey(db, input, createdBy);
}

async function insertKey(prisma: Transaction, input: NewKey, createdBy: string): Promise<CreatedKey> {
  const name = checkedName(input.name);
  const { role, expiresAt } = input;
  if (expiresAt && expiresAt <= new Date()) {
    const message = `The key would expire at ${expiresAt.toISOString()}, which has passed.`;
    throw new InputError({ code: "INVALID_VALUE", message, field: ["expiresAt"] });
  }
  const secret = newKeySecret();
  const data = {
    name,
    role,
    expiresAt,
    createdBy,
    hash: sha256(secret),
    prefix: secret.slice(0, PREFIX_LENGTH),
  };
  return { apiKey: await prisma.apiKey.create({ data }), secret };
}

/** Makes an admin key if the database has never had a key. Of servers that start together, one makes it. */
export function createFirstKey(db: PrismaClient): Promise<CreatedKey | undefined> {
  return db.$transaction(async (transaction) => {
    await transaction.$executeRaw`select pg_advisory_xact_lock(hashtext('jornada first key'))`;
    if (await transaction.apiKey.findFirst()) return undefined;
    return insertKey(transaction, { name: "First admin key", role: Role.ADMIN }, "First start");
  });
}

export function pageOfKeys(db: PrismaClient, request: PageRequest): Promise<Page<ApiKey>> {
  return pageOfTable(db.apiKey, {}, request);
}

export function listKeys(db: PrismaClient): Promise<ApiKey[]> {
  return db.apiKey.findMany({ orderBy: { id: "asc" } });
}

/** Revoking a key again changes nothing. */
export async function revokeKey(db: PrismaClient, id: string): Promise<ApiKey> {
  await db.apiKey.updateMany({ where: { id, revokedAt: null }, data: { revokedAt: new Date() } });
  const apiKey = await db.apiKey.findUnique({ where: { id } });
  if (!apiKey)
    throw new InputError({ code: "NOT_FOUND", message: `No key has the id ${id}.`, field: ["id"] });
  return apiKey;
}

export function keyStatus(key: ApiKey): KeyStatus {
  if (key.revokedAt) return "REVOKED";
  return key.expiresAt && key.expiresAt <= new Date() ? "EXPIRED" : "ACTIVE";
}

export function principalOfKey(key: ApiKey): Principal {
  return { id: `key:${key.id}`, name: key.name, role: key.role, expiresAt: key.expiresAt ?? undefined };
}

/** Those of the given principals' ids whose keys have been revoked. */
export async function revokedAmong(db: PrismaClient, principalIds: string[]): Promise<Set<string>> {
  const ids = principalIds.filter((id) => id.startsWith("key:")).map((id) => id.slice("key:".length));
  if (ids.length === 0) return new Set();
  const revoked = await db.apiKey.findMany({ where: { id: { in: ids }, revokedAt: { not: null } } });
  return new Set(revoked.map((key) => principalOfKey(key).id));
}
