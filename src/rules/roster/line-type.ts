import { ROUNDING } from "../fast/measures.js";

export interface LineType {
  name: string;
  minDays?: number;
  maxDays?: number;
  minWorkMinutes?: number;
  maxWorkMinutes?: number;
  guaranteeMinutes?: number;
  maxCount?: number;
  maxShare?: number;
  source?: string;
}

/** The first type whose conditions a line meets, or -1. */
export function lineTypeIndex(types: LineType[], days: number, workMinutes: number): number {
  for (let index = 0; index < types.length; index++) {
    const { minDays = 0, maxDays = 7, minWorkMinutes = 0, maxWorkMinutes = Infinity } = types[index];
    const hasDays = days >= minDays && days <= maxDays;
    if (hasDays && workMinutes >= minWorkMinutes - ROUNDING && workMinutes <= maxWorkMinutes + ROUNDING)
      return index;
  }
  return -1;
}

export function mostLinesOf({ maxCount = Infinity, maxShare }: LineType, lineCount: number): number {
  return Math.min(maxCount, maxShare === undefined ? Infinity : Math.floor(maxShare * lineCount + ROUNDING));
}
