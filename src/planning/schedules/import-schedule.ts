import type { Schedule } from "../../db/generated/client.js";
import type { DutyToAudit } from "../../rules/audit-report.js";
import { claimCode } from "../../timetable/collections.js";
import { InputError } from "../../timetable/input-error.js";
import { checkedName } from "../names.js";
import { checkedNote } from "../notes.js";
import { findScenario, makeCurrent } from "../scenarios/change-scenario.js";
import { readHeavily, type Store, writeHeavily } from "../store.js";
import { storeSchedule } from "./store-schedule.js";

export interface GivenDuty {
  code?: string | null;
  taskCodes: string[];
}

export interface ScheduleImport {
  scenarioId: string;
  /** Absent: the duties that the timetable's source gave. */
  duties?: GivenDuty[] | null;
  name?: string | null;
  note?: string | null;
  expectedVersion?: number | null;
  createdBy: string;
}

/** Some tasks may be covered twice, but a schedule that covers each this often is a mistake. */
const MAX_MEAN_COVER = 10;

/** A duty without a code gets its position, from 1, unless another duty has that code. */
function withCodes(duties: GivenDuty[]): DutyToAudit[] {
  const taken = new Set(duties.flatMap(({ code }) => code?.trim() || []));
  return duties.map(({ code, taskCodes }, index) => ({
    code: code?.trim()
      ? checkedName(code, ["duties", String(index), "code"])
      : claimCode(String(index + 1), taken),
    taskCodes,
  }));
}

async function dutiesToImport(
  store: Store,
  timetableId: string,
  given?: GivenDuty[] | null,
): Promise<DutyToAudit[]> {
  const duties = given
    ? withCodes(given)
    : await store.operatedDuty.findMany({
        where: { timetableId },
        select: { code: true, taskCodes: true },
        orderBy: { position: "asc" },
      });
  if (duties.length === 0) {
    const message = given
      ? "A schedule needs at least one duty."
      : "The timetable's source named no duties. Pass `duties`, or import a trip table with a `duty` column.";
    throw new InputError({ code: "NO_DUTIES", message, field: ["duties"] });
  }
  const { taskCount } = await store.timetable.findUniqueOrThrow({
    where: { id: timetableId },
    select: { taskCount: true },
  });
  const listed = duties.reduce((count, duty) => count + duty.taskCodes.length, 0);
  if (listed > MAX_MEAN_COVER * taskCount) {
    const message = `The duties list ${listed} tasks, more than ${MAX_MEAN_COVER} times the timetable's ${taskCount}.`;
    throw new InputError({ code: "LIMIT_EXCEEDED", message, field: ["duties"] });
  }
  return duties;
}

/** Stores duties made elsewhere, however illegal, as the scenario's current schedule. */
export async function importSchedule(store: Store, input: ScheduleImport): Promise<Schedule> {
  const { scenarioId, createdBy } = input;
  const note = checkedNote(input.note, "note");
  const name = typeof input.name === "string" ? checkedName(input.name) : null;
  const scenario = await findScenario(store, scenarioId);
  const duties = await readHeavily(store, () => dutiesToImport(store, scenario.timetableId, input.duties));
  return writeHeavily(store, async (transaction) => {
    const schedule = await storeSchedule(transaction, {
      scenarioId,
      duties,
      origin: "IMPORTED",
      createdBy,
      name,
      note,
    });
    await makeCurrent(
      transaction,
      scenarioId,
      schedule.id,
      { how: "IMPORTED", by: createdBy },
      input.expectedVersion,
    );
    return schedule;
  });
}
