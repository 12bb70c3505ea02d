import { existsSync } from "node:fs";
import type { Command } from "commander";
import { backUp } from "../../db/backup/backup.js";
import { rowCountOf } from "../../db/backup/backup-format.js";
import { clusterDirOf } from "../../db/embedded/cluster.js";
import { setupError } from "../../db/errors.js";
import { withPostgres } from "../../db/open-database.js";
import { readConfig } from "../config.js";

export function registerBackup(program: Command): void {
  program
    .command("backup")
    .description("write the whole database to one file; the server may be running")
    .argument("<file>", "the file to write, such as monday.jornada.gz")
    .option("--force", "replace the file if it exists")
    .action(async (file: string, { force }: { force?: boolean }) => {
      const config = readConfig();
      if (!force && existsSync(file))
        throw setupError("FILE_EXISTS", `${file} exists. Add --force to replace it.`);
      // A mistyped folder must not yield a backup of a new, empty database.
      if (!config.databaseUrl && !existsSync(clusterDirOf(config.dataDir))) {
        throw setupError(
          "NOTHING_TO_BACK_UP",
          `There is no database in ${config.dataDir}. Set JORNADA_DATA_DIR or DATABASE_URL as the server has it.`,
        );
      }
      const header = await withPostgres({ ...config, shareEmbedded: true }, (url) => backUp(url, file));
      console.log(`Backed up ${rowCountOf(header)} rows to ${file}`);
    });
}
