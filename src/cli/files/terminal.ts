const ERASE_LINE = "\r\x1b[K";

/** Names come from users' files, and must not be able to send a terminal commands. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "\ufffd");
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** Columns padded to their widest cell. The last is left ragged. */
export function formatTable(rows: string[][]): string {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < widths.length - 1 ? cell.padEnd(widths[column]) : cell;
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export function formatNumber(value: number): string {
  return value.toLocaleString("en-US", { maximumFractionDigits: 2 });
}

/** One line of standard error that is written over. It shows nothing unless that is a terminal. */
export class StatusLine {
  private shown = "";

  show(text: string): void {
    if (!process.stderr.isTTY || text === this.shown) return;
    this.shown = text;
    process.stderr.write(ERASE_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
  }

  clear(): void {
    if (this.shown !== "") process.stderr.write(ERASE_LINE);
    this.shown = "";
  }
}
