import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type Options, type ZipFile } from "yauzl";
import { InputError, refusal } from "../timetable/input-error.js";
import { say } from "../timetable/phrase.js";
import type { InputFile } from "./import-options.js";
import { FILE_LIMITS, limitExceeded } from "./limits.js";
import { asBuffer, startsWith } from "./text/decode-text.js";

/** A file that is read piece by piece. */
export interface StreamedFile {
  path: string;
  /** Unpacked. Reading fails if the zip understates it. */
  size: number;
  chunks(): AsyncIterable<Buffer>;
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0x50, 0x4b, 3, 4]) || startsWith(bytes, [0x50, 0x4b, 5, 6]);
}

function damaged(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return refusal(
    "INVALID_ZIP",
    say(
      "{name} is a damaged or incomplete zip ({cause}). Save or download it again.",
      "{name} é um zip danificado ou incompleto ({cause}). Salve-o ou baixe-o de novo.",
      { name, cause: (error as Error).message },
    ),
  );
}

/** The files in a zip, without folders and the litter that macOS adds. Nothing is unpacked yet. */
export async function listZip({ name, bytes }: InputFile): Promise<StreamedFile[]> {
  try {
    const zip = await promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer)(asBuffer(bytes), {
      lazyEntries: true,
    });
    if (zip.entryCount > FILE_LIMITS.zipEntries) {
      throw limitExceeded(
        say(
          "{name} holds {count} files; the limit is {limit}.",
          "{name} contém {count} arquivos; o limite é {limit}.",
          { name, count: zip.entryCount, limit: FILE_LIMITS.zipEntries },
        ),
      );
    }
    const entries: Entry[] = [];
    await new Promise((resolve, reject) => {
      zip.on("end", resolve).on("error", reject);
      zip.on("entry", (entry: Entry) => {
        entries.push(entry);
        zip.readEntry();
      });
      zip.readEntry();
    });
    return entries
      .filter(({ fileName }) => !/\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/.test(fileName))
      .map((entry) => ({
        path: entry.fileName,
        size: entry.uncompressedSize,
        chunks: () => unpack(zip, entry, name),
      }));
  } catch (error) {
    throw damaged(name, error);
  }
}

async function* unpack(zip: ZipFile, entry: Entry, name: string): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) {
    throw refusal(
      "INVALID_ZIP",
      say(
        "{name} has a password. Zip it again without one.",
        "{name} tem senha. Compacte-o de novo sem senha.",
        { name },
      ),
    );
  }
  try {
    let checksum = 0;
    for await (const chunk of await promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(
      entry,
    )) {
      checksum = crc32(chunk, checksum);
      yield chunk as Buffer;
    }
    if (checksum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
  } catch (error) {
    throw damaged(name, error);
  }
}

export async function readWhole(file: StreamedFile): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of file.chunks()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export function streamOf(path: string, bytes: Uint8Array): StreamedFile {
  return {
    path,
    size: bytes.length,
    async *chunks() {
      yield asBuffer(bytes);
    },
  };
}
