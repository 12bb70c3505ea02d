// Weeks whose days are solved as they are made.
import type { Week } from "../../db/generated/client.js";
import { usualWeek } from "../../formats/roster/usual-week.js";
import { Priority, queueRun } from "../../runs/queue.js";
import { groupBy } from "../../timetable/collections.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted } from "../../timetable/phrase.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { inspectFeed, readToStore, type TimetableSource } from "../imports/import-files.js";
import { checkedName, nameWithSuffix } from "../names.js";
import { findRuleSet } from "../rule-sets.js";
import { type CheckedSettings, checkedSettings, type RunSettings } from "../runs/run-settings.js";
import { checkQueueHasRoom } from "../runs/start-run.js";
import { copyScenario, createScenario } from "../scenarios/create-scenario.js";
import { checkedRate, type Rate } from "../scenarios/scenario-settings.js";
import { type Store, writeHeavily } from "../store.js";
import { underRun } from "../sweeps/start-sweep.js";
import { daysOfWeeks } from "./load-week.js";
import { createWeek, findWeek, type NewWeek } from "./weeks.js";

type DaySettings = Pick<RunSettings, "timeLimitSeconds" | "effort" | "seed" | "threads">;

export interface WeekCopy {
  id: string;
  name: string;
  ruleSetId: string;
  run?: DaySettings | null;
  createdBy: string;
}

export interface FeedWeek extends Omit<TimetableSource, "serviceDate" | "basedOnId">, Rate {
  name: string;
  ruleSetId: string;
  run?: DaySettings | null;
  createdBy: string;
}

function labelOf(weekdays: Weekday[]): string {
  const short = (weekday: Weekday): string => weekday[0] + weekday.slice(1, 3).toLowerCase();
  return weekdays.length === 5 && weekdays[4] === "FRIDAY" ? "Mon-Fri" : weekdays.map(short).join(", ");
}

/** A timetable, a scenario and a run for each usual day of a feed, and the week of them. All is stored, or none. */
export async function importWeekFromFeed(store: Store, input: FeedWeek): Promise<Week> {
  const { ruleSetId, createdBy } = input;
  const name = checkedName(input.name);
  const rate = checkedRate(input);
  const settings = underRun(() => checkedSettings(input.run ?? {}));
  await findRuleSet(store, ruleSetId, ["ruleSetId"]);

  const dates = usualWeek(await inspectFeed(store, input));
  const read: { weekdays: Weekday[]; keep: Awaited<ReturnType<typeof readToStore>> }[] = [];
  for (const [serviceDate, weekdays] of groupBy([...WEEKDAYS], (day) => dates[WEEKDAYS.indexOf(day)])) {
    if (serviceDate !== null)
      read.push({ weekdays, keep: await readToStore(store, { ...input, serviceDate }) });
  }

  return writeHeavily(store, async (transaction) => {
    const days: NewWeek["days"] = [];
    for (const { weekdays, keep } of read) {
      const named = { name: nameWithSuffix(name, `, ${labelOf(weekdays)}`), createdBy };
      const { id: timetableId } = await keep(transaction, named);
      const scenario = await createScenario(transaction, { ...named, ...rate, timetableId, ruleSetId });
      days.push({ weekdays, scenarioId: scenario.id });
    }
    return solveDays(transaction, { name, days, createdBy }, settings);
  });
}

/** The same timetables under other rules: a copy of each day's scenario, a run of each, and the week of them. */
export function copyWeek(store: Store, input: WeekCopy): Promise<Week> {
  const { ruleSetId, createdBy } = input;
  const name = checkedName(input.name);
  const settings = underRun(() => checkedSettings(input.run ?? {}));
  return writeHeavily(store, async (transaction) => {
    const original = await findWeek(transaction, input.id, ["id"]);
    const sources = groupBy(await daysOfWeeks(transaction, [original.id]), (day) => day.scenarioId);
    if (sources.size === 0) {
      const message = `The week ${quoted(original.name)} was read from a duty table, so it has no trips to solve again.`;
      throw new InputError({ code: "NO_TIMETABLE", message, field: ["id"] });
    }
    const days: NewWeek["days"] = [];
    for (const [id, shared] of sources) {
      const weekdays = shared.map((day) => WEEKDAYS[day.weekday]);
      const named = { name: nameWithSuffix(name, `, ${labelOf(weekdays)}`), createdBy };
      const copy = await copyScenario(transaction, { ...named, id, ruleSetId, withSchedule: false });
      days.push({ weekdays, scenarioId: copy.id });
    }
    return solveDays(transaction, { name, days, createdBy }, settings);
  });
}

async function solveDays(transaction: Store, week: NewWeek, settings: CheckedSettings): Promise<Week> {
  await checkQueueHasRoom(transaction, week.days.length);
  for (const { scenarioId } of week.days) {
    await queueRun(transaction, { ...settings, scenarioId, createdBy: week.createdBy }, Priority.SINGLE);
  }
  return createWeek(transaction, week);
}
