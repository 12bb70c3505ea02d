import { firstFew, type Phrase, quoted, worded } from "../timetable/phrase.js";
import type { ImportWarning } from "./imported.js";

/** What an import assumed or left out. The same sentence is kept once. */
export class Warnings {
  private readonly byMessage = new Map<string, ImportWarning>();

  add(code: string, message: Phrase): void {
    const warning = { code, ...worded(message) };
    this.byMessage.set(warning.message, warning);
  }

  list(): ImportWarning[] {
    return [...this.byMessage.values()];
  }
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few of a list, quoted, and how many more there are, in English. */
export function examples(values: Iterable<string>, most = 10): string {
  return firstFew([...values].map(quoted), most).en;
}

/** Names an option for both the API and the command line. */
export function optionName(field: string, flag: string): string {
  return `${field} (${flag})`;
}

export const DATE_OPTION = optionName("serviceDate", "--date");
export const TRAVEL_TIMES_OPTION = optionName("travelTimes", "--travel-times");
export const RELIEF_POINTS_OPTION = optionName("reliefPoints", "--relief-points");
export const RUN_EVENTS_OPTION = optionName("runEvents", "--run-events");
