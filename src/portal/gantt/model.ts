/** Times are seconds of the service day. */
export interface Span {
  start: number;
  end: number;
}

export type BandKind = "drive" | "work" | "travel" | "paid-break" | "unpaid-break" | "split";

/** A stretch of a row that is only drawn. */
export interface Band extends Span {
  kind: BandKind;
}

/** A stretch of a row that can be chosen. */
export interface Cell extends Span {
  id: string;
  /** What a screen reader says, and the pointer shows. */
  description: string;
  /** Written over it, as far as there is room. `change` marks a change of vehicle. */
  caption?: { name: string; detail: string; change: boolean };
}

/** A stretch of a block that one duty works. It carries the duty's code, so its colour is only an aid. */
export interface Piece extends Span {
  text: string;
  /** Null when no duty works it. */
  hue: number | null;
}

export interface GanttRow<C extends Cell = Cell> {
  id: string;
  label: string;
  description: string;
  illegal?: boolean;
  pinned?: boolean;
  /** One of several that were chosen together. */
  marked?: boolean;
  bands: Band[];
  pieces: Piece[];
  cells: C[];
  overtime?: Span;
}

/** `cell` is -1 on the row's label. */
export interface Cursor {
  row: number;
  cell: number;
}

const HOUR = 3600;

/** The whole hours that hold every row. */
export function extentOf(rows: Pick<GanttRow, "bands" | "cells">[]): Span {
  let [start, end] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const row of rows) {
    for (const span of [...row.bands, ...row.cells]) {
      start = Math.min(start, span.start);
      end = Math.max(end, span.end);
    }
  }
  if (start > end) return { start: 0, end: 24 * HOUR };
  return { start: Math.floor(start / HOUR) * HOUR, end: (Math.floor(end / HOUR) + 1) * HOUR };
}

function nearestCell(row: GanttRow, time: number): number {
  const distances = row.cells.map((cell) => Math.max(cell.start - time, time - cell.end, 0));
  return distances.indexOf(Math.min(...distances));
}

/** Where a key takes the cursor, or null if it is not one of the chart's. Up and down keep to the time of day. */
export function moveCursor(rows: GanttRow[], from: Cursor, key: string, pageRows: number): Cursor | null {
  const { cells } = rows[from.row];
  const toRow = (wanted: number): Cursor => {
    const row = Math.max(0, Math.min(rows.length - 1, wanted));
    if (row === from.row) return from;
    const cell = cells[from.cell];
    return { row, cell: cell ? nearestCell(rows[row], (cell.start + cell.end) / 2) : -1 };
  };
  switch (key) {
    case "ArrowLeft":
      return { row: from.row, cell: Math.max(-1, from.cell - 1) };
    case "ArrowRight":
      return { row: from.row, cell: Math.min(cells.length - 1, from.cell + 1) };
    case "ArrowUp":
      return toRow(from.row - 1);
    case "ArrowDown":
      return toRow(from.row + 1);
    case "PageUp":
      return toRow(from.row - pageRows);
    case "PageDown":
      return toRow(from.row + pageRows);
    case "Home":
      return toRow(0);
    case "End":
      return toRow(rows.length - 1);
    default:
      return null;
  }
}
