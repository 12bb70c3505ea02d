import { randomUUID } from "node:crypto";
import { type Duty, Prisma } from "../../db/generated/client.js";
import type { AuditedDuty } from "../../rules/audit-report.js";
import { type Margins, marginsOf } from "../../rules/verdict.js";
import type { Store } from "../store.js";

/** A duty without its explanation, which is some ten times the size of the rest. */
export type DutyRow = Omit<Duty, "timeline" | "payLines" | "checks" | "margins" | "money"> & {
  margins: Margins;
  money: string | null;
};

/** A verdict's fields have the names of the table's columns. */
export function rowOfDuty(scheduleId: string, duty: AuditedDuty, position: number): object {
  return { ...duty, id: randomUUID(), scheduleId, position, margins: marginsOf(duty.checks) };
}

/** Money is read as text, because a Decimal forgets the trailing zeros that its currency has. */
export function findDutyRows(store: Store, column: "id" | "scheduleId", ids: string[]): Promise<DutyRow[]> {
  return store.$queryRaw<{ duties: DutyRow[] }[]>`
    SELECT COALESCE(json_agg(duty), '[]') AS duties FROM (
      SELECT id, "scheduleId", position, code, "taskCodes", type, depot, legal, "brokenRules", "marginMinutes", margins,
        "signOn", "signOff", "overtimeStart", "spreadMinutes", "workMinutes", "drivingMinutes", "paidMinutes",
        "overtimeMinutes", "nightMinutes", "idleMinutes", "travelMinutes", splits, "vehicleChanges", cost, money::text
      FROM duties WHERE ${Prisma.raw(`"${column}"`)} = ANY(${ids}::text[]) ORDER BY position
    ) duty`.then(([{ duties }]) => duties);
}
