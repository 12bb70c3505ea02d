import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { refusal } from "../../timetable/input-error.js";
import { say } from "../../timetable/phrase.js";
import type { InputFile } from "../import-options.js";
import { FILE_LIMITS, limitExceeded, megabytes } from "../limits.js";
import { optionName, type Warnings } from "../warnings.js";
import { checkEncoding } from "./check-encoding.js";

const OPTION = optionName("encoding", "--encoding");
const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

export function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The encoding that a file's first bytes show: a byte-order mark, or the zero bytes of UTF-16. */
export function markedEncoding(bytes: Uint8Array): string | null {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark));
  if (marked) return marked[0];
  const head = bytes.subarray(0, 200);
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > head.length / 4 && zeros(0) < head.length / 20) return "utf-16le";
  return zeros(0) > head.length / 4 && zeros(1) < head.length / 20 ? "utf-16be" : null;
}

export function warnOfCodePage(name: string, warnings?: Warnings): void {
  const message = say(
    "{name} is not UTF-8, and was read as Windows-1252. If names look wrong, set {option}.",
    "{name} não está em UTF-8 e foi lido como Windows-1252. Se os nomes parecerem errados, defina {option}.",
    { name, option: OPTION },
  );
  warnings?.add("ENCODING_ASSUMED", message);
}

/** One bad byte must not turn every accent of a UTF-8 file into two wrong letters. */
function refuseDamagedUtf8({ name, bytes }: InputFile): void {
  const text = asBuffer(bytes).toString();
  let balance = 0;
  for (const [character] of text.matchAll(/\P{ASCII}/gu)) balance += character === "\ufffd" ? -1 : 1;
  if (balance < 0 || text.includes("\0")) return;
  const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
  throw refusal(
    "MIXED_ENCODING",
    say(
      "{name}, line {line}: a byte is not valid UTF-8, though other text in the file is. Mend that line, or set {option}.",
      "{name}, linha {line}: um byte não é UTF-8 válido, embora o resto do arquivo seja. Corrija a linha ou defina {option}.",
      { name, line, option: OPTION },
    ),
  );
}

/** A file's text, however it was saved, with plain line feeds and no byte-order mark. */
export function decodeText(file: InputFile, encoding?: string, warnings?: Warnings): string {
  const { name, bytes } = file;
  if (bytes.length > FILE_LIMITS.tableBytes) {
    throw limitExceeded(
      say(
        "{name} is {size}; the limit for text is {limit}.",
        "{name} tem {size}; o limite para texto é {limit}.",
        { name, size: megabytes(bytes.length), limit: megabytes(FILE_LIMITS.tableBytes) },
      ),
    );
  }
  checkEncoding(encoding);
  const known = markedEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? "utf-8" : null);
  if (known === null) {
    refuseDamagedUtf8(file);
    warnOfCodePage(name, warnings);
  }
  const decoded = iconv.decode(asBuffer(bytes), known ?? "windows-1252");
  // DOS ends a file with Ctrl-Z; files joined together carry byte-order marks in the middle.
  const text = (decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded).replaceAll("\ufeff", "");
  if (text.includes("\0")) {
    throw refusal(
      "UNKNOWN_FORMAT",
      say(
        "{name} is not text, a zip or an xlsx workbook: line {line} has a NUL byte. Give a GTFS zip, or a trip table as CSV or xlsx.",
        "{name} não é texto, zip nem planilha xlsx: a linha {line} tem um byte NUL. Envie um zip GTFS, ou uma tabela de viagens em CSV ou xlsx.",
        { name, line: text.slice(0, text.indexOf("\0")).split("\n").length },
      ),
    );
  }
  return text.replace(/\r+\n|\r/g, "\n");
}
