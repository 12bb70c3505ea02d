// Whether PostgreSQL can still store anything, and if not, why.
import { statfsSync } from "node:fs";
import { hasCode, isDatabaseUnavailable } from "./errors.js";
import type { PrismaClient } from "./generated/client.js";

export interface StorageFault {
  code: "DISK_FULL" | "DATABASE_READ_ONLY";
  /** A clause, such as "the database's disk is full". */
  cause: string;
}

export const DISK_FULL: StorageFault = { code: "DISK_FULL", cause: "the database's disk is full" };
/** As a standby is, and as hosted services make a database that has outgrown its disk. */
const READ_ONLY: StorageFault = { code: "DATABASE_READ_ONLY", cause: "the database is read-only" };

/** PostgreSQL stops, without a word to its clients, when it cannot make one more file of its log. */
const LOG_SEGMENT_BYTES = 16 * 1024 * 1024;
const embeddedFolders = new Set<string>();

/** Lets an outage of the PostgreSQL in this folder be put down to its disk. Returns the function that ends that. */
export function watchDiskOf(folder: string): () => void {
  embeddedFolders.add(folder);
  return () => embeddedFolders.delete(folder);
}

export function isNearlyFull(folder: string): boolean {
  try {
    const { bavail, bsize } = statfsSync(folder);
    return bavail * bsize < LOG_SEGMENT_BYTES;
  } catch {
    return false;
  }
}

export function storageFaultOf(error: unknown): StorageFault | null {
  if (hasCode(error, ["53100", "ENOSPC", "EDQUOT"])) return DISK_FULL;
  if (hasCode(error, ["25006"])) return READ_ONLY;
  return isDatabaseUnavailable(error) && [...embeddedFolders].some(isNearlyFull) ? DISK_FULL : null;
}

/**
 * Has PostgreSQL write a megabyte to a temporary file, which leaves nothing behind. A small write to a table
 * would find room in its pages long after the disk is full. Throws if the database cannot be reached.
 */
export async function probeStorage(db: PrismaClient): Promise<StorageFault | null> {
  try {
    const [, [{ readOnly }]] = await db.$transaction([
      db.$executeRaw`set local work_mem = '64kB'`,
      db.$queryRaw<{ readOnly: boolean }[]>`
        with filler as materialized (select repeat('x', 1024) || n as text from generate_series(1, 1024) n)
        select max(length(text)), current_setting('transaction_read_only') = 'on' as "readOnly" from filler`,
    ]);
    return readOnly ? READ_ONLY : null;
  } catch (error) {
    // A limit on temporary files says nothing of the disk.
    if (hasCode(error, ["53400"])) return null;
    const fault = storageFaultOf(error);
    if (fault) return fault;
    throw error;
  }
}
