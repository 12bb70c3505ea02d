export interface Contradiction {
  /** Dotted, as `mealBreak.maxMinutes`. */
  path: string;
  /** Completes a sentence that starts with the path. */
  complaint: string;
}

export type Contradictions = Iterable<Contradiction>;

export function notBelow(
  path: string,
  value: number | undefined,
  floorPath: string,
  floor: number | undefined,
): Contradiction[] {
  if (value === undefined || floor === undefined || value >= floor) return [];
  return [{ path, complaint: `is ${value}, which is less than ${floorPath} (${floor})` }];
}

export function repeats(values: string[], pathOf: (index: number) => string): Contradiction[] {
  return values.flatMap((value, index) =>
    values.indexOf(value) < index ? { path: pathOf(index), complaint: `repeats "${value}"` } : [],
  );
}

export function unless(isSound: unknown, path: string, complaint: string): Contradiction[] {
  return isSound ? [] : [{ path, complaint }];
}

export const NEEDS_SPLIT = "needs split, which says what a split is";
