import { type Measure, withoutRoundingError } from "../fast/measures.js";
import { codesAround, codesIn, type Gap, type Reading, stretchesOf } from "./reading.js";

/** One value of a measure in a duty, with the tasks involved: none when it is the whole duty's. */
export interface Occurrence {
  value: number;
  tasks?: string[];
}

function counted(gaps: Gap[]): Occurrence[] {
  return [{ value: gaps.length, tasks: [...new Set(gaps.flatMap(codesAround))] }];
}

function workStretches(reading: Reading): Occurrence[] {
  const { day, duty } = reading;
  return stretchesOf(reading, (gap) => gap.free >= day.flat.stretchBreak).map((stretch) => {
    const { opening, closing } = stretch;
    const start = opening ? opening.before.end + opening.free : duty.signOn;
    return { value: (closing?.before.end ?? duty.signOff) - start, tasks: codesIn(reading, stretch) };
  });
}

function partsOfBlocks(reading: Reading): Occurrence[] {
  const { day, numbers, tasks } = reading;
  return stretchesOf(reading, (gap) => !gap.stays || gap.isSplit)
    .filter(({ first, last }) => !(day.opensBlock[numbers[first]] && day.nextInBlock[numbers[last]] < 0))
    .map((piece) => ({
      value: tasks[piece.last].end - tasks[piece.first].start,
      tasks: codesIn(reading, piece),
    }));
}

const READERS: Record<Measure, (reading: Reading) => Occurrence[]> = {
  spread: ({ duty }) => [{ value: duty.signOff - duty.signOn }],
  work: ({ duty }) => [{ value: duty.work }],
  driving: ({ duty }) => [{ value: duty.driving }],
  overtime: ({ duty }) => [{ value: withoutRoundingError(duty.overtime) }],
  vehicleChanges: ({ gaps }) => counted(gaps.filter((gap) => gap.changeover !== null)),
  splits: ({ gaps }) => counted(gaps.filter((gap) => gap.isSplit)),
  longestStretch: workStretches,
  longestSplit: ({ gaps }) =>
    gaps.filter((gap) => gap.isSplit).map((gap) => ({ value: gap.free, tasks: codesAround(gap) })),
  shortestPiece: partsOfBlocks,
};

export function occurrencesOf(reading: Reading, measure: Measure): Occurrence[] {
  return READERS[measure](reading);
}
