import { Field, ObjectType } from "type-graphql";
import { Saving } from "../comparisons/saving.type.js";
import { AuditedDuty } from "../compliance/audit.type.js";
import { UserError } from "../payloads.js";
import { Duty } from "../schedules/duty.type.js";
import { Totals } from "../schedules/totals.type.js";

@ObjectType({ description: "A duty that edits change.", simpleResolvers: true })
export class EditedDuty {
  @Field(() => String, { description: "Its code." })
  code!: string;

  @Field(() => Duty, { nullable: true, description: "As it is stored. Null if the edits make it." })
  before!: Duty | null;

  @Field(() => AuditedDuty, {
    nullable: true,
    description: "As it would be. Null if the edits leave it no task.",
  })
  after!: AuditedDuty | null;
}

@ObjectType({ description: "What edits would do to a schedule.", simpleResolvers: true })
export class EditPreview {
  @Field(() => Boolean, { description: "Whether every duty that changes would be legal." })
  legal!: boolean;

  @Field(() => [EditedDuty], { description: "The duties that change." })
  duties!: EditedDuty[];

  @Field(() => Totals, { description: "The whole schedule's totals after the edits." })
  totals!: Totals;

  @Field(() => Saving, { description: "Before minus after: negative if the edits cost more." })
  saving!: Saving;
}

@ObjectType({ description: "A preview, or why there is none.", simpleResolvers: true })
export class EditPreviewPayload {
  @Field(() => EditPreview, { nullable: true, description: "Null if the edits cannot be applied." })
  preview?: EditPreview;

  @Field(() => [UserError], {
    description: "Why they cannot. A broken rule is no error: it shows in the preview.",
  })
  userErrors!: UserError[];
}
