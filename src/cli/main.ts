#!/usr/bin/env node
import { inspect } from "node:util";
import { Command, CommanderError } from "commander";
import { withoutSecrets } from "../planning/access/secrets.js";
import type { Language } from "../rules/messages/index.js";
import { InputError } from "../timetable/input-error.js";
import { version } from "../version.js";

type Register = (program: Command) => void;

const BAD_INPUT = 2;
const CRASHED = 3;

/** Loaded on demand, so that the commands that need no database load none of its code. */
const commands: Record<string, () => Promise<Register>> = {
  serve: async () => (await import("./commands/serve.js")).registerServe,
  worker: async () => (await import("./commands/worker.js")).registerWorker,
  inspect: async () => (await import("./commands/inspect.js")).registerInspect,
  solve: async () => (await import("./commands/solve.js")).registerSolve,
  check: async () => (await import("./commands/check.js")).registerCheck,
  roster: async () => (await import("./commands/roster.js")).registerRoster,
  keys: async () => (await import("./commands/keys.js")).registerKeys,
  backup: async () => (await import("./commands/backup.js")).registerBackup,
  restore: async () => (await import("./commands/restore.js")).registerRestore,
};

let language: Language = "en";

async function main(args: string[]): Promise<void> {
  const program = new Command("jornada")
    .description("Turns vehicle blocks into legal driver duties at the least cost.")
    .version(version)
    .showHelpAfterError("Add --help to see the options.")
    .hook("preAction", (_, command) => {
      language = command.opts().language ?? language;
    })
    .exitOverride();
  const name = args[0] ?? "";
  const needed = Object.hasOwn(commands, name) ? [commands[name]] : Object.values(commands);
  for (const load of needed) (await load())(program);
  await program.parseAsync(args, { from: "user" });
}

function report(error: unknown, json: boolean): number {
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  const faults =
    error instanceof InputError
      ? error.inLanguage(language).faults
      : [{ code: error instanceof CommanderError ? "BAD_USAGE" : "INTERNAL", message: messageOf(error) }];
  if (json) process.stdout.write(`${JSON.stringify({ errors: faults })}\n`);
  // Commander has printed its own message.
  if (error instanceof CommanderError) return BAD_INPUT;
  if (error instanceof InputError) {
    for (const fault of faults) console.error(`jornada: ${fault.message}`);
    return BAD_INPUT;
  }
  console.error("jornada:", withoutSecrets(inspect(error)));
  return CRASHED;
}

function messageOf(error: unknown): string {
  return withoutSecrets(error instanceof Error ? error.message : String(error));
}

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const args = process.argv.slice(2);
try {
  await main(args);
} catch (error) {
  process.exitCode = report(error, args.includes("--json"));
}
