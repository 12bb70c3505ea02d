import { groupBy } from "../../timetable/collections.js";
import type { Task } from "../../timetable/timetable.js";
import type { DraftDuty } from "../editing/edits.js";

const LONGEST_PIECE_SECONDS = 4.25 * 3600;
const FIRST_DUTY_NUMBER = 101;

type IsLegal = (taskCodes: string[]) => boolean;

const overlapping =
  (task: Task) =>
  (other: Task): boolean =>
    other.start < task.end && task.start < other.end;
const codesOf = (tasks: Task[]): string[] => tasks.map((task) => task.code);

function cutIntoPieces(blockTasks: Task[], isLegal: IsLegal): Task[][] {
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

/** Each piece, earliest first, is joined to whichever later ones keep the duty legal. */
function joinPieces(pieces: Task[][], isLegal: IsLegal): Task[][] {
  const duties: Task[][] = [];
  for (const piece of pieces.toSorted((a, b) => a[0].start - b[0].start)) {
    const duty = duties.find((earlier) => isLegal(codesOf([...earlier, ...piece])));
    if (duty) duty.push(...piece);
    else duties.push([...piece]);
  }
  return duties;
}

/** The other duties with a short one's tasks shared among them, or null if some task fits none. */
function shareOut(short: Task[], duties: Task[][], isLegal: IsLegal): Task[][] | null {
  const others = duties.filter((duty) => duty !== short);
  for (const task of short) {
    const taker = others.findIndex(
      (duty) => !duty.some(overlapping(task)) && isLegal(codesOf([...duty, task])),
    );
    if (taker < 0) return null;
    others[taker] = [...others[taker], task];
  }
  return others;
}

/** Duties as they are cut on paper: blocks into half-day pieces, pieces into duties, leftovers onto overtime. */
export function operatedDuties(tasks: Task[], isLegal: IsLegal): DraftDuty[] {
  const blocks = groupBy(
    tasks.toSorted((a, b) => a.start - b.start),
    (task) => task.block,
  );
  let duties = joinPieces(
    [...blocks.values()].flatMap((block) => cutIntoPieces(block, isLegal)),
    isLegal,
  );
  for (let index = duties.length - 1; index >= 0; index--) {
    duties = shareOut(duties[index], duties, isLegal) ?? duties;
  }
  return duties.map((duty, index) => ({ code: String(FIRST_DUTY_NUMBER + index), taskCodes: codesOf(duty) }));
}
