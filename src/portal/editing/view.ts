import type { ChartDutyFragment } from "../generated/graphql.js";
import type { Phrase } from "../locale/phrase.js";
import { words } from "../locale/words.js";
import { text } from "./text.js";

type Duty = ChartDutyFragment;

/** Which duties the chart shows, and in what order. An empty value lets all through. */
export interface View {
  search: string;
  verdict: string;
  depot: string;
  type: string;
  sort: string;
}

const byText = new Intl.Collator(undefined, { numeric: true }).compare;

export const VERDICTS: Record<string, [Phrase, (duty: Duty) => boolean]> = {
  illegal: [text.showIllegal, (duty) => !duty.legal],
  legal: [text.showLegal, (duty) => duty.legal],
  overtime: [text.showOvertime, (duty) => duty.overtimeMinutes > 0],
  pinned: [text.showPinned, (duty) => duty.pinned],
};

/** Ties keep the order of sign-on, in which duties are read. */
export const SORTS: Record<string, [Phrase, (a: Duty, b: Duty) => number]> = {
  "": [text.signOn, () => 0],
  code: [text.code, (a, b) => byText(a.code, b.code)],
  signOff: [text.signOff, (a, b) => a.signOff - b.signOff],
  paid: [words.paidTime, (a, b) => b.paidMinutes - a.paidMinutes],
  spread: [words.spread, (a, b) => b.spreadMinutes - a.spreadMinutes],
  depot: [text.depot, (a, b) => byText(a.depot ?? "", b.depot ?? "")],
  type: [text.type, (a, b) => byText(a.type ?? "", b.type ?? "")],
  verdict: [text.illegalFirst, (a, b) => Number(a.legal) - Number(b.legal)],
};

export function valuesOf(duties: Duty[], key: "code" | "depot" | "type"): string[] {
  return [...new Set(duties.flatMap((duty) => duty[key] ?? []))].sort(byText);
}

export function holdsText(name: string, { search }: View): boolean {
  return name.toLowerCase().includes(search.toLowerCase());
}

export function passesFilters(duty: Duty, { verdict, depot, type }: View): boolean {
  return (
    (!verdict || VERDICTS[verdict][1](duty)) &&
    (!depot || duty.depot === depot) &&
    (!type || duty.type === type)
  );
}

/** A search finds part of a duty's code, or the whole of a block's or a route's. */
export function dutiesInView(duties: Duty[], view: View): Duty[] {
  const isSought = (name: string): boolean => name.toLowerCase() === view.search.toLowerCase();
  const found = ({ code, pieces }: Duty): boolean =>
    holdsText(code, view) ||
    pieces.some(({ block, routes }) => isSought(block.code) || routes.some(isSought));
  return duties.filter((duty) => found(duty) && passesFilters(duty, view)).sort(SORTS[view.sort][1]);
}
