import type { ErrorCode } from "../../timetable/error-codes.js";
import { FaultList } from "../../timetable/fault-list.js";
import { InputError, refusal } from "../../timetable/input-error.js";
import { type Phrase, phraseOf, quoted, say } from "../../timetable/phrase.js";
import type { Seconds } from "../../timetable/timetable.js";
import type { ProgressListener } from "../import-options.js";
import { FILE_LIMITS, limitExceeded, megabytes, tooManyRows } from "../limits.js";
import { rowOrigin } from "../table/sheet.js";
import { cellFault } from "../table/table.js";
import { warnOfCodePage } from "../text/decode-text.js";
import type { Warnings } from "../warnings.js";
import type { StreamedFile } from "../zip.js";
import { decodeCell, streamRows } from "./stream-rows.js";

/** The files that are read, each with the key by which a TODS supplement changes its rows. */
const KEYS = {
  agency: [],
  calendar: ["service_id"],
  calendar_dates: ["service_id", "date"],
  routes: ["route_id"],
  trips: ["trip_id"],
  stops: ["stop_id"],
  stop_times: ["trip_id", "stop_sequence"],
  frequencies: [],
  transfers: [],
  run_events: [],
  runs_pieces: [],
  runcut: [],
  deadheads: [],
  deadhead_times: [],
  ops_locations: [],
  shapes: [],
} satisfies Record<string, string[]>;

export type FeedFile = keyof typeof KEYS;

/** The share of an import that reading takes; chaining and cutting take the rest. */
const READING_SHARE = 0.9;

export interface FeedRow {
  /** Empty where the cell is, or the column is absent. */
  text(column: string): string;
  /** For messages: "trips.txt, row 12". */
  origin(): Phrase;
  /** It comes from a TODS supplement, and the feed itself lacks it. */
  added: boolean;
  /** A TODS supplement changes it. */
  changed?: boolean;
}

export const NOT_A_TIME = say("is not a time written HH:MM:SS", "não é um horário escrito como HH:MM:SS");

/** NaN for a blank cell, and for a bad one. */
export function parseFeedTime(text: string): Seconds {
  const parts = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  return parts ? 3600 * Number(parts[1]) + 60 * Number(parts[2]) + Number(parts[3] ?? 0) : Number.NaN;
}

export function rowFault(row: FeedRow, column: string, why: Phrase): Phrase {
  return cellFault(row.origin(), column, row.text(column), why);
}

/** A GTFS feed, with any TODS supplements laid over it, read row by row. */
export class Feed {
  readonly faults = new FaultList();
  private readonly files = new Map<string, StreamedFile>();
  private readonly deletedKeys = new Map<FeedFile, Set<string>>();
  private readonly totalBytes: number;
  private bytesRead = 0;
  private counting = true;

  /** A later file takes the place of an earlier one of its name. */
  constructor(
    readonly name: string,
    archives: StreamedFile[][],
    readonly warnings: Warnings,
    private readonly encoding?: string,
    private readonly onProgress?: ProgressListener,
    withShapes = false,
  ) {
    for (const entries of archives)
      for (const [base, file] of filesToRead(name, entries)) this.files.set(base, file);
    // Often the largest file, and only a map needs it.
    if (!withShapes) this.files.delete("shapes");
    this.totalBytes = [...this.files.values()].reduce((sum, { size }) => sum + size, 0);
    if (this.totalBytes > FILE_LIMITS.unpackedBytes) {
      throw limitExceeded(
        say(
          "{name} unpacks to {size}; the limit is {limit}.",
          "{name} tem {size} descompactado; o limite é {limit}.",
          { name, size: megabytes(this.totalBytes), limit: megabytes(FILE_LIMITS.unpackedBytes) },
        ),
      );
    }
  }

  has(file: FeedFile): boolean {
    return this.files.has(file) || this.files.has(`${file}_supplement`);
  }

  /** Refuses the feed unless it has each file, or one of each list. */
  require(...needs: FeedFile[][]): void {
    for (const choices of needs.filter((files) => !files.some((file) => this.has(file)))) {
      const files = anyOf(choices.map((file) => `${file}.txt`));
      this.faults.add(
        "MISSING_FILE",
        say("{name} has no {files}.", "{name} não tem {files}.", { name: this.name, files }),
      );
    }
    this.faults.throwIfAny();
  }

  /** Whether a supplement removed the row with this id. Known once the file is read. */
  deleted(file: FeedFile, id: string): boolean {
    return this.deletedKeys.get(file)?.has(id) ?? false;
  }

  refuse(row: FeedRow, column: string, code: ErrorCode, why: Phrase): void {
    this.faults.add(code, rowFault(row, column, why));
  }

  /** Reads files that will be read once more, and so are no progress. */
  async again<Result>(read: () => Promise<Result>): Promise<Result> {
    this.counting = false;
    try {
      return await read();
    } finally {
      this.counting = true;
    }
  }

  async header(file: FeedFile): Promise<string[]> {
    let names: string[] = [];
    await this.again(() =>
      this.readFile(
        file,
        [],
        () => {},
        (found) => {
          names = found;
        },
      ),
    );
    return names;
  }

  /** As `read`, for a file that the timetable can do without. */
  async readOrWarn(file: FeedFile, required: string[], onRow: (row: FeedRow) => void): Promise<void> {
    try {
      await this.read(file, required, onRow);
    } catch (error) {
      if (!(error instanceof InputError && ["MISSING_COLUMN", "INVALID_CSV"].includes(error.faults[0].code)))
        throw error;
      const fault = phraseOf(error.faults[0]);
      this.warnings.add(
        "FILE_UNREADABLE",
        say(
          "{file}.txt could not be read to its end. {fault}",
          "{file}.txt não pôde ser lido até o fim. {fault}",
          { file, fault },
        ),
      );
    }
  }

  /** Calls back with each row of the file, if the feed has it. `required` columns must be in its header. */
  async read(file: FeedFile, required: string[], onRow: (row: FeedRow) => void): Promise<void> {
    const keyOf = (row: FeedRow): string => KEYS[file].map((column) => row.text(column)).join("\n");
    const changes = new Map<string, FeedRow>();
    const deleted = new Set<string>();
    this.deletedKeys.set(file, deleted);
    // The standard's own example adds stop times with no sequence. Such a row can only be a new one.
    const isUnkeyed = (row: FeedRow): boolean => file === "stop_times" && row.text("stop_sequence") === "";
    await this.readFile(
      `${file}_supplement`,
      KEYS[file].filter((column) => column !== "stop_sequence"),
      (row) => {
        if (row.text("tods_delete") === "1") deleted.add(keyOf(row));
        else changes.set(isUnkeyed(row) ? String(changes.size) : keyOf(row), row);
      },
    );
    await this.readFile(file, required, (row) => {
      if (changes.size + deleted.size === 0) return onRow(row);
      const key = keyOf(row);
      const change = changes.get(key);
      changes.delete(key);
      if (deleted.has(key)) return;
      onRow(
        change ? { ...row, changed: true, text: (column) => change.text(column) || row.text(column) } : row,
      );
    });
    for (const row of changes.values()) onRow({ ...row, added: true });
  }

  private async readFile(
    base: string,
    required: string[],
    onRow: (row: FeedRow) => void,
    onHeader?: (names: string[]) => void,
  ): Promise<void> {
    const file = this.files.get(base);
    if (!file) return;
    const step = `${base}.txt`;
    const mostRows = base === "stop_times" ? FILE_LIMITS.stopTimeRows : FILE_LIMITS.feedRows;
    const onCodePage = (): void => warnOfCodePage(step, this.warnings);
    let header: Map<string, number> | undefined;
    let width = 0;
    const takeRow = (cells: string[], number: number): void => {
      if (number > mostRows) throw tooManyRows(step, mostRows);
      if (cells.every((cell) => cell.trim() === "")) return;
      if (!header) {
        header = readHeader(
          cells.map((cell) => decodeCell(cell, onCodePage).toLowerCase()),
          required,
          step,
        );
        onHeader?.([...header.keys()]);
        width = cells.length;
        return;
      }
      if (cells.length > width && cells.slice(width).some((cell) => cell.trim() !== "")) {
        const message = say(
          "{step} has rows with more cells than its header. If a value holds a comma, it needs quotes.",
          "{step} tem linhas com mais células que o cabeçalho. Um valor que contém vírgula precisa de aspas.",
          { step },
        );
        this.warnings.add("EXTRA_CELLS", message);
      }
      const positions = header;
      const text = (column: string): string => {
        const position = positions.get(column);
        return position === undefined ? "" : decodeCell(cells[position] ?? "", onCodePage);
      };
      onRow({ text, origin: () => rowOrigin(step, number), added: false });
    };
    await streamRows(file, this.encoding, takeRow, (count) => {
      if (this.counting) this.bytesRead += count;
      this.onProgress?.({ step, fraction: READING_SHARE * Math.min(1, this.bytesRead / this.totalBytes) });
    });
  }
}

function anyOf(names: string[]): Phrase {
  return { en: names.join(" or "), "pt-BR": names.join(" nem ") };
}

function readHeader(names: string[], required: string[], file: string): Map<string, number> {
  const missing = required.filter((column) => !names.includes(column));
  if (missing.length === 0) return new Map(names.map((name, position) => [name, position]));
  const hint =
    names.length === 1 && /[;\t]/.test(names[0])
      ? say(" GTFS separates its columns with commas.", " O GTFS separa as colunas com vírgulas.")
      : "";
  const message = say(
    "{file} has no column {missing}. Its header is {names}.{hint}",
    "{file} não tem a coluna {missing}. Seu cabeçalho é {names}.{hint}",
    { file, missing: anyOf(missing.map(quoted)), names, hint },
  );
  throw refusal("MISSING_COLUMN", message);
}

/** By name without folder or ending. Of two with one name, the less deep is the feed's and the other a spare. */
function filesToRead(name: string, entries: StreamedFile[]): Map<string, StreamedFile> {
  const depth = ({ path }: StreamedFile): number => path.split("/").length;
  const files = new Map<string, StreamedFile>();
  for (const entry of entries.toSorted((a, b) => depth(a) - depth(b))) {
    const base = /(?:^|\/)(\w+)\.txt$/.exec(entry.path.toLowerCase())?.[1];
    if (!base || !Object.hasOwn(KEYS, base.replace(/_supplement$/, ""))) continue;
    const twin = files.get(base);
    if (!twin) files.set(base, entry);
    else if (depth(twin) === depth(entry)) {
      const message = say(
        "{name} holds more than one feed: {paths}. Zip one of them alone.",
        "{name} contém mais de um GTFS: {paths}. Compacte só um deles.",
        { name, paths: [twin.path, entry.path] },
      );
      throw refusal("SEVERAL_FEEDS", message);
    }
  }
  const spare = entries.find(
    (entry) => /(^|\/)stop_times\.txt$/i.test(entry.path) && entry !== files.get("stop_times"),
  );
  if (spare) {
    // Files of a feed in a deeper folder must not fill in for ones that the outer feed leaves out.
    const folder = spare.path.slice(0, -"stop_times.txt".length);
    return filesToRead(
      name,
      entries.filter(({ path }) => !path.startsWith(folder)),
    );
  }
  return files;
}
