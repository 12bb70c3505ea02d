import type { Scenario } from "../../db/generated/client.js";
import type { ImportWarning } from "../../formats/imported.js";
import { say, worded } from "../../timetable/phrase.js";
import { findSchedule } from "../editing/current-schedule.js";
import { loadPins, pinOf } from "../editing/pins.js";
import { findDutyRows } from "../schedules/duty-row.js";
import { loadDuties, storeSchedule } from "../schedules/store-schedule.js";
import { required, type Store, writeHeavily } from "../store.js";
import { loadTimetable } from "../timetables/load-timetable.js";
import { carryDuties } from "./carry-duties.js";
import { findScenario, setCurrent } from "./change-scenario.js";
import { copyScenario } from "./create-scenario.js";
import { depotLimitsOf } from "./load-problem.js";

export interface CarryRequest {
  id: string;
  timetableId: string;
  name?: string | null;
  createdBy: string;
}

/** Stores the original's duties as the copy's current schedule. Returns the ids of the pins that came too, or null if no duty did. */
async function carrySchedule(store: Store, original: Scenario, copy: Scenario): Promise<string[] | null> {
  const source = await findSchedule(store, original.scheduleId as string);
  const before = await loadDuties(store, source.id);
  const [from, to] = [
    await loadTimetable(store, source.timetableId),
    await loadTimetable(store, copy.timetableId),
  ];
  const duties = carryDuties(before, from, to);
  if (duties.length === 0) return null;
  const { id: scenarioId, createdBy } = copy;
  const schedule = await storeSchedule(store, {
    scenarioId,
    duties,
    origin: "COPIED",
    sourceId: source.id,
    sourceOrigin: source.sourceOrigin ?? source.origin,
    createdBy,
  });
  await setCurrent(store, copy, schedule.id, { how: "COPIED", by: createdBy });

  const pins = await loadPins(store, original.id);
  const pinned = new Map(before.map((duty) => [duty.code, pinOf(duty, pins)]));
  const kept = (await findDutyRows(store, "scheduleId", [schedule.id])).filter(
    ({ code, legal }) => legal && pinned.get(code),
  );
  await store.pin.createMany({
    data: kept.map(({ code, taskCodes }) => ({ scenarioId, code, taskCodes, createdBy })),
  });
  return kept.map(({ code }) => pinned.get(code)?.id as string);
}

/** Copies a scenario onto another version of its timetable, with as much of its schedule, pins and limits as fits. */
export function carryScenario(
  store: Store,
  request: CarryRequest,
): Promise<{ scenario: Scenario; warnings: ImportWarning[] }> {
  return writeHeavily(store, async (transaction) => {
    const { timetableId } = request;
    const original = await findScenario(transaction, request.id, ["id"]);
    if (timetableId === original.timetableId)
      return { scenario: await copyScenario(transaction, request), warnings: [] };
    const lookup = transaction.timetable.findUnique({ where: { id: timetableId }, select: { id: true } });
    await required(lookup, "timetable", timetableId, ["timetableId"]);
    const depots = new Set((await loadTimetable(transaction, timetableId)).blocks.map(({ depot }) => depot));
    const limits = depotLimitsOf(original);
    const copy = await copyScenario(transaction, {
      ...request,
      depotLimits: limits.filter(({ depot }) => depots.has(depot)),
    });
    const keptPinIds = original.scheduleId === null ? [] : await carrySchedule(transaction, original, copy);

    const gone = limits.flatMap(({ depot }) => (depots.has(depot) ? [] : depot));
    const lost = (await loadPins(transaction, original.id)).flatMap(({ id, code }) =>
      keptPinIds?.includes(id) ? [] : code,
    );
    const warnings = [
      keptPinIds === null && {
        code: "SCHEDULE_LEFT_OUT",
        ...worded(
          say(
            "The new timetable has none of the schedule's trips, so the scenario starts with no duties.",
            "O novo quadro não tem nenhuma viagem da escala, então o cenário começa sem jornadas.",
          ),
        ),
      },
      lost.length > 0 && {
        code: "PINS_LEFT_OUT",
        ...worded(
          say(
            "These duties are not legal in the new timetable, or not in it, so their pins were left out: {lost}.",
            "Estas jornadas são irregulares no novo quadro, ou não estão nele, e deixaram de ser fixadas: {lost}.",
            { lost },
          ),
        ),
      },
      gone.length > 0 && {
        code: "DEPOT_LIMITS_LEFT_OUT",
        ...worded(
          say(
            "No block is kept at {gone} any more, so the limits there were left out.",
            "Nenhum bloco fica mais em {gone}, então os limites de lá ficaram de fora.",
            { gone },
          ),
        ),
      },
    ].filter((warning) => warning !== false);
    return { scenario: await findScenario(transaction, copy.id), warnings };
  });
}
