import type { Rules } from "../rule-set.js";
import { type Contradictions, notBelow, unless } from "./contradiction.js";

/** A limit that a tighter one makes idle (work over spread, say) is harmless, and sweeps make such sets. */
export function leavesRoomForWork(
  path: string,
  minutes: number,
  { signOn, minPiece }: Rules,
): Contradictions {
  const signing = (signOn?.signOnMinutes ?? 0) + (signOn?.signOffMinutes ?? 0);
  return [
    ...unless(minutes > signing, path, `is ${minutes}, which sign-on and sign-off (${signing}) use up`),
    ...notBelow(path, minutes, "minPiece.minutes", minPiece?.minutes),
  ];
}
