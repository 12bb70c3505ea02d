import type { AuditedDuty } from "../../rules/audit-report.js";
import { holdersOf, otherDuty, type Piece, pieceCutter } from "../../rules/pieces.js";
import { BlockWork } from "../../timetable/block-work.js";
import type { ExportedSchedule } from "./exported.js";

export interface DescribedPiece extends Piece {
  fromName: string;
  toName: string;
  /** The codes of the duties that have the vehicle before and after. */
  relieves: string | null;
  relievedBy: string | null;
}

export function pieceDescriber({
  timetable,
  audit,
}: Pick<ExportedSchedule, "timetable" | "audit">): (duty: AuditedDuty) => DescribedPiece[] {
  const [work, cut, holders] = [BlockWork.of(timetable), pieceCutter(timetable), holdersOf(audit.duties)];
  return (duty) =>
    cut(duty).map((piece) => ({
      ...piece,
      fromName: work.placeName(piece.from),
      toName: work.placeName(piece.to),
      relieves: otherDuty(holders, piece.taskBefore, duty.code)?.code ?? null,
      relievedBy: otherDuty(holders, piece.taskAfter, duty.code)?.code ?? null,
    }));
}
