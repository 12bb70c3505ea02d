import type { ScheduleAudit } from "../../rules/audit-report.js";
import type { PayRate } from "../../rules/verdict.js";
import type { Timetable } from "../../timetable/timetable.js";
import type { FileFormat } from "../imported.js";

export interface RecordedSignOff {
  decision: "APPROVED" | "REJECTED";
  authorName: string;
  createdAt: Date;
  note: string | null;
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
  signOffs?: RecordedSignOff[];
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
