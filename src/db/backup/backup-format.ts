// A backup is gzipped text: a line of JSON that lists the migrations and tables, then each table's rows as
// PostgreSQL's COPY writes them, ended by a line "\.". It needs no pg_dump, which the embedded build lacks,
// and moves between PostgreSQL versions.
import { z } from "zod";

export const backupHeader = z.object({
  jornadaBackup: z.literal(1),
  programVersion: z.string(),
  createdAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()).min(1), rows: z.number() })),
});

export type BackupHeader = z.infer<typeof backupHeader>;

export const END_OF_TABLE = Buffer.from("\\.\n");

export function rowCountOf(header: BackupHeader): number {
  return header.tables.reduce((sum, table) => sum + table.rows, 0);
}
