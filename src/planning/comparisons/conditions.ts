// What a schedule's days are like for its drivers.
import { remembered } from "../remembered.js";
import { readHeavily, type Store } from "../store.js";

/** Means are over all duties. A break is paid or unpaid, and a split is none. */
export interface DriverConditions {
  dutyCount: number;
  meanPaidMinutes: number;
  meanSpreadMinutes: number;
  longestSpreadMinutes: number;
  meanUnpaidMinutes: number;
  splitDutyCount: number;
  nightDutyCount: number;
  nightMinutes: number;
  meanBreakMinutes: number;
  noBreakDutyCount: number;
}

/** Night is from 22:00 to 05:00 for every schedule, since rules may have another window or none. */
const [NIGHTFALL, DAWN] = [-2 * 3600, 5 * 3600];

const conditionsKept = remembered<DriverConditions>(2_000);

async function selectConditions(store: Store, scheduleId: string): Promise<DriverConditions> {
  const [conditions] = await store.$queryRaw<DriverConditions[]>`
    SELECT count(*)::int AS "dutyCount",
      COALESCE(avg("paidMinutes"), 0) AS "meanPaidMinutes",
      COALESCE(avg("spreadMinutes"), 0) AS "meanSpreadMinutes",
      COALESCE(max("spreadMinutes"), 0) AS "longestSpreadMinutes",
      COALESCE(avg("spreadMinutes" - "workMinutes"), 0) AS "meanUnpaidMinutes",
      count(*) FILTER (WHERE splits > 0)::int AS "splitDutyCount",
      count(*) FILTER (WHERE night.minutes > 0)::int AS "nightDutyCount",
      COALESCE(sum(night.minutes), 0) AS "nightMinutes",
      COALESCE(avg(breaks.minutes), 0) AS "meanBreakMinutes",
      count(*) FILTER (WHERE breaks.minutes = 0)::int AS "noBreakDutyCount"
    FROM duties, LATERAL (
      SELECT COALESCE(sum("end" - start), 0) / 60 AS minutes
      FROM jsonb_to_recordset(timeline) AS event(kind text, start float, "end" float)
      WHERE kind IN ('PAID_BREAK', 'UNPAID_BREAK')) breaks, LATERAL (
      SELECT COALESCE(sum(GREATEST(0,
        LEAST("end", midnight + ${DAWN}::int) - GREATEST(start, midnight + ${NIGHTFALL}::int))), 0) / 60 AS minutes
      FROM jsonb_to_recordset(timeline) AS event(kind text, start float, "end" float),
        generate_series(-86400, 2 * 86400, 86400) midnight
      WHERE kind NOT IN ('UNPAID_BREAK', 'SPLIT')) night
    WHERE "scheduleId" = ${scheduleId}`;
  return conditions;
}

/** From the duties as they were stored. */
export function loadConditions(store: Store, scheduleId: string): Promise<DriverConditions> {
  return conditionsKept(scheduleId, () => readHeavily(store, () => selectConditions(store, scheduleId)));
}
