import type { AuditRecord, PrismaClient } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import { decodeCursor, NUMBER_CURSOR, type Page, type PageRequest, pageOfRows, pageSize } from "../paging.js";
import type { Principal } from "./principal.js";
import { withoutSecrets } from "./secrets.js";

export const AuditOutcome = {
  STARTED: "STARTED",
  SUCCEEDED: "SUCCEEDED",
  REFUSED: "REFUSED",
  FORBIDDEN: "FORBIDDEN",
  FAILED: "FAILED",
} as const;
export type AuditOutcome = (typeof AuditOutcome)[keyof typeof AuditOutcome];

export interface AuditedAction {
  actor: Principal;
  operation: string;
  arguments: Record<string, unknown>;
}

const KEPT_CHARACTERS = 500;
const KEPT_ITEMS = 50;

/**
 * Runs an action that changes something, and records it. The record is written first, so that a crash
 * cannot leave a change without one. The action returns a payload: `userErrors` and what it made or changed.
 */
export async function audited<T>(db: PrismaClient, action: AuditedAction, act: () => Promise<T>): Promise<T> {
  const { actor, operation } = action;
  const { id } = await db.auditRecord.create({
    select: { id: true },
    data: {
      actorId: actor.id,
      actorName: actor.name,
      role: actor.role,
      operation,
      arguments: withoutSecrets(JSON.stringify(action.arguments, abridge)),
      outcome: AuditOutcome.STARTED,
    },
  });
  // If this fails the record stays STARTED. The action's own result must still reach the caller.
  const settle = (outcome: AuditOutcome, subjectId?: string): Promise<unknown> =>
    db.auditRecord.updateMany({ where: { id }, data: { outcome, subjectId } }).catch(() => {});
  try {
    const payload = await act();
    const refused = (payload as { userErrors?: unknown[] } | undefined)?.userErrors?.length;
    await settle(refused ? AuditOutcome.REFUSED : AuditOutcome.SUCCEEDED, subjectOf(payload, action));
    return payload;
  } catch (error) {
    await settle(outcomeOf(error));
    throw error;
  }
}

function outcomeOf(error: unknown): AuditOutcome {
  if (error instanceof InputError) return AuditOutcome.REFUSED;
  const forbidden = (error as { code?: unknown } | undefined)?.code === "FORBIDDEN";
  return forbidden ? AuditOutcome.FORBIDDEN : AuditOutcome.FAILED;
}

function subjectOf(payload: unknown, action: AuditedAction): string | undefined {
  const ids = [...Object.values(payload ?? {}), action.arguments].map((value) => value?.id);
  return ids.find((id) => typeof id === "string" && /^[\w-]{1,64}$/.test(id));
}

/** A file or a whole timetable among the arguments would otherwise be stored twice. */
function abridge(_key: string, value: unknown): unknown {
  if (typeof value === "string" && value.length > KEPT_CHARACTERS) {
    return `${value.slice(0, KEPT_CHARACTERS)}... (${value.length} characters)`;
  }
  if (Array.isArray(value) && value.length > KEPT_ITEMS) {
    return [...value.slice(0, KEPT_ITEMS), `... (${value.length} items)`];
  }
  return value;
}

export interface AuditFilter {
  actorId?: string | null;
  operation?: string | null;
  subjectId?: string | null;
  since?: Date | null;
}

/** Newest first. */
export async function pageOfAuditRecords(
  db: PrismaClient,
  request: AuditFilter & PageRequest,
): Promise<Page<AuditRecord>> {
  const size = pageSize(request);
  const before = decodeCursor(request, NUMBER_CURSOR);
  const where = {
    actorId: request.actorId ?? undefined,
    operation: request.operation ?? undefined,
    subjectId: request.subjectId ?? undefined,
    createdAt: { gte: request.since ?? undefined },
  };
  const rows = await db.auditRecord.findMany({
    where: { ...where, id: before === null ? undefined : { lt: Number(before) } },
    orderBy: { id: "desc" },
    take: size + 1,
  });
  return pageOfRows(
    rows,
    size,
    (row) => row.id,
    () => db.auditRecord.count({ where }),
  );
}
