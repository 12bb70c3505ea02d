// biome-ignore-all lint/a11y/useSemanticElements: table elements cannot be positioned along a time axis
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and points at a cell with aria-activedescendant
import {
  type KeyboardEvent,
  type ReactElement,
  type SyntheticEvent,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from "react";
import { useLocale } from "../locale/locale.js";
import { useSize } from "../ui/use-size.js";
import { type Cursor, extentOf, type GanttRow, moveCursor } from "./model.js";
import { ROW_HEIGHT, Row } from "./row.js";
import { text } from "./text.js";
import { HourMarks } from "./track.js";

const SPARE_ROWS = 8;

interface GanttProps<R extends GanttRow> {
  label: string;
  rowHeading: string;
  /** At least one. */
  rows: R[];
  /** 1 fits the whole day. */
  zoom: number;
  chosenRowId: string | null;
  chosenCellId: string | null;
  /** `adding` is true with Shift held. */
  onChoose(row: R, cell: R["cells"][number] | undefined, adding: boolean): void;
  onDrop?(cell: R["cells"][number], target: R): void;
}

/** Room for the longest code and two marks, within reason. */
function labelWidthOf(rows: GanttRow[]): number {
  const longest = rows.reduce((most, row) => Math.max(most, row.label.length), 0);
  return Math.min(200, Math.max(112, 52 + 7.5 * longest));
}

function cursorAt({ target }: SyntheticEvent): Cursor | null {
  const row = (target as Element).closest<HTMLElement>("[data-row]")?.dataset.row;
  const cell = (target as Element).closest<HTMLElement>("[data-cell]")?.dataset.cell;
  return row === undefined ? null : { row: Number(row), cell: Number(cell ?? -1) };
}

/** An ARIA grid that keeps only the rows in view in the page, so its cost does not grow with the schedule. */
export function Gantt<R extends GanttRow>({
  label,
  rowHeading,
  rows,
  zoom,
  chosenRowId,
  chosenCellId,
  onChoose,
  onDrop,
}: GanttProps<R>): ReactElement {
  const { t } = useLocale();
  const id = useId();
  const [box, size] = useSize<HTMLDivElement>();
  const [topRow, setTopRow] = useState(0);
  const [wanted, setCursor] = useState<Cursor>({ row: 0, cell: -1 });
  const [dropRow, setDropRow] = useState<number | null>(null);
  const dragged = useRef<Cursor | null>(null);
  const extent = useMemo(() => extentOf(rows), [rows]);
  const labelWidth = useMemo(() => labelWidthOf(rows), [rows]);

  // A filter or an edit may have taken away what the cursor was on.
  const cursorRow = Math.min(wanted.row, rows.length - 1);
  const cursor = { row: cursorRow, cell: Math.min(wanted.cell, rows[cursorRow].cells.length - 1) };
  const trackWidth = Math.max(0, size.width - labelWidth) * zoom;
  const pageRows = Math.max(1, Math.floor(size.height / ROW_HEIGHT) - 1);

  const drawn = new Set<number>();
  for (
    let row = Math.max(0, topRow - SPARE_ROWS);
    row < Math.min(rows.length, topRow + pageRows + SPARE_ROWS);
    row++
  )
    drawn.add(row);
  // Screen readers and a drag in progress both need this row to stay, wherever the chart is scrolled.
  drawn.add(cursor.row);

  // A row chosen elsewhere (by a link, or by a move) comes into view.
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new choice or a new kind of row may scroll the chart
  useEffect(() => {
    const row = rows.findIndex((each) => each.id === chosenRowId);
    const element = box.current;
    if (row < 0 || !element) return;
    setCursor({ row, cell: rows[row].cells.findIndex((cell) => cell.id === chosenCellId) });
    const offset = row * ROW_HEIGHT - element.scrollTop;
    if (offset < -ROW_HEIGHT || offset > element.clientHeight - ROW_HEIGHT)
      element.scrollTop += offset - element.clientHeight / 3;
  }, [chosenRowId, label]);

  function choose(at: Cursor, adding: boolean): void {
    setCursor(at);
    onChoose(rows[at.row], rows[at.row].cells[at.cell], adding);
  }

  function reveal({ row, cell }: Cursor): void {
    const element = box.current;
    if (!element) return;
    const clamp = (value: number, least: number, most: number): number =>
      Math.min(Math.max(value, least), most);
    element.scrollTop = clamp(element.scrollTop, (row + 2) * ROW_HEIGHT - size.height, row * ROW_HEIGHT);
    const span = rows[row].cells[cell];
    if (!span) return;
    const x = (time: number): number => (trackWidth * (time - extent.start)) / (extent.end - extent.start);
    element.scrollLeft = clamp(
      element.scrollLeft,
      x(span.end) + labelWidth + 8 - size.width,
      x(span.start) - 8,
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.metaKey) return;
    const next = moveCursor(rows, cursor, event.key, pageRows);
    if (next) {
      setCursor(next);
      reveal(next);
    } else if (event.key === "Enter" || event.key === " ") choose(cursor, event.shiftKey);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <div
        ref={box}
        className="gantt"
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-rowcount={rows.length + 1}
        aria-describedby={`${id}-keys`}
        aria-activedescendant={`${id}-cursor`}
        style={{
          ["--label-width" as string]: `${labelWidth}px`,
          ["--hours" as string]: (extent.end - extent.start) / 3600,
        }}
        onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
        onKeyDown={onKeyDown}
        onClick={(event) => {
          const at = cursorAt(event);
          if (at) choose(at, event.shiftKey);
        }}
        onDragStart={(event) => {
          dragged.current = cursorAt(event);
          if (dragged.current) setCursor(dragged.current);
          event.dataTransfer.effectAllowed = "move";
          // Firefox starts no drag that carries nothing.
          event.dataTransfer.setData("application/x-task", "");
        }}
        onDragOver={(event) => {
          const row = cursorAt(event)?.row ?? null;
          const allowed = dragged.current !== null && row !== null && row !== dragged.current.row;
          if (allowed) event.preventDefault();
          setDropRow(allowed ? row : null);
        }}
        onDrop={(event) => {
          event.preventDefault();
          const [from, to] = [dragged.current, cursorAt(event)];
          const cell = from && rows[from.row].cells[from.cell];
          if (cell && to) onDrop?.(cell, rows[to.row]);
        }}
        onDragEnd={() => {
          dragged.current = null;
          setDropRow(null);
        }}
      >
        <div
          role="row"
          aria-rowindex={1}
          className="gantt-head"
          style={{ width: labelWidth + trackWidth, height: ROW_HEIGHT }}
        >
          <div role="columnheader" className="gantt-label">
            {rowHeading}
          </div>
          <div role="columnheader" className="gantt-track">
            <span className="visually-hidden">{t(text.timeOfDay)}</span>
            <HourMarks extent={extent} width={trackWidth} />
          </div>
        </div>
        <div
          role="rowgroup"
          className="gantt-body"
          style={{ width: labelWidth + trackWidth, height: rows.length * ROW_HEIGHT }}
        >
          {[...drawn]
            .sort((a, b) => a - b)
            .map((index) => (
              <Row
                key={rows[index].id}
                row={rows[index]}
                index={index}
                extent={extent}
                cursorId={`${id}-cursor`}
                cursorCell={index === cursor.row ? cursor.cell : null}
                chosen={rows[index].id === chosenRowId}
                chosenCellId={chosenCellId}
                draggable={onDrop !== undefined}
                dropTarget={index === dropRow}
              />
            ))}
        </div>
      </div>
      <p id={`${id}-keys`} className="field-hint no-print">
        {t(text.keys)}
      </p>
    </>
  );
}
