import type { Comment, SignOff } from "../../db/generated/client.js";
import { type ChildPager, defineChildPager } from "../child-pages.js";
import { defineRowLoader } from "../loaders.js";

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

export const signOffsOfSchedule: ChildPager<SignOff> = defineChildPager({
  table: "sign_offs",
  parentColumn: "scheduleId",
  byId: defineRowLoader(({ db }, ids) => db.signOff.findMany({ where: { id: { in: ids } } })),
});
