import type { Prisma, Schedule, ScheduleOrigin } from "../../db/generated/client.js";
import { deleteUnlessUsed } from "../deletion.js";
import { type NameFilter, type Page, type PageRequest, pageOfTable, whereNamed } from "../paging.js";
import { required, type Store } from "../store.js";

export interface ScheduleFilter extends NameFilter {
  scenarioId?: string | null;
  timetableId?: string | null;
  origin?: ScheduleOrigin | null;
}

export function listSchedules(store: Store, request: ScheduleFilter & PageRequest): Promise<Page<Schedule>> {
  const where: Prisma.ScheduleWhereInput = {
    ...whereNamed(request),
    scenarioId: request.scenarioId ?? undefined,
    timetableId: request.timetableId ?? undefined,
    origin: request.origin ?? undefined,
  };
  return pageOfTable(store.schedule, where, request);
}

export async function deleteSchedule(store: Store, id: string): Promise<string> {
  const { _count: count } = await required(
    store.schedule.findUnique({ where: { id }, select: { _count: true } }),
    "schedule",
    id,
  );
  const uses = {
    "the scenario whose current schedule it is": count.currentOf,
    "scenarios that refer to it": count.referenceOf,
    "schedules edited from it": count.children,
    runs: count.bestOf + count.startOf,
    "days of weeks": count.weekDays,
    comments: count.comments,
    "sign-offs": count.signOffs,
  };
  await deleteUnlessUsed("The schedule", uses, () => store.schedule.deleteMany({ where: { id } }));
  return id;
}
