import { quoted } from "../timetable/fault-list.js";
import type { ImportWarning } from "./imported.js";

/** What an import assumed or left out. The same sentence is kept once. */
export class Warnings {
  private readonly byMessage = new Map<string, ImportWarning>();

  add(code: string, message: string): void {
    this.byMessage.set(message, { code, message });
  }

  list(): ImportWarning[] {
    return [...this.byMessage.values()];
  }
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few of a list, quoted, and how many more there are. */
export function examples(values: Iterable<string>, most = 10): string {
  const all = [...values];
  const shown = all.slice(0, most).map(quoted).join(", ");
  return all.length > most ? `${shown} and ${(all.length - most).toLocaleString("en-US")} more` : shown;
}

/** Names an option for both the API and the command line. */
export function optionName(field: string, flag: string): string {
  return `${field} (${flag})`;
}
