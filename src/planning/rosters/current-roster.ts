// What changes in a roster scenario: its current roster and its pins.
import type { Roster, RosterScenario } from "../../db/generated/client.js";
import type { RosterLine } from "../../roster/week.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted } from "../../timetable/phrase.js";
import { required, type Store } from "../store.js";

export type PinnedLine = Pick<RosterLine, "code" | "days">;

export function findRosterScenario(
  store: Store,
  id: string,
  field = ["rosterScenarioId"],
): Promise<RosterScenario> {
  return required(store.rosterScenario.findUnique({ where: { id } }), "roster scenario", id, field);
}

export function findRoster(store: Store, id: string, field = ["rosterId"]): Promise<Roster> {
  return required(store.roster.findUnique({ where: { id } }), "roster", id, field);
}

/** Holds off every change to the scenario, and every decision on its rosters, until the transaction ends. */
export async function lockRosterScenario(
  transaction: Store,
  id: string,
  field?: string[],
): Promise<RosterScenario> {
  await transaction.$executeRaw`select from roster_scenarios where id = ${id} for no key update`;
  return findRosterScenario(transaction, id, field);
}

/** Locks the scenario, and throws CONFLICT unless its current roster is the one that the caller saw. */
export async function lockIfCurrent(
  transaction: Store,
  scenarioId: string,
  seenId: string | null,
  field: string[],
): Promise<RosterScenario> {
  const scenario = await lockRosterScenario(transaction, scenarioId);
  if (scenario.rosterId === seenId) return scenario;
  const message = `The current roster of ${quoted(scenario.name)} is ${scenario.rosterId ?? "none"}, not ${seenId ?? "none"}. Read it again, then retry.`;
  throw new InputError({ code: "CONFLICT", message, field });
}

export function setCurrentRoster(transaction: Store, id: string, rosterId: string): Promise<RosterScenario> {
  return transaction.rosterScenario.update({ where: { id }, data: { rosterId, version: { increment: 1 } } });
}

export function pinsOf(scenario: Pick<RosterScenario, "pins">): PinnedLine[] {
  return scenario.pins as unknown as PinnedLine[];
}

function isSameLine(one: PinnedLine, other: PinnedLine): boolean {
  return one.code === other.code && one.days.every((duty, day) => duty === other.days[day]);
}

export function firstLostPin(scenario: RosterScenario, lines: PinnedLine[]): PinnedLine | undefined {
  const byCode = new Map(lines.map((line) => [line.code, line]));
  return pinsOf(scenario).find((pin) => {
    const line = byCode.get(pin.code);
    return !line || !isSameLine(pin, line);
  });
}

export function checkPinsKept(scenario: RosterScenario, lines: PinnedLine[], field: string[]): void {
  const lost = firstLostPin(scenario, lines);
  if (!lost) return;
  const message = `Line ${quoted(lost.code)} is pinned, and this would change it. Unpin it first.`;
  throw new InputError({ code: "PINNED", message, field });
}
