import { isUtf8 } from "node:buffer";
import { finished, pipeline } from "node:stream/promises";
import { CsvError, parse } from "csv-parse";
import iconv from "iconv-lite";
import { FILE_LIMITS } from "../limits.js";
import { rowOrigin, unreadableCsv } from "../table/sheet.js";
import { markedEncoding } from "../text/decode-text.js";
import type { StreamedFile } from "../zip.js";

const SLICE_BYTES = 64 * 1024;

/**
 * Calls back with each row, its cells still as bytes (one Latin-1 character each). Most cells of a feed are
 * never looked at, and a stream's encoding is not known until its end, so `decodeCell` is left to the caller.
 */
export async function streamRows(
  file: StreamedFile,
  encoding: string | undefined,
  onRow: (cells: string[], number: number) => void,
  onBytes: (count: number) => void,
): Promise<void> {
  let number = 0;
  const takeRow = (cells: string[]): void => onRow(cells, ++number);
  const parser = parse({
    encoding: "latin1",
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    max_record_size: FILE_LIMITS.rowBytes,
  });
  parser.on("data", (cells: string[]) => {
    try {
      if (!parser.destroyed) takeRow(cells);
    } catch (error) {
      parser.destroy(error as Error);
    }
  });
  let plainRows = 0;
  const rest = afterPlainRows(withoutMarkedEncoding(file, encoding, onBytes), (cells) => {
    plainRows++;
    takeRow(cells);
  });
  try {
    await Promise.all([pipeline(rest, parser), finished(parser)]);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadableCsv(error, rowOrigin(file.path, plainRows + parser.info.records + 1));
  }
}

/**
 * Splits rows itself for as long as the file has no quotes, and yields the rest for the CSV parser. Most
 * stop_times.txt have none, and are split several times faster than they are parsed.
 */
async function* afterPlainRows(
  chunks: AsyncIterable<Buffer>,
  onRow: (cells: string[]) => void,
): AsyncGenerator<Buffer> {
  let unfinished: string | null = "";
  for await (const chunk of chunks) {
    if (unfinished === null) {
      yield chunk;
      continue;
    }
    const text: string = unfinished + chunk.toString("latin1");
    if (/"|\r[^\n]/.test(text) || text.length > FILE_LIMITS.rowBytes) {
      unfinished = null;
      yield Buffer.from(text, "latin1");
      continue;
    }
    const lines = text.split(/\r?\n/);
    unfinished = lines.pop() ?? "";
    for (const line of lines) onRow(line.split(","));
  }
  if (unfinished) yield Buffer.from(unfinished, "latin1");
}

/** The file's bytes. If its encoding is marked or given, they are turned into plain UTF-8. */
async function* withoutMarkedEncoding(
  file: StreamedFile,
  given: string | undefined,
  onBytes: (count: number) => void,
): AsyncGenerator<Buffer> {
  let decoder: ReturnType<typeof iconv.getDecoder> | null | undefined;
  for await (const chunk of file.chunks()) {
    if (decoder === undefined) {
      const encoding = markedEncoding(chunk) ?? given;
      decoder = encoding ? iconv.getDecoder(encoding as "utf8") : null;
    }
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
      const slice = chunk.subarray(at, at + SLICE_BYTES);
      onBytes(slice.length);
      yield decoder ? Buffer.from(decoder.write(slice)) : slice;
    }
  }
  if (decoder) yield Buffer.from(decoder.end() ?? "");
}

/** A cell's text, as UTF-8 if it can be and else as Windows-1252. */
export function decodeCell(cell: string, onCodePage: () => void): string {
  if (!/[^!#-~]/.test(cell)) return cell;
  const bytes = Buffer.from(cell, "latin1");
  const unicode = isUtf8(bytes);
  if (!unicode) onCodePage();
  const text = unicode ? bytes.toString() : iconv.decode(bytes, "windows-1252");
  // The parser keeps the quotes of a value that is padded with spaces.
  return text.trim().replace(/^"([^"]*)"$/, "$1");
}
