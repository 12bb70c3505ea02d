import { checkClaims } from "../../calendar/day-types.js";
import { checkedRegion } from "../../calendar/holidays.js";
import type { SavingsPlan } from "../../db/generated/client.js";
import { checkedName } from "../names.js";
import { type NameFilter, type Page, type PageRequest, pageOfTable, whereNamed } from "../paging.js";
import { atomically, notFound, required, type Store } from "../store.js";
import {
  calendarOf,
  checkHolidayRegion,
  checkOneCurrency,
  type DayTypeRequest,
  namedDayType,
  type SavingsSettings,
  scenarioUses,
} from "./day-types.js";
import { checkRosterPair } from "./roster-savings.js";

export interface NewSavingsPlan extends SavingsSettings {
  name: string;
  dayTypes: DayTypeRequest[];
  createdBy: string;
  sample?: boolean;
}

/** A null `holidayRegion` removes it. */
export interface SavingsPlanChanges extends SavingsSettings {
  id: string;
  name?: string | null;
  dayTypes?: DayTypeRequest[] | null;
  archived?: boolean | null;
}

/** Its scenarios need no schedule yet, so a plan can be drawn up while they are being solved. */
async function replaceDayTypes(
  transaction: Store,
  plan: SavingsPlan,
  requests: DayTypeRequest[],
): Promise<void> {
  const dayTypes = requests.map(namedDayType);
  checkClaims(dayTypes, true);
  checkHolidayRegion(dayTypes, plan);
  const scenarios = await transaction.scenario.findMany({
    where: { id: { in: scenarioUses(dayTypes).map((use) => use.id) } },
    include: { timetable: { select: { calendar: true } } },
  });
  const scenarioAt = (id: string, field?: string[]): (typeof scenarios)[number] => {
    const scenario = scenarios.find((found) => found.id === id);
    if (!scenario) throw notFound("scenario", id, field);
    return scenario;
  };
  checkOneCurrency(dayTypes, scenarioAt);
  checkClaims(
    dayTypes.map((dayType) => ({
      ...dayType,
      calendar: calendarOf([scenarioAt(dayType.baselineId), scenarioAt(dayType.candidateId)], plan),
    })),
  );
  await transaction.dayType.deleteMany({ where: { planId: plan.id } });
  await transaction.dayType.createMany({
    data: dayTypes.map((dayType, position) => ({ ...dayType, planId: plan.id, position })),
  });
}

type SettingColumns = Partial<Pick<SavingsPlan, keyof SavingsSettings>>;

async function columnsOf({
  holidayRegion,
  useFeedCalendar,
  approvedOnly,
  baselineRosterScenarioId,
  candidateRosterScenarioId,
}: SavingsSettings): Promise<SettingColumns> {
  return {
    holidayRegion: holidayRegion == null ? holidayRegion : await checkedRegion(holidayRegion),
    useFeedCalendar: useFeedCalendar ?? undefined,
    approvedOnly: approvedOnly ?? undefined,
    baselineRosterScenarioId,
    candidateRosterScenarioId,
  };
}

export async function createSavingsPlan(store: Store, input: NewSavingsPlan): Promise<SavingsPlan> {
  const { name, dayTypes, createdBy, sample } = input;
  const settings = await columnsOf(input);
  return atomically(store, async (transaction) => {
    await checkRosterPair(transaction, input);
    const plan = await transaction.savingsPlan.create({
      data: { name: checkedName(name), ...settings, createdBy, sample },
    });
    await replaceDayTypes(transaction, plan, dayTypes);
    return plan;
  });
}

/** A plan as a report takes it. */
export async function loadPlan(
  store: Store,
  id: string,
): Promise<SavingsSettings & { dayTypes: DayTypeRequest[] }> {
  const include = { dayTypes: { orderBy: { position: "asc" } } } as const;
  const plan = await required(store.savingsPlan.findUnique({ where: { id }, include }), "savings plan", id);
  return { ...plan, dayTypes: plan.dayTypes as DayTypeRequest[] };
}

export async function updateSavingsPlan(store: Store, changes: SavingsPlanChanges): Promise<SavingsPlan> {
  const { id, name, dayTypes, archived } = changes;
  const settings = await columnsOf(changes);
  const now = new Date();
  const archivedAt = archived ? now : null;
  return atomically(store, async (transaction) => {
    if (changes.baselineRosterScenarioId !== undefined || changes.candidateRosterScenarioId !== undefined) {
      const { baselineRosterScenarioId = null, candidateRosterScenarioId = null } = changes;
      Object.assign(settings, { baselineRosterScenarioId, candidateRosterScenarioId });
      await checkRosterPair(transaction, settings);
    }
    const [plan] = await transaction.savingsPlan.updateManyAndReturn({
      where: { id },
      data: {
        name: name == null ? undefined : checkedName(name),
        ...settings,
        archivedAt: archived == null ? undefined : archivedAt,
        updatedAt: now,
      },
    });
    if (!plan) throw notFound("savings plan", id);
    // The day types that it keeps may rest on a setting that it gives up.
    if (dayTypes != null || settings.holidayRegion === null || settings.useFeedCalendar === false)
      await replaceDayTypes(transaction, plan, dayTypes ?? (await loadPlan(transaction, id)).dayTypes);
    return plan;
  });
}

export async function deleteSavingsPlan(store: Store, id: string): Promise<string> {
  const { count } = await store.savingsPlan.deleteMany({ where: { id } });
  if (count === 0) throw notFound("savings plan", id);
  return id;
}

export function listSavingsPlans(
  store: Store,
  request: PageRequest & NameFilter,
): Promise<Page<SavingsPlan>> {
  return pageOfTable(store.savingsPlan, whereNamed(request), request);
}
