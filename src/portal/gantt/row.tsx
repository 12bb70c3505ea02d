// biome-ignore-all lint/a11y/useSemanticElements: table elements cannot be positioned along a time axis
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and points at a cell with aria-activedescendant
import { memo, type ReactElement } from "react";
import { Icon } from "../ui/icon.js";
import type { GanttRow, Span } from "./model.js";
import { Bands, place } from "./track.js";

export const ROW_HEIGHT = 38;

interface RowProps {
  row: GanttRow;
  index: number;
  extent: Span;
  /** The id to give the cell under the cursor, and which cell that is, if it is in this row. */
  cursorId: string;
  cursorCell: number | null;
  chosen: boolean;
  chosenCellId: string | null;
  draggable: boolean;
  dropTarget: boolean;
}

/** Rows take no handlers (the grid listens for them all), so scrolling draws only the rows that come into view. */
export const Row = memo(function Row(props: RowProps): ReactElement {
  const { row, index, extent, cursorId, cursorCell } = props;
  return (
    <div
      role="row"
      className={props.dropTarget || row.marked ? "gantt-row marked" : "gantt-row"}
      style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
      aria-rowindex={index + 2}
      aria-selected={props.chosen}
      data-row={index}
    >
      <div
        role="rowheader"
        id={cursorCell === -1 ? cursorId : undefined}
        className={cursorCell === -1 ? "gantt-label cursor" : "gantt-label"}
        aria-label={row.description}
        title={row.description}
      >
        <span>{row.label}</span>
        {row.marked && <Icon name="check" />}
        {row.pinned && <Icon name="pin" />}
        {row.illegal && (
          <b className="illegal-mark">
            <Icon name="warning" />
          </b>
        )}
      </div>
      <div className="gantt-track">
        <Bands row={row} extent={extent} />
        {row.pieces.map((piece) => (
          <div
            key={`${piece.start} ${piece.text}`}
            className={piece.hue === null ? "piece uncovered" : "piece"}
            style={{ ...place(piece, extent), ["--hue" as string]: piece.hue }}
            aria-hidden="true"
          >
            <span>{piece.text}</span>
          </div>
        ))}
        {row.cells.map((cell, position) => (
          <div
            key={cell.id}
            role="gridcell"
            id={cursorCell === position ? cursorId : undefined}
            className={cursorCell === position ? "gantt-cell cursor" : "gantt-cell"}
            style={place(cell, extent)}
            aria-label={cell.description}
            aria-selected={cell.id === props.chosenCellId}
            title={cell.description}
            draggable={props.draggable}
            data-cell={position}
          >
            {cell.caption && (
              <span className="caption" aria-hidden="true">
                {cell.caption.change && <Icon name="change" />}
                <b>{cell.caption.name}</b>
                {cell.caption.detail && ` · ${cell.caption.detail}`}
              </span>
            )}
          </div>
        ))}
      </div>
    </div>
  );
});
