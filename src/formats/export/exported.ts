import type { ScheduleAudit } from "../../rules/audit-report.js";
import type { PayRate } from "../../rules/verdict.js";
import type { Phrase } from "../../timetable/phrase.js";
import type { Timetable } from "../../timetable/timetable.js";
import type { FileFormat } from "../imported.js";

export interface RecordedSignOff {
  decision: "APPROVED" | "REJECTED";
  authorName: string;
  createdAt: Date;
  note: string | null;
  selfApproved?: boolean;
  /** The names of those whose rejections it set aside. */
  overruled?: string[];
}

/** What a schedule costs beyond its pay, and in all. */
export interface ExportedCosts {
  employerCharges: string | null;
  dutyCosts: string | null;
  totalMoney: string | null;
}

/** All that the writers know of a schedule. They print its verdicts and pay, and never work them out again. */
export interface ExportedSchedule {
  /** Set for a stored schedule. */
  id?: string;
  name: string;
  ruleSetName: string;
  /** What the timetable was read from, or null for typed input. */
  format: FileFormat | null;
  timetable: Timetable;
  audit: ScheduleAudit;
  rate?: PayRate | null;
  costs?: ExportedCosts;
  /** Oldest first. */
  signOffs?: RecordedSignOff[];
  /** The caps of its scenario that it is over. */
  unmetCaps?: Phrase[];
  createdAt: Date;
}

export interface ExportedFile {
  name: string;
  contentType: string;
  bytes: Uint8Array;
}

/** A user's name for something, as part of a file name that every file system takes. */
export function fileStem(name: string): string {
  const words = name.normalize("NFC").match(/[\p{L}\p{N}]+/gu) ?? ["jornada"];
  return [...words.join("-")].slice(0, 50).join("");
}
