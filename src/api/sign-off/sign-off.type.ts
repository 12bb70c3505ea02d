import { Field, ID, InputType, ObjectType } from "type-graphql";
import type { Decision } from "../../db/generated/enums.js";
import { MAX_NOTE_LENGTH } from "../../planning/notes.js";
import { describedEnum } from "../described-enum.js";
import { connectionOf } from "../paging.js";
import { payloadOf } from "../payloads.js";

const DecisionEnum = describedEnum<Decision>(
  "Decision",
  "What a reviewer decided about a schedule or a roster.",
  {
    APPROVED: "It may be operated.",
    REJECTED: "It may not be operated.",
  },
);

export type ApprovalStatus = Decision | "PENDING";

export const ApprovalStatusEnum = describedEnum<ApprovalStatus>(
  "ApprovalStatus",
  "Where a schedule or a roster stands with its reviewers.",
  {
    PENDING: "Nobody has decided.",
    APPROVED: "The latest decision approves it.",
    REJECTED: "The latest decision rejects it.",
  },
);

@ObjectType({ description: "An entry in the record, which can be neither changed nor deleted." })
abstract class RecordEntry {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { name: "author", description: "The name on the key or token that wrote it." })
  authorName!: string;

  @Field(() => String, { description: "Which key or token that was, as `key:<id>` or `jwt:<subject>`." })
  authorSubject!: string;

  @Field(() => Date, { description: "When it was written." })
  createdAt!: Date;
}

@ObjectType({ description: "A reviewer's remark on a duty. It can be neither changed nor deleted." })
export class Comment extends RecordEntry {
  @Field(() => String, { description: "What was said, as plain text." })
  text!: string;
}

@ObjectType({ description: "A decision on a schedule or a roster." })
export abstract class AnySignOff extends RecordEntry {
  @Field(() => DecisionEnum, { description: "What was decided." })
  decision!: Decision;

  @Field(() => String, { nullable: true, description: "Why, as plain text." })
  note!: string | null;

  @Field(() => Boolean, {
    description:
      "Whether it is an approval by someone who made what it approves, or anything that it was edited or copied from.",
  })
  selfApproved!: boolean;

  @Field(() => [String], { description: "On an approval, the names of the others whose rejections stood." })
  overruled!: string[];

  @Field(() => String, { description: "What its rule set was called then." })
  ruleSetName!: string;
}

@ObjectType({ description: "A reviewer's decision on a schedule. A later one supersedes it, and both stay." })
export class SignOff extends AnySignOff {
  @Field(() => String, { description: "What the schedule was called then, or else its scenario." })
  scheduleName!: string;
}

export const CommentConnection = connectionOf("Comment", () => Comment);
export const CommentPayload = payloadOf("CommentPayload", "comment", () => Comment);
export const SignOffConnection = connectionOf("SignOff", () => SignOff);
export const SignOffPayload = payloadOf("SignOffPayload", "signOff", () => SignOff);

@InputType({ description: "A remark on a duty." })
export class CommentOnDutyInput {
  @Field(() => ID, { description: "The duty." })
  dutyId!: string;

  @Field(() => String, { description: `Plain text, up to ${MAX_NOTE_LENGTH} characters.` })
  text!: string;
}

@InputType({ description: "A decision on a schedule." })
export class SignOffInput {
  @Field(() => ID, { description: "The schedule." })
  scheduleId!: string;

  @Field(() => String, {
    nullable: true,
    description:
      "Why. Needed to reject, and to approve a schedule with violations, uncovered tasks or unmet limits.",
  })
  note?: string | null;
}
