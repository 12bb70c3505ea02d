import { type Measure, withoutRoundingError } from "../fast/measures.js";
import { codesAround, codesIn, type Gap, type Reading, stretchesOf } from "./reading.js";

/** One value of a measure in a duty, with the tasks involved: none when it is the whole duty's. */
export interface Occurrence {
  value: number;
  tasks?: string[];
  lengthening?: number;
}

function counted(gaps: Gap[]): Occurrence[] {
  return [{ value: gaps.length, tasks: [...new Set(gaps.flatMap(codesAround))] }];
}

function workStretches(reading: Reading): Occurrence[] {
  const { flat, night } = reading.day;
  return stretchesOf(reading, (gap) => gap.breakTime >= flat.stretchBreak).map((stretch) => ({
    value: stretch.to - stretch.from,
    lengthening: flat.breakLengthening * night.between(stretch.from, stretch.to),
    tasks: codesIn(reading, stretch),
  }));
}

function endsPiece(gap: Gap): boolean {
  return !gap.stays || gap.isSplit;
}

function pieces(reading: Reading, withWholeBlocks: boolean): Occurrence[] {
  const { day, numbers, tasks } = reading;
  return stretchesOf(reading, endsPiece)
    .filter(
      ({ first, last }) =>
        withWholeBlocks || !day.opensBlock[numbers[first]] || day.nextInBlock[numbers[last]] >= 0,
    )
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
  signOn: ({ duty }) => [{ value: duty.signOn }],
  signOff: ({ duty }) => [{ value: duty.signOff }],
  pieces: ({ gaps }) => [{ value: 1 + gaps.filter(endsPiece).length }],
  vehicleChanges: ({ gaps }) => counted(gaps.filter((gap) => gap.changeover !== null)),
  splits: ({ gaps }) => counted(gaps.filter((gap) => gap.isSplit)),
  longestStretch: workStretches,
  longestSplit: ({ gaps }) =>
    gaps.filter((gap) => gap.isSplit).map((gap) => ({ value: gap.breakTime, tasks: codesAround(gap) })),
  shortestPiece: (reading) => pieces(reading, false),
  longestPiece: (reading) => pieces(reading, true),
};

export function occurrencesOf(reading: Reading, measure: Measure): Occurrence[] {
  return READERS[measure](reading);
}
