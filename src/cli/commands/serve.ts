import type { Command } from "commander";

const SETTINGS = `
Settings come from the environment; docs/access.md lists them all.
  PORT, HOST         where to listen (4000, 127.0.0.1)
  DATABASE_URL       a PostgreSQL to use in place of the embedded one
  JORNADA_DATA_DIR   where the embedded PostgreSQL keeps its data (.jornada)
  JORNADA_ADMIN_KEY  an admin key of your own choosing`;

export function registerServe(program: Command): void {
  program
    .command("serve")
    .description("run the API, the portal and a worker")
    .addHelpText("after", SETTINGS)
    .action(async () => {
      // graphql-js reads this as it loads, and otherwise makes a costly check for every field it resolves.
      process.env.NODE_ENV ??= "production";
      await (await import("../serve.js")).serve();
    });
}
