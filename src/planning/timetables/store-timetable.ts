import { createHash } from "node:crypto";
import { feedCalendarOf } from "../../calendar/feed-calendar.js";
import type { Timetable as TimetableRow } from "../../db/generated/client.js";
import type { FileFormat, ImportedDuty, ImportedTimetable, ImportWarning } from "../../formats/imported.js";
import { checkLimit } from "../../limits.js";
import { InputError } from "../../timetable/input-error.js";
import { isDriving, type Timetable } from "../../timetable/timetable.js";
import { countTrips } from "../../timetable/timetable-counts.js";
import { checkedName } from "../names.js";
import { asJson, atomically, insertRows, planForBulkWrite, type Store } from "../store.js";
import { checkCode, isStorableText } from "../text.js";
import { cacheTimetable } from "./load-timetable.js";

/** An ImportedTimetable fits, once it has a name and an author. */
export interface NewTimetable {
  name: string;
  timetable: Timetable;
  createdBy: string;
  format?: FileFormat | null;
  fileName?: string | null;
  warnings?: ImportWarning[];
  /** The schedule operated today, if the source tells it. */
  duties?: ImportedDuty[] | null;
  servicePatterns?: ImportedTimetable["servicePatterns"];
  sample?: boolean;
}

/** Trips' places and times, and which are not driven, whatever their codes, blocks and order. */
function workDigest({ trips }: Timetable): string {
  const lines = trips.map(({ start, end, from, to, kind }) =>
    JSON.stringify([start, end, from, to, ...(isDriving(kind) ? [] : [kind])]),
  );
  return createHash("sha256").update(lines.sort().join()).digest("hex");
}

const MAX_INTEGER = 2 ** 31 - 1;

function isStorable(value: unknown): boolean {
  if (typeof value === "string") return isStorableText(value);
  return typeof value !== "number" || !(Math.abs(value) > MAX_INTEGER);
}

/** Refuses by name what the tables could not hold, whichever reader let it through. */
function checkStorable({ timetable, duties }: NewTimetable): void {
  const { places, blocks, trips, tasks } = timetable;
  checkLimit("tasksPerTimetable", tasks.length, "tasks in a timetable");
  const parts = { place: places, block: blocks, trip: trips, task: tasks, duty: duties ?? [] };
  for (const [kind, list] of Object.entries(parts)) {
    for (const part of list) {
      checkCode(kind, part.code);
      for (const [key, value] of Object.entries(part)) {
        if (isStorable(value)) continue;
        const message = `The ${key} of ${kind} ${JSON.stringify(part.code)} cannot be stored: ${JSON.stringify(value)}.`;
        throw new InputError({ code: "INVALID_VALUE", message });
      }
    }
  }
}

/** Stores all of it or nothing. The timetable is kept for later readers, so do not change it afterwards. */
export async function storeTimetable(store: Store, input: NewTimetable): Promise<TimetableRow> {
  const name = checkedName(input.name);
  checkStorable(input);
  const { timetable } = input;
  const calendar = feedCalendarOf(input.servicePatterns ?? [], timetable.serviceDate);
  return atomically(store, async (transaction) => {
    const row = await transaction.timetable.create({
      data: {
        name,
        serviceDate: timetable.serviceDate === null ? null : new Date(timetable.serviceDate),
        format: input.format,
        fileName: input.fileName,
        travelSpeedKph: timetable.travelSpeedKph,
        runningTimes: timetable.runningTimes ? asJson(timetable.runningTimes) : undefined,
        agency: timetable.agency,
        clockChange: timetable.clockChange ? asJson(timetable.clockChange) : undefined,
        calendar: calendar ? asJson(calendar) : undefined,
        warnings: asJson(input.warnings ?? []),
        placeCount: timetable.places.length,
        blockCount: timetable.blocks.length,
        tripCount: countTrips(timetable),
        taskCount: timetable.tasks.length,
        operatedDutyCount: input.duties?.length ?? 0,
        workDigest: workDigest(timetable),
        sample: input.sample,
        createdBy: input.createdBy,
      },
    });
    const numbered = (parts: object[]): object[] =>
      parts.map((part, position) => ({ ...part, legs: undefined, timetableId: row.id, position }));
    const legs = timetable.tasks.flatMap((task) =>
      numbered(task.legs.map((leg) => ({ ...leg, task: task.code }))),
    );
    await planForBulkWrite(transaction);
    await insertRows(transaction, "places", numbered(timetable.places));
    await insertRows(transaction, "travel_times", numbered(timetable.travelTimes));
    await insertRows(transaction, "blocks", numbered(timetable.blocks));
    await insertRows(transaction, "trips", numbered(timetable.trips));
    await insertRows(transaction, "tasks", numbered(timetable.tasks));
    await insertRows(transaction, "legs", legs);
    await insertRows(transaction, "operated_duties", numbered(input.duties ?? []));
    cacheTimetable(row.id, timetable);
    return row;
  });
}
