import { isForeignKeyViolation, type Store } from "../store.js";

interface Deletable {
  deleteMany(query: { where: { id: string } }): PromiseLike<unknown>;
}

/** The foreign keys know everything that can rest on a row, so they are left to say what stays. */
export async function discardUnlessUsed(
  transaction: Store,
  table: Deletable,
  rows: { id: string }[],
): Promise<void> {
  for (const { id } of rows) {
    await transaction.$executeRaw`savepoint discard`;
    try {
      await table.deleteMany({ where: { id } });
    } catch (error) {
      if (!isForeignKeyViolation(error)) throw error;
      await transaction.$executeRaw`rollback to discard`;
    }
  }
}
