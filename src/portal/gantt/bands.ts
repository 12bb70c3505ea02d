import type { TimelineEventKind } from "../generated/graphql.js";
import type { BandKind, GanttRow, Span } from "./model.js";

const BAND_KINDS: Record<TimelineEventKind, BandKind> = {
  SIGN_ON: "work",
  DRIVE: "drive",
  OTHER_WORK: "work",
  LAYOVER: "work",
  TRAVEL: "travel",
  PAID_BREAK: "paid-break",
  UNPAID_BREAK: "unpaid-break",
  SPLIT: "split",
  SIGN_OFF: "work",
};

interface DrawnDuty {
  timeline: (Span & { kind: TimelineEventKind })[];
  overtimeStart?: number | null;
  signOff: number;
}

export function bandsOf({
  timeline,
  overtimeStart,
  signOff,
}: DrawnDuty): Pick<GanttRow, "bands" | "overtime"> {
  return {
    bands: timeline.map(({ kind, start, end }) => ({ kind: BAND_KINDS[kind], start, end })),
    overtime: typeof overtimeStart === "number" ? { start: overtimeStart, end: signOff } : undefined,
  };
}
