import type { Pin, Scenario, Schedule } from "../../db/generated/client.js";
import type { ImportWarning } from "../../formats/imported.js";
import { limits } from "../../limits.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted, say, worded } from "../../timetable/phrase.js";
import { changeScenario } from "../scenarios/change-scenario.js";
import { type DutyRow, findDutyRows } from "../schedules/duty-row.js";
import { loadDuties } from "../schedules/store-schedule.js";
import { atomically, notFound, type Store } from "../store.js";
import { findSchedule, lockIfCurrent } from "./current-schedule.js";
import { type DraftDuty, sameTasks } from "./edits.js";

export interface UnpinRequest {
  dutyIds?: string[] | null;
  pinIds?: string[] | null;
}

export function loadPins(store: Store, scenarioId: string): Promise<Pin[]> {
  return store.pin.findMany({ where: { scenarioId }, orderBy: { id: "asc" } });
}

/** A pin holds tasks, not a code: a run numbers its duties afresh. */
export function pinOf(duty: DraftDuty, pins: Pin[]): Pin | undefined {
  return pins.find((pin) => sameTasks(pin.taskCodes, duty.taskCodes));
}

/** The pins that these duties do not keep. */
export function brokenPins(pins: Pin[], duties: DraftDuty[]): Pin[] {
  const kept = new Set(duties.map((duty) => pinOf(duty, pins)));
  return pins.filter((pin) => !kept.has(pin));
}

/** An import is stored whatever it holds, so it can only be told which of its scenario's pins it breaks. */
export async function pinWarnings(store: Store, schedule: Schedule): Promise<ImportWarning[]> {
  const pins = await loadPins(store, schedule.scenarioId);
  const broken = pins.length === 0 ? [] : brokenPins(pins, await loadDuties(store, schedule.id));
  return broken.map(({ code }) => ({
    code: "PIN_BROKEN",
    ...worded(
      say(
        "The schedule does not hold the pinned duty {duty}. The pin stays, and runs will keep that duty until it is unpinned.",
        "A escala não contém a jornada fixada {duty}. Ela continua fixada, e as execuções a manterão até que seja liberada.",
        { duty: quoted(code) },
      ),
    ),
  }));
}

/** Refuses a change of schedule that would lose a pinned duty. */
export function checkPinsKept(pins: Pin[], before: DraftDuty[], after: DraftDuty[], field: string[]): void {
  const kept = new Set(after.map((duty) => pinOf(duty, pins)));
  const lost = before.filter((duty) => {
    const pin = pinOf(duty, pins);
    return pin !== undefined && !kept.has(pin);
  });
  if (lost.length === 0) return;
  throw new InputError(
    lost.map(({ code }) => ({
      code: "PINNED",
      message: `Duty "${code}" is pinned. Unpin it to change it.`,
      field,
    })),
  );
}

function refuseList(message: string, field: string): InputError {
  return new InputError({ code: "INVALID_VALUE", message, field: [field] });
}

/** The rows in the order of their ids, which must be few enough for one page. */
async function findAll<Row extends { id: string }>(
  what: string,
  ids: string[],
  field: string,
  find: () => PromiseLike<Row[]>,
): Promise<Row[]> {
  if (ids.length === 0 || ids.length > limits.pageSize) {
    throw refuseList(`Give 1 to ${limits.pageSize} ids, not ${ids.length}.`, field);
  }
  const rows = new Map((await find()).map((row) => [row.id, row]));
  return ids.map((id, index) => {
    const row = rows.get(id);
    if (!row) throw notFound(what, id, [field, String(index)]);
    return row;
  });
}

/** Duties of one schedule. `field` is the argument that gave their ids. */
export async function findDuties(store: Store, ids: string[], field: string): Promise<DutyRow[]> {
  const duties = await findAll("duty", ids, field, () => findDutyRows(store, "id", ids));
  if (duties.some((duty) => duty.scheduleId !== duties[0].scheduleId)) {
    throw refuseList("The duties must all be of one schedule.", field);
  }
  return duties;
}

/** Pins duties of a current schedule. One that is pinned already stays so. */
export function pinDuties(store: Store, dutyIds: string[], createdBy: string): Promise<Scenario> {
  return atomically(store, async (transaction) => {
    const duties = await findDuties(transaction, dutyIds, "dutyIds");
    const { scenarioId } = await findSchedule(transaction, duties[0].scheduleId);
    const scenario = await lockIfCurrent(transaction, scenarioId, duties[0].scheduleId, ["dutyIds"]);
    const pins = await loadPins(transaction, scenarioId);
    const holders = new Map<string, DraftDuty>(
      pins.flatMap((pin) => pin.taskCodes.map((task) => [task, pin])),
    );
    const added: DraftDuty[] = [];
    for (const [index, { code, taskCodes, legal, brokenRules }] of duties.entries()) {
      const field = ["dutyIds", String(index)];
      if (!legal) {
        const message = `Duty "${code}" breaks ${brokenRules.join(", ")}. A run keeps only legal duties, so it cannot be pinned.`;
        throw new InputError({ code: "ILLEGAL_DUTY", message, field });
      }
      const shared = taskCodes.find((task) => holders.has(task));
      const holder = shared === undefined ? undefined : holders.get(shared);
      if (holder && sameTasks(holder.taskCodes, taskCodes)) continue;
      if (holder) {
        const message = `Duty "${code}" shares work with the pinned duty "${holder.code}". Unpin that first.`;
        throw new InputError({ code: "PINNED", message, field });
      }
      added.push({ code, taskCodes });
      for (const task of taskCodes) holders.set(task, { code, taskCodes });
    }
    await transaction.pin.createMany({ data: added.map((duty) => ({ ...duty, scenarioId, createdBy })) });
    return scenario;
  });
}

async function pinsToRemove(
  store: Store,
  { dutyIds, pinIds }: UnpinRequest,
): Promise<{ scenarioId: string; chosen: (pin: Pin) => boolean }> {
  if (dutyIds != null && pinIds == null) {
    const duties = await findDuties(store, dutyIds, "dutyIds");
    const { scenarioId } = await findSchedule(store, duties[0].scheduleId);
    return { scenarioId, chosen: (pin) => duties.some((duty) => sameTasks(duty.taskCodes, pin.taskCodes)) };
  }
  if (pinIds == null || dutyIds != null) throw refuseList("Give either dutyIds or pinIds.", "dutyIds");
  const [{ scenarioId }, ...others] = await findAll("pin", pinIds, "pinIds", () =>
    store.pin.findMany({ where: { id: { in: pinIds } } }),
  );
  if (others.some((pin) => pin.scenarioId !== scenarioId)) {
    throw refuseList("The pins must all be of one scenario.", "pinIds");
  }
  return { scenarioId, chosen: (pin) => pinIds.includes(pin.id) };
}

export function unpinDuties(store: Store, request: UnpinRequest): Promise<Scenario> {
  return atomically(store, async (transaction) => {
    const { scenarioId, chosen } = await pinsToRemove(transaction, request);
    const scenario = await changeScenario(transaction, scenarioId, {});
    const ids = (await loadPins(transaction, scenarioId)).filter(chosen).map((pin) => pin.id);
    await transaction.pin.deleteMany({ where: { id: { in: ids } } });
    return scenario;
  });
}
