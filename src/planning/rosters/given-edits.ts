// Edits as a client gives them, and as the pure core takes them.
import { editRoster, type RosterEdit } from "../../roster/edits.js";
import type { Roster, Week } from "../../roster/week.js";
import { InputError } from "../../timetable/input-error.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { MAX_EDITS } from "../editing/edits.js";
import { checkedName } from "../names.js";

export interface GivenEdit {
  assign?: { line: string; weekday: Weekday; duty?: string | null } | null;
  swap?: { line: string; otherLine: string; weekdays: Weekday[] } | null;
  addLine?: string | null;
  removeLine?: string | null;
  moveLine?: { line: string; position: number } | null;
}

const dayOf = (weekday: Weekday): number => WEEKDAYS.indexOf(weekday);

function editOf(given: GivenEdit, index: number): RosterEdit {
  const field = ["edits", String(index)];
  if (Object.values(given).filter((value) => value != null).length !== 1) {
    const message = "An edit has exactly one of assign, swap, addLine, removeLine and moveLine.";
    throw new InputError({ code: "INVALID_EDIT", message, field });
  }
  const { assign, swap, addLine, removeLine, moveLine } = given;
  if (assign)
    return { kind: "ASSIGN", line: assign.line, day: dayOf(assign.weekday), duty: assign.duty ?? null };
  if (swap)
    return { kind: "SWAP", line: swap.line, otherLine: swap.otherLine, days: swap.weekdays.map(dayOf) };
  if (moveLine) return { kind: "MOVE_LINE", line: moveLine.line, position: moveLine.position };
  if (addLine != null) return { kind: "ADD_LINE", line: checkedName(addLine, [...field, "addLine"]) };
  return { kind: "REMOVE_LINE", line: removeLine as string };
}

export function applyEdits(week: Week, roster: Roster, given: GivenEdit[]): Roster {
  if (given.length > MAX_EDITS) {
    const message = `One request holds at most ${MAX_EDITS} edits; this one has ${given.length}.`;
    throw new InputError({ code: "LIMIT_EXCEEDED", message, field: ["edits"] });
  }
  const edits = given.map(editOf);
  try {
    return editRoster(week, roster, edits);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Past the edit's index, the core's paths name its own fields and not the client's.
    throw new InputError(error.faults.map((fault) => ({ ...fault, field: fault.field?.slice(0, 2) })));
  }
}
