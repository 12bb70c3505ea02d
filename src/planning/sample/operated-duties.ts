import type { Task } from "../../timetable/timetable.js";
import type { DraftDuty } from "../editing/edits.js";

const LONGEST_PIECE_SECONDS = 4.25 * 3600;
const FIRST_DUTY_NUMBER = 101;

const codesOf = (tasks: Task[]): string[] => tasks.map((task) => task.code);

function cutIntoPieces(blockTasks: Task[], isLegal: (taskCodes: string[]) => boolean): Task[][] {
  const pieces: Task[][] = [];
  for (const task of blockTasks) {
    const piece = pieces.at(-1);
    const fits =
      piece !== undefined &&
      (task.end - piece[0].start <= LONGEST_PIECE_SECONDS || task === blockTasks.at(-1)) &&
      isLegal(codesOf([...piece, task]));
    if (fits) piece.push(task);
    else pieces.push([task]);
  }
  return pieces;
}

/**
 * Duties as they are cut on paper: each block into pieces of about four hours, and each piece, earliest
 * first, joined to whichever later ones keep the duty legal.
 */
export function operatedDuties(tasks: Task[], isLegal: (taskCodes: string[]) => boolean): DraftDuty[] {
  const inOrder = tasks.toSorted((a, b) => a.start - b.start);
  const waiting = [...new Set(inOrder.map((task) => task.block))]
    .flatMap((block) =>
      cutIntoPieces(
        inOrder.filter((task) => task.block === block),
        isLegal,
      ),
    )
    .sort((a, b) => a[0].start - b[0].start);
  const duties: DraftDuty[] = [];
  for (let first = waiting.shift(); first !== undefined; first = waiting.shift()) {
    const taskCodes = codesOf(first);
    for (const piece of [...waiting]) {
      if (!isLegal([...taskCodes, ...codesOf(piece)])) continue;
      taskCodes.push(...codesOf(piece));
      waiting.splice(waiting.indexOf(piece), 1);
    }
    duties.push({ code: String(FIRST_DUTY_NUMBER + duties.length), taskCodes });
  }
  return duties;
}
