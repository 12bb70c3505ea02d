import { bandsOf } from "../gantt/bands.js";
import type { Cell, GanttRow, Span } from "../gantt/model.js";
import type { ChartDutyFragment, ChartPieceFragment } from "../generated/graphql.js";
import { capitalised } from "../locale/format.js";
import type { Locale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { text } from "./text.js";

/** Steps of the golden angle keep duties that sign on close together far apart in hue. */
const HUE_STEP = 137.5;

/** A piece of a duty, or an uncovered task as a piece of none. */
export interface Placement {
  piece: ChartPieceFragment;
  duty: ChartDutyFragment | null;
}

export type PieceCell = Cell & Placement;
export type ScheduleRow = GanttRow<PieceCell> & { duties: ChartDutyFragment[] };

/** An imported schedule may have a task in two duties. */
export function cellId({ piece, duty }: Placement): string {
  return JSON.stringify([piece.taskCodes[0], duty?.code]);
}

function timesOf({ start, end }: Span, { format }: Locale): string {
  return `${format.clock(start)}–${format.clock(end)}`;
}

/** A file that names no places has one, whose code is empty and whose name says nothing. */
export function timeAndPlace(time: string, { code, name }: { code: string; name: string }): string {
  return code === "" ? time : `${time} ${name}`;
}

export function routesOf({ routes }: ChartPieceFragment, { t }: Locale): string {
  return routes.length > 0 ? t(text.routesNamed, { count: routes.length, routes: routes.join(", ") }) : "";
}

function cellOf(placement: Placement, locale: Locale): PieceCell {
  const { t } = locale;
  const { piece, duty } = placement;
  const description = [
    capitalised(piece.name),
    routesOf(piece, locale),
    piece.changesVehicle && t(text.changesVehicle),
    duty ? t(words.dutyNamed, { code: duty.code }) : t(text.uncovered),
  ]
    .filter(Boolean)
    .join(", ");
  return { id: cellId(placement), start: piece.start, end: piece.end, description, piece, duty };
}

export function dutyRows(duties: ChartDutyFragment[], locale: Locale): ScheduleRow[] {
  const { t, format } = locale;
  return duties.map((duty) => ({
    id: duty.code,
    label: duty.code,
    description: [
      t(words.dutyNamed, { code: duty.code }),
      timesOf({ start: duty.signOn, end: duty.signOff }, locale),
      t(duty.legal ? words.legal : words.illegal),
      duty.overtimeMinutes > 0 && `${t(words.overtime)} ${format.duration(duty.overtimeMinutes)}`,
      duty.pinned && t(text.pinned),
    ]
      .filter(Boolean)
      .join(", "),
    illegal: !duty.legal,
    pinned: duty.pinned,
    ...bandsOf(duty),
    pieces: [],
    cells: duty.pieces.map((piece) => ({
      ...cellOf({ piece, duty }, locale),
      caption: { name: piece.block.code, detail: piece.routes.join(", "), change: piece.changesVehicle },
    })),
    duties: [duty],
  }));
}

export function blockRows(
  duties: ChartDutyFragment[],
  uncovered: ChartPieceFragment[],
  locale: Locale,
): ScheduleRow[] {
  const hues = new Map(duties.map((duty, index) => [duty, (index * HUE_STEP) % 360]));
  const placements: Placement[] = [
    ...duties.flatMap((duty) => duty.pieces.map((piece) => ({ piece, duty }))),
    ...uncovered.map((piece) => ({ piece, duty: null })),
  ];
  const blocks = new Map<string, Placement[]>();
  for (const placement of placements.sort((a, b) => a.piece.start - b.piece.start)) {
    const { code } = placement.piece.block;
    if (!blocks.has(code)) blocks.set(code, []);
    blocks.get(code)?.push(placement);
  }

  return [...blocks].map(([code, inBlock]) => {
    const illegal = inBlock.some(({ duty }) => !duty?.legal);
    return {
      id: code,
      label: code,
      description: locale.t(illegal ? text.faultyBlock : text.blockNamed, { code }),
      illegal,
      bands: [],
      pieces: inBlock.map(({ piece: { start, end }, duty }) => ({
        start,
        end,
        text: duty?.code ?? locale.t(text.uncovered),
        hue: duty && (hues.get(duty) ?? 0),
      })),
      cells: inBlock.map((placement) => cellOf(placement, locale)),
      duties: [...new Set(inBlock.flatMap(({ duty }) => duty ?? []))],
    };
  });
}
