import { setTimeout as sleep } from "node:timers/promises";
import type { FormattedExecutionResult } from "graphql";
import type { PrismaClient } from "../../db/generated/client.js";
import { limits } from "../../limits.js";
import type { Principal } from "../../planning/access/principal.js";
import { sha256, withoutSecrets } from "../../planning/access/secrets.js";
import { pastLimit, Refusal } from "./refusal.js";

export interface OperationRequest {
  query?: string;
  operationName?: string | null;
  variables?: Record<string, unknown> | null;
}

/** Either the first request's answer, or the right to act, with a way to leave the answer for repeats. */
export type Claim =
  { replay: FormattedExecutionResult } | { remember(answer: FormattedExecutionResult): Promise<void> };

const KEPT_MS = 24 * 3600_000;
const WAIT_FOR_FIRST_MS = 30_000;
const POLL_MS = 100;

/**
 * The claim is stored before the mutation runs and is never released, so a mutation acts at most once even
 * if the server dies between acting and answering.
 */
export async function claimIdempotencyKey(
  db: PrismaClient,
  principal: Principal,
  key: unknown,
  request: OperationRequest,
): Promise<Claim> {
  assertUsable(key);
  const records = db.idempotencyRecord;
  const where = { actorId: principal.id, key };
  const { query, operationName, variables } = request;
  const requestHash = sha256(JSON.stringify([query, operationName ?? null, variables ?? {}], sortKeys));
  await records.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - KEPT_MS) } } });

  const giveUpAt = Date.now() + WAIT_FOR_FIRST_MS;
  while ((await records.createMany({ data: { ...where, requestHash }, skipDuplicates: true })).count === 0) {
    const first = await records.findFirst({ where });
    if (!first) continue;
    if (first.requestHash !== requestHash) {
      const message = `The idempotency key "${key}" was already used for a different request.`;
      throw new Refusal(422, "IDEMPOTENCY_KEY_REUSED", message);
    }
    if (first.response !== null) return { replay: JSON.parse(first.response) };
    if (Date.now() > Math.min(giveUpAt, first.createdAt.getTime() + WAIT_FOR_FIRST_MS)) {
      const message = `The first request with the idempotency key "${key}" is still running or was cut short. Check whether it acted before using a new key.`;
      throw new Refusal(409, "IDEMPOTENCY_KEY_IN_USE", message);
    }
    await sleep(POLL_MS);
  }
  return {
    remember: async (answer) => {
      await records.updateMany({ where, data: { response: withoutSecrets(JSON.stringify(answer)) } });
    },
  };
}

function assertUsable(key: unknown): asserts key is string {
  if (typeof key !== "string" || !/^[ -~]+$/.test(key)) {
    throw new Refusal(400, "BAD_REQUEST", "An idempotency key must be printable ASCII text, such as a UUID.");
  }
  const most = limits.idempotencyKeyLength;
  if (key.length > most) throw pastLimit(400, "idempotencyKeyLength", "characters", most, key.length);
}

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
