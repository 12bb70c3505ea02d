import type { Prisma, Timetable } from "../../db/generated/client.js";
import { deleteUnlessUsed } from "../deletion.js";
import { dropExpiredUploads } from "../imports/uploads.js";
import { type NameFilter, type Page, type PageRequest, pageOfTable, whereNamed } from "../paging.js";
import { atomically, planForBulkWrite, required, type Store } from "../store.js";

export interface TimetableFilter extends NameFilter {
  serviceDate?: string | null;
}

export function listTimetables(
  store: Store,
  request: TimetableFilter & PageRequest,
): Promise<Page<Timetable>> {
  const where: Prisma.TimetableWhereInput = {
    ...whereNamed(request),
    serviceDate: request.serviceDate ? new Date(request.serviceDate) : undefined,
  };
  return pageOfTable(store.timetable, where, request);
}

export async function deleteTimetable(store: Store, id: string): Promise<string> {
  const { name, _count } = await required(
    store.timetable.findUnique({
      where: { id },
      select: { name: true, _count: { select: { scenarios: true, schedules: true } } },
    }),
    "timetable",
    id,
  );
  await deleteUnlessUsed(`The timetable "${name}"`, _count, () =>
    atomically(store, async (transaction) => {
      await planForBulkWrite(transaction);
      await transaction.timetable.deleteMany({ where: { id } });
      await dropExpiredUploads(transaction);
    }),
  );
  return id;
}
