import { gunzipSync } from "node:zlib";
import { type InputError, refusal } from "../timetable/input-error.js";
import { type Phrase, say } from "../timetable/phrase.js";
import { refuseForeignFile, refuseForeignZip } from "./foreign-formats.js";
import type { InputFile } from "./import-options.js";
import { FILE_LIMITS, limitExceeded, megabytes } from "./limits.js";
import type { Sheet } from "./table/sheet.js";
import { decodeText, startsWith } from "./text/decode-text.js";
import type { Warnings } from "./warnings.js";
import { isWorkbook, readWorkbook } from "./workbook/read-workbook.js";
import { isZip, listZip, readWhole, type StreamedFile } from "./zip.js";

export type OpenedFile =
  | { kind: "TEXT"; name: string; text: string }
  | { kind: "WORKBOOK"; name: string; sheets: Sheet[] }
  | { kind: "FEED"; name: string; entries: StreamedFile[] };

const FEED_FILE =
  /(^|\/)(agency|stop_times|calendar|calendar_dates|run_events|runcut|runs_pieces|\w+_supplement)\.txt$/i;
const MOST_WRAPPINGS = 2;

function unknownFormat(message: Phrase): InputError {
  return refusal("UNKNOWN_FORMAT", message);
}

/** Tells from its bytes what a file is. A single file inside a zip or a gzip is opened in its place. */
export async function openFile(
  file: InputFile,
  encoding: string | undefined,
  warnings: Warnings,
  wrappings = 0,
): Promise<OpenedFile> {
  const { name, bytes } = file;
  if (bytes.length > FILE_LIMITS.fileBytes) {
    throw limitExceeded(
      say("{name} is {size}; the limit is {limit}.", "{name} tem {size}; o limite é {limit}.", {
        name,
        size: megabytes(bytes.length),
        limit: megabytes(FILE_LIMITS.fileBytes),
      }),
    );
  }
  if (wrappings > MOST_WRAPPINGS)
    throw unknownFormat(
      say(
        "{name} is an archive inside an archive. Unpack it first.",
        "{name} é um arquivo compactado dentro de outro. Descompacte-o antes.",
        { name },
      ),
    );
  if (startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) {
    throw unknownFormat(
      say(
        "{name} is an old xls workbook, or has a password. Save it as xlsx or CSV, without one.",
        "{name} é uma planilha xls antiga ou tem senha. Salve-a como xlsx ou CSV, sem senha.",
        { name },
      ),
    );
  }
  if (startsWith(bytes, [0x1f, 0x8b]))
    return openFile({ name, bytes: gunzip(file) }, encoding, warnings, wrappings + 1);
  if (!isZip(bytes)) {
    refuseForeignFile(name, bytes);
    return { kind: "TEXT", name, text: decodeText(file, encoding, warnings) };
  }

  const entries = await listZip(file);
  const paths = entries.map(({ path }) => path);
  if (isWorkbook(entries)) return { kind: "WORKBOOK", name, sheets: await readWorkbook(name, entries) };
  if (paths.some((path) => FEED_FILE.test(path))) return { kind: "FEED", name, entries };
  if (paths.includes("content.xml") || paths.includes("xl/workbook.bin")) {
    throw unknownFormat(
      say(
        "{name} is an ods or xlsb workbook. Save it as xlsx or CSV.",
        "{name} é uma planilha ods ou xlsb. Salve-a como xlsx ou CSV.",
        { name },
      ),
    );
  }
  await refuseForeignZip(name, entries);
  if (entries.length !== 1) {
    throw unknownFormat(
      say(
        "{name} is a zip with no stop_times.txt, so it is not a GTFS feed. It holds {files}.",
        "{name} é um zip sem stop_times.txt, portanto não é um GTFS. Conteúdo: {files}.",
        { name, files: paths.length > 0 ? paths : say("nothing", "nada") },
      ),
    );
  }
  if (entries[0].size > FILE_LIMITS.fileBytes) throw unpacksTooLarge(name);
  return openFile(
    { name: `${name}, ${paths[0]}`, bytes: await readWhole(entries[0]) },
    encoding,
    warnings,
    wrappings + 1,
  );
}

function unpacksTooLarge(name: string): InputError {
  return limitExceeded(
    say(
      "{name} unpacks to more than {limit}, the limit for one file.",
      "{name} passa de {limit} ao ser descompactado, o limite para um arquivo.",
      { name, limit: megabytes(FILE_LIMITS.fileBytes) },
    ),
  );
}

function gunzip({ name, bytes }: InputFile): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: FILE_LIMITS.fileBytes });
  } catch (error) {
    if (error instanceof RangeError) throw unpacksTooLarge(name);
    throw refusal(
      "INVALID_ZIP",
      say("{name} is a damaged or incomplete gzip file.", "{name} é um gzip danificado ou incompleto.", {
        name,
      }),
    );
  }
}
