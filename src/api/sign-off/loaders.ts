import type { Comment, SignOff } from "../../db/generated/client.js";
import { loadUnmetCaps, type UnmetCap } from "../../planning/schedules/unmet-limits.js";
import { type ChildPager, defineChildPager } from "../child-pages.js";
import { defineLoader, defineRowLoader, type Loader } from "../loaders.js";

const commentById = defineRowLoader(({ db }, ids) => db.comment.findMany({ where: { id: { in: ids } } }));

export const commentsOfDuty: ChildPager<Comment> = defineChildPager({
  table: "comments",
  parentColumn: "dutyId",
  byId: commentById,
});

export const commentsOfSchedule: ChildPager<Comment> = defineChildPager({
  table: "comments",
  parentColumn: "scheduleId",
  byId: commentById,
});

const signOffById = defineRowLoader(({ db }, ids) => db.signOff.findMany({ where: { id: { in: ids } } }));

export const signOffsOfSchedule: ChildPager<SignOff> = defineChildPager({
  table: "sign_offs",
  parentColumn: "scheduleId",
  byId: signOffById,
});

export const signOffsOfRoster: ChildPager<SignOff> = defineChildPager({
  table: "sign_offs",
  parentColumn: "rosterId",
  byId: signOffById,
});

export const unmetCapsOfSchedule: Loader<UnmetCap[]> = defineLoader(async ({ db }, ids) => {
  const select = { id: true, totals: true, scenario: { select: { maxDuties: true, depotLimits: true } } };
  const rows = await db.schedule.findMany({ where: { id: { in: ids } }, select });
  const caps = await loadUnmetCaps(
    db,
    rows.map(({ scenario, ...schedule }) => ({ scenario, schedule })),
  );
  const byId = new Map(rows.map((row, index) => [row.id, caps[index]]));
  return ids.map((id) => byId.get(id) ?? []);
});
