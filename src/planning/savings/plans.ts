import { checkClaims } from "../../calendar/day-types.js";
import type { SavingsPlan } from "../../db/generated/client.js";
import { checkedName } from "../names.js";
import { type NameFilter, type Page, type PageRequest, pageOfTable, whereNamed } from "../paging.js";
import { atomically, notFound, type Store } from "../store.js";
import { checkOneCurrency, type DayTypeRequest, namedDayType, scenarioUses } from "./day-types.js";

export interface NewSavingsPlan {
  name: string;
  dayTypes: DayTypeRequest[];
  createdBy: string;
  sample?: boolean;
}

export interface SavingsPlanChanges {
  id: string;
  name?: string | null;
  dayTypes?: DayTypeRequest[] | null;
  archived?: boolean | null;
}

/** Its scenarios need no schedule yet, so a plan can be drawn up while they are being solved. */
async function replaceDayTypes(
  transaction: Store,
  planId: string,
  requests: DayTypeRequest[],
): Promise<void> {
  const dayTypes = requests.map(namedDayType);
  checkClaims(dayTypes);
  const uses = scenarioUses(dayTypes);
  const scenarios = await transaction.scenario.findMany({ where: { id: { in: uses.map((use) => use.id) } } });
  checkOneCurrency(dayTypes, (id, field) => {
    const scenario = scenarios.find((found) => found.id === id);
    if (!scenario) throw notFound("scenario", id, field);
    return scenario;
  });
  await transaction.dayType.deleteMany({ where: { planId } });
  await transaction.dayType.createMany({
    data: dayTypes.map((dayType, position) => ({ ...dayType, planId, position })),
  });
}

export function createSavingsPlan(
  store: Store,
  { name, dayTypes, createdBy, sample }: NewSavingsPlan,
): Promise<SavingsPlan> {
  return atomically(store, async (transaction) => {
    const plan = await transaction.savingsPlan.create({
      data: { name: checkedName(name), createdBy, sample },
    });
    await replaceDayTypes(transaction, plan.id, dayTypes);
    return plan;
  });
}

export function updateSavingsPlan(
  store: Store,
  { id, name, dayTypes, archived }: SavingsPlanChanges,
): Promise<SavingsPlan> {
  const now = new Date();
  const archivedAt = archived ? now : null;
  return atomically(store, async (transaction) => {
    const [plan] = await transaction.savingsPlan.updateManyAndReturn({
      where: { id },
      data: {
        name: name == null ? undefined : checkedName(name),
        archivedAt: archived == null ? undefined : archivedAt,
        updatedAt: now,
      },
    });
    if (!plan) throw notFound("savings plan", id);
    if (dayTypes != null) await replaceDayTypes(transaction, id, dayTypes);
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
