import { isDeepStrictEqual } from "node:util";
import type { ErrorCode } from "../timetable/error-codes.js";
import { type InputError, refusal } from "../timetable/input-error.js";
import { quoted, say } from "../timetable/phrase.js";
import type { AuditedLine, RosterAudit } from "./audit-report.js";
import { dutiesByCode, resolveLines, weekdayPhrase } from "./resolve-lines.js";
import type { Roster, RosterLine, Week } from "./week.js";

/** Lines are named by their codes. Days count from 0 for Monday, and positions from 0 for the first line. */
export type RosterEdit =
  /** Takes the duty from any line that has it. What this line had on that day is left uncovered. */
  | { kind: "ASSIGN"; line: string; day: number; duty: string | null }
  | { kind: "SWAP"; line: string; otherLine: string; days: number[] }
  | { kind: "ADD_LINE"; line: string }
  | { kind: "REMOVE_LINE"; line: string }
  | { kind: "MOVE_LINE"; line: string; position: number }
  /** Takes the driver from any line that has them. */
  | { kind: "SET_DRIVER"; line: string; driver: string | null };

/** Applies the edits in order, to a copy. The result may be illegal: audit it. */
export function editRoster(week: Week, roster: Roster, edits: readonly RosterEdit[]): Roster {
  const lines = roster.lines.map(
    ({ code, days, driver = null }): RosterLine => ({ code, days: [...days], driver }),
  );
  const byCode = dutiesByCode(week);
  for (const [index, edit] of edits.entries()) apply(lines, edit, byCode, ["edits", String(index)]);
  resolveLines(week, lines);
  return { rotating: roster.rotating, lines };
}

function apply(lines: RosterLine[], edit: RosterEdit, byCode: Map<string, unknown>[], path: string[]): void {
  const refuse = (code: ErrorCode, message: Parameters<typeof refusal>[1], field: string): InputError =>
    refusal(code, message, [...path, field]);
  const named = (code: string, field: string): RosterLine => {
    const found = lines.find((line) => line.code === code);
    if (found) return found;
    throw refuse(
      "UNKNOWN_LINE",
      say("There is no line {line}.", "Não há linha {line}.", { line: quoted(code) }),
      field,
    );
  };
  const checkIndex = (value: number, count: number, field: string): void => {
    if (Number.isInteger(value) && value >= 0 && value < count) return;
    const message = say(
      "{field} is {value}, but must be a whole number from 0 to {last}.",
      "{field} é {value}, mas deve ser um número inteiro de 0 a {last}.",
      { field, value, last: count - 1 },
    );
    throw refuse("INVALID_EDIT", message, field);
  };

  if (edit.kind === "ADD_LINE") {
    if (edit.line.trim() === "" || lines.some(({ code }) => code === edit.line)) {
      const message = say(
        "A new line needs a code of its own, and {line} is empty or taken.",
        "Uma linha nova precisa de código próprio, e {line} está vazio ou em uso.",
        { line: quoted(edit.line) },
      );
      throw refuse("REPEATED_LINE", message, "line");
    }
    lines.push({ code: edit.line, days: Array(7).fill(null), driver: null });
    return;
  }

  const line = named(edit.line, "line");
  switch (edit.kind) {
    case "ASSIGN": {
      const { day, duty } = edit;
      checkIndex(day, 7, "day");
      if (duty !== null && !byCode[day].has(duty)) {
        const values = { duty: quoted(duty), day: weekdayPhrase(day) };
        throw refuse(
          "UNKNOWN_DUTY",
          say("{day} has no duty {duty}.", "Não há jornada {duty} em {day}.", values),
          "duty",
        );
      }
      for (const other of lines) if (other.days[day] === duty) other.days[day] = null;
      line.days[day] = duty;
      break;
    }
    case "SWAP": {
      const other = named(edit.otherLine, "otherLine");
      for (const day of new Set(edit.days)) {
        checkIndex(day, 7, "days");
        [line.days[day], other.days[day]] = [other.days[day], line.days[day]];
      }
      break;
    }
    case "REMOVE_LINE":
      lines.splice(lines.indexOf(line), 1);
      break;
    case "MOVE_LINE":
      checkIndex(edit.position, lines.length, "position");
      lines.splice(lines.indexOf(line), 1);
      lines.splice(edit.position, 0, line);
      break;
    case "SET_DRIVER": {
      const driver = edit.driver?.trim() || null;
      for (const other of lines) if (other.driver === driver) other.driver = null;
      line.driver = driver;
      break;
    }
  }
}

export interface LineChange {
  code: string;
  before: AuditedLine | null;
  after: AuditedLine | null;
}

/** The lines whose days, driver or checks differ. In a rotation, that includes neighbours of those edited. */
export function changedLines(before: RosterAudit, after: RosterAudit): LineChange[] {
  const byCode = ({ lines }: RosterAudit): Map<string, AuditedLine> =>
    new Map(lines.map((line) => [line.code, line]));
  const [was, is] = [byCode(before), byCode(after)];
  const seen = (line: AuditedLine | null): unknown => line && [line.days, line.driver ?? null, line.checks];
  return [...new Set([...is.keys(), ...was.keys()])]
    .map((code) => ({ code, before: was.get(code) ?? null, after: is.get(code) ?? null }))
    .filter((change) => !isDeepStrictEqual(seen(change.before), seen(change.after)));
}
