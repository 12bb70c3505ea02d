import { CommentResolver, DutyCommentsResolver, ScheduleCommentsResolver } from "./comment.resolver.js";
import { ScheduleSignOffsResolver, SignOffResolver } from "./sign-off.resolver.js";

export const signOffResolvers = [
  CommentResolver,
  DutyCommentsResolver,
  ScheduleCommentsResolver,
  SignOffResolver,
  ScheduleSignOffsResolver,
] as const;
