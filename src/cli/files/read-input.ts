import { createReadStream, existsSync, statSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { zipSync } from "fflate";
import type { InputFile } from "../../formats/import-options.js";
import { FILE_LIMITS, limitExceeded, megabytes } from "../../formats/limits.js";
import { readRulesFile } from "../../formats/rules-file.js";
import { presetNamed } from "../../rules/presets/index.js";
import type { Rules } from "../../rules/rule-set.js";
import { InputError } from "../../timetable/input-error.js";

const CAUSES: Record<string, string> = { ENOENT: "there is no such file", EACCES: "permission is denied" };

/** A file, standard input for `-`, or a folder that holds an unpacked feed. */
export async function readInput(path: string): Promise<InputFile> {
  try {
    if (path === "-")
      return { name: "standard input", bytes: await readAll(process.stdin, "Standard input") };
    const stats = statSync(path);
    if (stats.isDirectory()) return { name: path, bytes: await zipFolder(path) };
    if (stats.size > FILE_LIMITS.fileBytes) throw tooLarge(path);
    return { name: path, bytes: await readAll(createReadStream(path), path) };
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error && "code" in error)) throw error;
    const message = `Cannot read "${path}": ${CAUSES[String(error.code)] ?? error.message}.`;
    throw new InputError({ code: "CANNOT_READ", message });
  }
}

function tooLarge(name: string): InputError {
  return limitExceeded(`${name} is over ${megabytes(FILE_LIMITS.fileBytes)}, the limit for a file.`);
}

async function readAll(stream: AsyncIterable<Buffer>, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > FILE_LIMITS.fileBytes) throw tooLarge(name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function zipFolder(folder: string): Promise<Uint8Array> {
  const names = (await readdir(folder)).filter((name) => /\.txt$/i.test(name) && name !== "shapes.txt");
  if (!names.some((name) => /^(stop_times|run_events)\.txt$/i.test(name))) {
    const message = `"${folder}" is a folder with no stop_times.txt or run_events.txt. Name a file in it.`;
    throw new InputError({ code: "CANNOT_READ", message });
  }
  if (names.reduce((size, name) => size + statSync(join(folder, name)).size, 0) > FILE_LIMITS.fileBytes) {
    throw limitExceeded(
      `The files in "${folder}" are over ${megabytes(FILE_LIMITS.fileBytes)} unpacked. Zip them.`,
    );
  }
  const files: Record<string, Uint8Array> = {};
  for (const name of names) files[name] = await readAll(createReadStream(join(folder, name)), name);
  return zipSync(files, { level: 0 });
}

/** A preset by its name, or else a rules file. A folder of the same name does not hide a preset. */
export async function readRules(presetOrPath: string): Promise<Rules> {
  const isFile =
    /[./\\]|^-$/.test(presetOrPath) || (existsSync(presetOrPath) && statSync(presetOrPath).isFile());
  if (!isFile) return presetNamed(presetOrPath);
  const { bytes, name } = await readInput(presetOrPath);
  return readRulesFile(bytes, name);
}
