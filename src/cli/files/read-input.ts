import { createReadStream, existsSync, statSync } from "node:fs";
import { readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { zipSync } from "fflate";
import type { InputFile } from "../../formats/import-options.js";
import { FILE_LIMITS, limitExceeded, megabytes } from "../../formats/limits.js";
import { readRulesFile } from "../../formats/rules-file.js";
import { Warnings } from "../../formats/warnings.js";
import type { Language } from "../../rules/messages/index.js";
import { presetNamed } from "../../rules/presets/index.js";
import type { Rules } from "../../rules/rule-set.js";
import { type InputError, refusal } from "../../timetable/input-error.js";
import { messageIn, type Phrase, say } from "../../timetable/phrase.js";
import { printError } from "./terminal.js";

const CAUSES: Record<string, Phrase> = {
  ENOENT: say("there is no such file", "o arquivo não existe"),
  EACCES: say("permission is denied", "não há permissão"),
};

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
    const cause = CAUSES[String(error.code)] ?? error.message;
    throw refusal(
      "CANNOT_READ",
      say('Cannot read "{path}": {cause}.', 'Não é possível ler "{path}": {cause}.', { path, cause }),
    );
  }
}

export async function writeOutput(path: string, text: string): Promise<void> {
  await writeFile(path, text).catch(({ message: cause }: Error) => {
    throw refusal(
      "CANNOT_WRITE",
      say('Cannot write "{path}": {cause}', 'Não é possível gravar "{path}": {cause}', { path, cause }),
    );
  });
}

function tooLarge(name: string): InputError {
  return limitExceeded(
    say(
      "{name} is over {limit}, the limit for a file.",
      "{name} passa de {limit}, o limite para um arquivo.",
      { name, limit: megabytes(FILE_LIMITS.fileBytes) },
    ),
  );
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
  const names = (await readdir(folder)).filter(
    (name) => /\.(txt|xml|x10)$/i.test(name) && name !== "shapes.txt",
  );
  // The files of other timetable standards are let through, so that the refusal can name the standard.
  if (!names.some((name) => /^(stop_times|run_events|runs_pieces|runcut)\.txt$|\.(xml|x10)$/i.test(name))) {
    throw refusal(
      "CANNOT_READ",
      say(
        '"{folder}" is a folder with no stop_times.txt or run_events.txt. Name a file in it.',
        '"{folder}" é uma pasta sem stop_times.txt nem run_events.txt. Indique um arquivo dela.',
        { folder },
      ),
    );
  }
  if (names.reduce((size, name) => size + statSync(join(folder, name)).size, 0) > FILE_LIMITS.fileBytes) {
    throw limitExceeded(
      say(
        'The files in "{folder}" are over {limit} unpacked. Zip them.',
        'Os arquivos de "{folder}" passam de {limit} descompactados. Compacte-os.',
        { folder, limit: megabytes(FILE_LIMITS.fileBytes) },
      ),
    );
  }
  const files: Record<string, Uint8Array> = {};
  for (const name of names) files[name] = await readAll(createReadStream(join(folder, name)), name);
  return zipSync(files, { level: 0 });
}

/** A preset by its name, or else a rules file. A folder of the same name does not hide a preset. */
export async function readRules(presetOrPath: string, language: Language): Promise<Rules> {
  const isFile =
    /[./\\]|^-$/.test(presetOrPath) || (existsSync(presetOrPath) && statSync(presetOrPath).isFile());
  if (!isFile) return presetNamed(presetOrPath);
  const { bytes, name } = await readInput(presetOrPath);
  const warnings = new Warnings();
  const rules = readRulesFile(bytes, name, warnings);
  for (const warning of warnings.list()) printError(`Note: ${messageIn(warning, language)}`);
  return rules;
}
