import { FaultList, quoted } from "../../timetable/fault-list.js";
import { InputError } from "../../timetable/input-error.js";
import type { Seconds } from "../../timetable/timetable.js";
import type { ProgressListener } from "../import-options.js";
import { FILE_LIMITS, limitExceeded, megabytes } from "../limits.js";
import { warnOfCodePage } from "../text/decode-text.js";
import { examples, type Warnings } from "../warnings.js";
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
  run_events: [],
} satisfies Record<string, string[]>;

export type FeedFile = keyof typeof KEYS;

/** The share of an import that reading takes; chaining and cutting take the rest. */
const READING_SHARE = 0.9;

export interface FeedRow {
  /** Empty where the cell is, or the column is absent. */
  text(column: string): string;
  /** For messages: "trips.txt, row 12". */
  origin(): string;
  /** It comes from a TODS supplement, and the feed itself lacks it. */
  added: boolean;
  /** A TODS supplement changes it. */
  changed?: boolean;
}

/** A GTFS feed, with any TODS supplements laid over it, read row by row. */
export class Feed {
  readonly faults = new FaultList();
  private readonly files = new Map<string, StreamedFile>();
  private readonly deletedKeys = new Map<FeedFile, Set<string>>();
  private readonly totalBytes: number;
  private bytesRead = 0;

  /** A later file takes the place of an earlier one of its name. */
  constructor(
    readonly name: string,
    archives: StreamedFile[][],
    readonly warnings: Warnings,
    private readonly encoding?: string,
    private readonly onProgress?: ProgressListener,
  ) {
    for (const entries of archives)
      for (const [base, file] of filesToRead(name, entries)) this.files.set(base, file);
    this.totalBytes = [...this.files.values()].reduce((sum, { size }) => sum + size, 0);
    if (this.totalBytes > FILE_LIMITS.unpackedBytes) {
      throw limitExceeded(
        `${name} unpacks to ${megabytes(this.totalBytes)}; the limit is ${megabytes(FILE_LIMITS.unpackedBytes)}.`,
      );
    }
  }

  has(file: FeedFile): boolean {
    return this.files.has(file) || this.files.has(`${file}_supplement`);
  }

  /** Refuses the feed unless it has each file, or one of each list. */
  require(...needs: FeedFile[][]): void {
    for (const choices of needs.filter((files) => !files.some((file) => this.has(file)))) {
      this.faults.add(
        "MISSING_FILE",
        `${this.name} has no ${choices.map((file) => `${file}.txt`).join(" or ")}.`,
      );
    }
    this.faults.throwIfAny();
  }

  /** Whether a supplement removed the row with this id. Known once the file is read. */
  deleted(file: FeedFile, id: string): boolean {
    return this.deletedKeys.get(file)?.has(id) ?? false;
  }

  refuse(row: FeedRow, column: string, code: string, why: string): void {
    const value = row.text(column) === "" ? "the empty cell" : quoted(row.text(column));
    this.faults.add(code, `${row.origin()}, column "${column}": ${value} ${why}.`);
  }

  /** NaN for a blank cell, and for a bad one, which is also recorded as a fault. */
  time(row: FeedRow, column: string): Seconds {
    const text = row.text(column);
    const parts = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
    if (parts) return 3600 * Number(parts[1]) + 60 * Number(parts[2]) + Number(parts[3] ?? 0);
    if (text !== "") this.refuse(row, column, "INVALID_TIME", "is not a time written HH:MM:SS");
    return Number.NaN;
  }

  /** Calls back with each row of the file, if the feed has it. `required` columns must be in its header. */
  async read(file: FeedFile, required: string[], onRow: (row: FeedRow) => void): Promise<void> {
    const keyOf = (row: FeedRow): string => KEYS[file].map((column) => row.text(column)).join("\n");
    const changes = new Map<string, FeedRow>();
    const deleted = new Set<string>();
    this.deletedKeys.set(file, deleted);
    await this.readFile(`${file}_supplement`, KEYS[file], (row) => {
      if (row.text("tods_delete") === "1") deleted.add(keyOf(row));
      else changes.set(keyOf(row), row);
    });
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

  private async readFile(base: string, required: string[], onRow: (row: FeedRow) => void): Promise<void> {
    const file = this.files.get(base);
    if (!file) return;
    const step = `${base}.txt`;
    const mostRows = base === "stop_times" ? FILE_LIMITS.stopTimeRows : FILE_LIMITS.feedRows;
    const onCodePage = (): void => warnOfCodePage(step, this.warnings);
    let header: Map<string, number> | undefined;
    let width = 0;
    const takeRow = (cells: string[], number: number): void => {
      if (number > mostRows)
        throw limitExceeded(`${step} has more than ${mostRows} rows, which is the limit.`);
      if (cells.every((cell) => cell.trim() === "")) return;
      if (!header) {
        header = readHeader(
          cells.map((cell) => decodeCell(cell, onCodePage).toLowerCase()),
          required,
          step,
        );
        width = cells.length;
        return;
      }
      if (cells.length > width && cells.slice(width).some((cell) => cell.trim() !== "")) {
        const message = `${step} has rows with more cells than its header. If a value holds a comma, it needs quotes.`;
        this.warnings.add("EXTRA_CELLS", message);
      }
      const positions = header;
      const text = (column: string): string => {
        const position = positions.get(column);
        return position === undefined ? "" : decodeCell(cells[position] ?? "", onCodePage);
      };
      onRow({ text, origin: () => `${step}, row ${number}`, added: false });
    };
    await streamRows(file, this.encoding, takeRow, (count) => {
      this.bytesRead += count;
      this.onProgress?.({ step, fraction: READING_SHARE * Math.min(1, this.bytesRead / this.totalBytes) });
    });
  }
}

function readHeader(names: string[], required: string[], file: string): Map<string, number> {
  const missing = required.filter((column) => !names.includes(column));
  if (missing.length === 0) return new Map(names.map((name, position) => [name, position]));
  const hint = names.length === 1 && /[;\t]/.test(names[0]) ? " GTFS separates its columns with commas." : "";
  const message = `${file} has no column ${missing.map(quoted).join(" or ")}. Its header is ${examples(names)}.${hint}`;
  throw new InputError({ code: "MISSING_COLUMN", message });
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
      const message = `${name} holds more than one feed: ${examples([twin.path, entry.path])}. Zip one of them alone.`;
      throw new InputError({ code: "SEVERAL_FEEDS", message });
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
