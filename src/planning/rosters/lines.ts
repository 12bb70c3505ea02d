// What a planner says of single lines: which to keep, and who works them.
import type { Roster, RosterScenario } from "../../db/generated/client.js";
import { FaultList, quoted } from "../../timetable/fault-list.js";
import { asJson, atomically, type Store } from "../store.js";
import { isBlank } from "../text.js";
import { findRoster, lockIfCurrent, lockRosterScenario, pinsOf } from "./current-roster.js";
import { loadLines } from "./store-roster.js";

const MAX_STAFF_CODE_LENGTH = 100;

export interface DriverRequest {
  rosterId: string;
  drivers: { line: string; driver?: string | null }[];
}

function unknownLine(faults: FaultList, code: string, field: (string | number)[]): void {
  faults.add("UNKNOWN_LINE", `The roster has no line ${quoted(code)}.`, field);
}

/** Every later run keeps these lines of the current roster as they are. */
export function pinLines(
  store: Store,
  request: { rosterId: string; lines: string[] },
): Promise<RosterScenario> {
  return atomically(store, async (transaction) => {
    const { id: rosterId, scenarioId } = await findRoster(transaction, request.rosterId);
    const scenario = await lockIfCurrent(transaction, scenarioId, rosterId, ["rosterId"]);
    const rows = await transaction.line.findMany({
      where: { rosterId, code: { in: request.lines } },
      select: { code: true, days: true, legal: true },
    });
    const byCode = new Map(rows.map((row) => [row.code, row]));
    const faults = new FaultList();
    for (const [index, code] of request.lines.entries()) {
      const legal = byCode.get(code)?.legal;
      if (legal === undefined) unknownLine(faults, code, ["lines", index]);
      else if (!legal) {
        const message = `Line ${quoted(code)} breaks a rule, and a run keeps only legal lines.`;
        faults.add("RULE_BROKEN", message, ["lines", index]);
      }
    }
    faults.throwIfAny();
    const pins = [
      ...pinsOf(scenario).filter(({ code }) => !byCode.has(code)),
      ...rows.map(({ code, days }) => ({ code, days })),
    ];
    return transaction.rosterScenario.update({ where: { id: scenarioId }, data: { pins: asJson(pins) } });
  });
}

/** Without `lines`, all of them. */
export function unpinLines(
  store: Store,
  { rosterScenarioId: id, lines }: { rosterScenarioId: string; lines?: string[] | null },
): Promise<RosterScenario> {
  return atomically(store, async (transaction) => {
    const pinned = pinsOf(await lockRosterScenario(transaction, id));
    const freed = new Set(lines ?? pinned.map(({ code }) => code));
    const pins = asJson(pinned.filter(({ code }) => !freed.has(code)));
    return transaction.rosterScenario.update({ where: { id }, data: { pins } });
  });
}

/** Who works a line bears on no verdict, so this makes no new roster and leaves an approval standing. */
export function assignDrivers(store: Store, { rosterId, drivers }: DriverRequest): Promise<Roster> {
  return atomically(store, async (transaction) => {
    const roster = await findRoster(transaction, rosterId);
    await lockRosterScenario(transaction, roster.scenarioId);
    const driverOf = new Map(
      (await loadLines(transaction, rosterId)).map((line) => [line.code, line.driver]),
    );
    const faults = new FaultList();
    const given = drivers.map(({ line, driver }, index) => {
      const code = driver == null || isBlank(driver) ? null : driver.trim();
      if (driverOf.has(line)) driverOf.set(line, code);
      else unknownLine(faults, line, ["drivers", index, "line"]);
      if (code !== null && code.length > MAX_STAFF_CODE_LENGTH) {
        const message = `A staff code has at most ${MAX_STAFF_CODE_LENGTH} characters; this one has ${code.length}.`;
        faults.add("INVALID_TEXT", message, ["drivers", index, "driver"]);
      }
      return line;
    });
    const lineOf = new Map<string, string>();
    for (const [line, driver] of driverOf) {
      if (!driver) continue;
      const other = lineOf.get(driver);
      if (other !== undefined) {
        const message = `The driver ${quoted(driver)} would have two lines, ${quoted(other)} and ${quoted(line)}.`;
        faults.add("DUPLICATE_CODE", message, ["drivers"]);
      }
      lineOf.set(driver, line);
    }
    faults.throwIfAny();
    const changes = JSON.stringify([...new Set(given)].map((code) => ({ code, driver: driverOf.get(code) })));
    await transaction.$executeRaw`
      update lines set driver = given.driver
      from jsonb_to_recordset(${changes}::text::jsonb) as given(code text, driver text)
      where "rosterId" = ${rosterId} and lines.code = given.code`;
    return roster;
  });
}
