import { userInfo } from "node:os";
import { type Command, InvalidArgumentError } from "commander";
import type { ApiKey, PrismaClient } from "../../db/generated/client.js";
import { audited } from "../../planning/access/audit-trail.js";
import { createKey, keyStatus, listKeys, revokeKey } from "../../planning/access/keys.js";
import { type Principal, Role, roleNamed, rolesByRank } from "../../planning/access/principal.js";

interface CreateOptions {
  role: Role;
  expires?: Date;
  json?: boolean;
}

const ROLE_NAMES = rolesByRank.join(", ").toLowerCase();
const JSON_OPTION = ["--json", "print one JSON object"] as const;

export function registerKeys(program: Command): void {
  const keys = program
    .command("keys")
    .description("make, list and revoke API keys, with the server up or not");

  keys
    .command("create")
    .description("make a key and print its secret, once")
    .argument("<name>", "who will hold it")
    .requiredOption("--role <role>", ROLE_NAMES, parseRole)
    .option("--expires <date>", "the day on which it stops working, from 00:00 UTC, as YYYY-MM-DD", parseDay)
    .option(...JSON_OPTION)
    .action(async (name: string, { role, expires, json }: CreateOptions) => {
      const input = { name, role, expiresAt: expires };
      const actor = operator();
      const { apiKey, secret } = await withDatabase((db) =>
        audited(db, { actor, operation: "createApiKey", arguments: { input } }, () =>
          createKey(db, input, actor.name),
        ),
      );
      if (!json) console.error(`Made the ${role.toLowerCase()} key ${apiKey.id}. It cannot be shown again.`);
      console.log(json ? JSON.stringify({ ...shown(apiKey), secret }) : secret);
    });

  keys
    .command("list")
    .description("list every key")
    .option(...JSON_OPTION)
    .action(async ({ json }: { json?: boolean }) => {
      const all = await withDatabase(listKeys);
      if (json) console.log(JSON.stringify({ keys: all.map(shown) }));
      else console.log(all.map(lineOf).join("\n") || "There are no keys.");
    });

  keys
    .command("revoke")
    .description("refuse a key from now on")
    .argument("<id>", "as `keys list` prints it")
    .option(...JSON_OPTION)
    .action(async (id: string, { json }: { json?: boolean }) => {
      const action = { actor: operator(), operation: "revokeApiKey", arguments: { id } };
      const apiKey = await withDatabase((db) => audited(db, action, () => revokeKey(db, id)));
      console.log(json ? JSON.stringify(shown(apiKey)) : lineOf(apiKey));
    });
}

async function withDatabase<T>(use: (db: PrismaClient) => Promise<T>): Promise<T> {
  const { readConfig } = await import("../config.js");
  const { openDatabase } = await import("../../db/open-database.js");
  const database = await openDatabase({ ...readConfig(), shareEmbedded: true });
  return use(database.prisma).finally(() => database.close());
}

/** Whoever can open the database needs no key. */
function operator(): Principal {
  return { id: "cli", name: `Command line (${accountName()})`, role: Role.ADMIN };
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return String(process.getuid?.());
  }
}

function shown(key: ApiKey): object {
  const { id, name, role, prefix, createdBy, createdAt, expiresAt, revokedAt } = key;
  return { id, name, role, status: keyStatus(key), prefix, createdBy, createdAt, expiresAt, revokedAt };
}

function lineOf(key: ApiKey): string {
  const name = key.name.replace(/\p{Cc}/gu, " ");
  return [key.id, key.role.padEnd(8), keyStatus(key).padEnd(7), `${key.prefix}...`, name].join("  ");
}

function parseRole(text: string): Role {
  const role = roleNamed(text);
  if (!role) throw new InvalidArgumentError(`The roles are ${ROLE_NAMES}.`);
  return role;
}

function parseDay(text: string): Date {
  const day = new Date(`${text}T00:00:00Z`);
  if (day.toJSON()?.slice(0, 10) !== text) throw new InvalidArgumentError("Give a date as YYYY-MM-DD.");
  return day;
}
