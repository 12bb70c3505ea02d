import { bandsOf } from "../gantt/bands.js";
import type { Cell, GanttRow, Piece, Span } from "../gantt/model.js";
import type { ChartDutyFragment, ChartTaskFragment } from "../generated/graphql.js";
import type { Locale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { text } from "./text.js";

/** Steps of the golden angle keep duties that sign on close together far apart in hue. */
const HUE_STEP = 137.5;

/** A task in one duty (an imported schedule may have it in two), or in none. */
export interface Placement {
  task: ChartTaskFragment;
  duty: ChartDutyFragment | null;
}

export type TaskCell = Cell & Placement;
export type ScheduleRow = GanttRow<TaskCell> & { duties: ChartDutyFragment[] };

export function cellId(taskCode: string, dutyCode: string | undefined): string {
  return JSON.stringify([taskCode, dutyCode]);
}

export function timesOf({ start, end }: Span, { format }: Locale): string {
  return `${format.clock(start)}–${format.clock(end)}`;
}

function cellOf({ task, duty }: Placement, locale: Locale): TaskCell {
  const { t } = locale;
  const description = [
    t(text.taskNamed, { code: task.code }),
    timesOf(task, locale),
    t(text.blockNamed, { code: task.block.code }),
    duty ? t(words.dutyNamed, { code: duty.code }) : t(text.uncovered),
  ].join(", ");
  return { id: cellId(task.code, duty?.code), start: task.start, end: task.end, description, task, duty };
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
    cells: duty.tasks.map((task) => cellOf({ task, duty }, locale)),
    duties: [duty],
  }));
}

export function blockRows(
  duties: ChartDutyFragment[],
  uncovered: ChartTaskFragment[],
  locale: Locale,
): ScheduleRow[] {
  const hues = new Map(duties.map((duty, index) => [duty, (index * HUE_STEP) % 360]));
  const placements: Placement[] = [
    ...duties.flatMap((duty) => duty.tasks.map((task) => ({ task, duty }))),
    ...uncovered.map((task) => ({ task, duty: null })),
  ];
  const blocks = new Map<string, Placement[]>();
  for (const placement of placements.sort((a, b) => a.task.start - b.task.start)) {
    const { code } = placement.task.block;
    if (!blocks.has(code)) blocks.set(code, []);
    blocks.get(code)?.push(placement);
  }

  return [...blocks].map(([code, inBlock]) => {
    const pieces: Piece[] = [];
    for (const [index, { task, duty }] of inBlock.entries()) {
      if (index > 0 && inBlock[index - 1].duty === duty) pieces[pieces.length - 1].end = task.end;
      else
        pieces.push({
          start: task.start,
          end: task.end,
          text: duty?.code ?? locale.t(text.uncovered),
          hue: duty && (hues.get(duty) ?? 0),
        });
    }
    const illegal = inBlock.some(({ duty }) => !duty?.legal);
    return {
      id: code,
      label: code,
      description: locale.t(illegal ? text.faultyBlock : text.blockNamed, { code }),
      illegal,
      bands: [],
      pieces,
      cells: inBlock.map((placement) => cellOf(placement, locale)),
      duties: [...new Set(inBlock.flatMap(({ duty }) => duty ?? []))],
    };
  });
}
