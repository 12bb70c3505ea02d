import { refusal } from "../timetable/input-error.js";
import { type Phrase, say } from "../timetable/phrase.js";
import { asBuffer, markedEncoding } from "./text/decode-text.js";
import type { StreamedFile } from "./zip.js";

const BYTES_SNIFFED = 16_384;
const ENTRIES_SNIFFED = 20;

const timetableStandard = (standard: string): Phrase =>
  say(
    "is {standard}, which Jornada does not read. Export GTFS from the system that wrote it, or convert it to GTFS, keeping the blocks as block_id; or export the blocks as a trip table in CSV or xlsx",
    "é {standard}, que o Jornada não lê. Exporte GTFS do sistema que o gerou, ou converta-o em GTFS, mantendo os blocos em block_id; ou exporte os blocos como tabela de viagens em CSV ou xlsx",
    { standard },
  );

const OTHER_SPREADSHEET = say(
  "is a spreadsheet saved as XML or as a web page. Open it, and save it as xlsx or CSV",
  "é uma planilha salva como XML ou como página web. Abra-a e salve-a como xlsx ou CSV",
);

/** How each format begins. The first that fits names it. */
const TIMETABLE_STANDARDS: [RegExp, Phrase][] = [
  [/^\s*<.*(<(\w+:)?TransXChange\b|transxchange\.org\.uk)/s, timetableStandard("TransXChange")],
  [/^\s*<.*(<(\w+:)?PublicationDelivery\b|netex\.org\.uk)/s, timetableStandard("NeTEx")],
  [/^\s*(mod|src|chs|ver|ifv|dve|fft|com|tbl) *;.*^atr *;/ims, timetableStandard("VDV 452")],
];

const OTHER_FORMATS: [RegExp, Phrase][] = [
  [/^\s*<.*(office:spreadsheet|<html|<table)/is, OTHER_SPREADSHEET],
  [
    /^\s*<\?xml|^%PDF-\d/,
    say(
      "is an XML or PDF document, which Jornada does not read. Give a GTFS zip, or a trip table as CSV or xlsx",
      "é um documento XML ou PDF, que o Jornada não lê. Envie um zip GTFS, ou uma tabela de viagens em CSV ou xlsx",
    ),
  ],
];

function refuseIfAny(name: string, bytes: Uint8Array, formats: [RegExp, Phrase][]): void {
  // Every mark looked for is ASCII, so dropping the zero bytes of UTF-16 is decoding enough.
  const raw = asBuffer(bytes).toString("latin1", 0, BYTES_SNIFFED);
  const head = markedEncoding(bytes) ? raw.replaceAll("\0", "").replace(/^[\x80-\xff]+/, "") : raw;
  const what = formats.find(([beginning]) => beginning.test(head))?.[1];
  if (what) throw refusal("UNKNOWN_FORMAT", say("{name} {what}.", "{name} {what}.", { name, what }));
}

/** Refuses, by its name, a format that users bring and that is not read. */
export function refuseForeignFile(name: string, bytes: Uint8Array): void {
  refuseIfAny(name, bytes, [...TIMETABLE_STANDARDS, ...OTHER_FORMATS]);
}

/** The same for the standards that come as a zip of many files. */
export async function refuseForeignZip(name: string, entries: StreamedFile[]): Promise<void> {
  const likely = ({ path }: StreamedFile): number => Number(/\.(xml|x10)$/i.test(path));
  for (const entry of entries.toSorted((a, b) => likely(b) - likely(a)).slice(0, ENTRIES_SNIFFED)) {
    for await (const chunk of entry.chunks()) {
      refuseIfAny(name, chunk, TIMETABLE_STANDARDS);
      break;
    }
  }
}
