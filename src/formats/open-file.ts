import { gunzipSync } from "node:zlib";
import { InputError } from "../timetable/input-error.js";
import type { InputFile } from "./import-options.js";
import { FILE_LIMITS, limitExceeded, megabytes } from "./limits.js";
import { isWorkbook, readWorkbook } from "./table/read-workbook.js";
import type { Sheet } from "./table/sheet.js";
import { decodeText, startsWith } from "./text/decode-text.js";
import { examples, type Warnings } from "./warnings.js";
import { isZip, listZip, readWhole, type StreamedFile } from "./zip.js";

export type OpenedFile =
  | { kind: "TEXT"; name: string; text: string }
  | { kind: "WORKBOOK"; name: string; sheets: Sheet[] }
  | { kind: "FEED"; name: string; entries: StreamedFile[] };

const FEED_FILE = /(^|\/)(agency|stop_times|calendar|calendar_dates|run_events|\w+_supplement)\.txt$/i;
const MOST_WRAPPINGS = 2;

function unknownFormat(message: string): InputError {
  return new InputError({ code: "UNKNOWN_FORMAT", message });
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
      `${name} is ${megabytes(bytes.length)}; the limit is ${megabytes(FILE_LIMITS.fileBytes)}.`,
    );
  }
  if (wrappings > MOST_WRAPPINGS)
    throw unknownFormat(`${name} is an archive inside an archive. Unpack it first.`);
  if (startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) {
    throw unknownFormat(
      `${name} is an old xls workbook, or has a password. Save it as xlsx or CSV, without one.`,
    );
  }
  if (startsWith(bytes, [0x1f, 0x8b]))
    return openFile({ name, bytes: gunzip(file) }, encoding, warnings, wrappings + 1);
  if (!isZip(bytes)) return { kind: "TEXT", name, text: decodeText(file, encoding, warnings) };

  const entries = await listZip(file);
  const paths = entries.map(({ path }) => path);
  if (isWorkbook(entries)) return { kind: "WORKBOOK", name, sheets: await readWorkbook(file, entries) };
  if (paths.some((path) => FEED_FILE.test(path))) return { kind: "FEED", name, entries };
  if (paths.includes("content.xml") || paths.includes("xl/workbook.bin")) {
    throw unknownFormat(`${name} is an ods or xlsb workbook. Save it as xlsx or CSV.`);
  }
  if (entries.length !== 1) {
    throw unknownFormat(
      `${name} is a zip with no stop_times.txt, so it is not a GTFS feed. It holds ${examples(paths) || "nothing"}.`,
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
    `${name} unpacks to more than ${megabytes(FILE_LIMITS.fileBytes)}, the limit for one file.`,
  );
}

function gunzip({ name, bytes }: InputFile): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: FILE_LIMITS.fileBytes });
  } catch (error) {
    if (error instanceof RangeError) throw unpacksTooLarge(name);
    throw new InputError({ code: "INVALID_ZIP", message: `${name} is a damaged or incomplete gzip file.` });
  }
}
