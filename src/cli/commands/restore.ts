import type { Command } from "commander";
import { rowCountOf } from "../../db/backup/backup-format.js";
import { restore, verifyBackup } from "../../db/backup/restore.js";
import { withPostgres } from "../../db/open-database.js";
import { readConfig } from "../config.js";

export function registerRestore(program: Command): void {
  program
    .command("restore")
    .description("load a backup into a new JORNADA_DATA_DIR, or a new database at DATABASE_URL")
    .argument("<file>", "a file written by jornada backup")
    .option("--check", "only check that the file is whole and that this version can restore it")
    .action(async (file: string, { check }: { check?: boolean }) => {
      const header = await verifyBackup(file);
      if (!check) await withPostgres(readConfig(), (url) => restore(url, file));
      console.log(
        `${check ? "Checked" : "Restored"} ${rowCountOf(header)} rows, backed up at ${header.createdAt}`,
      );
    });
}
