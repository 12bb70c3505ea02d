import {
  Args,
  ArgsType,
  Authorized,
  Ctx,
  Field,
  ID,
  ObjectType,
  Query,
  Resolver,
  registerEnumType,
} from "type-graphql";
import type { AuditRecord as AuditRow } from "../../db/generated/client.js";
import { AuditOutcome, pageOfAuditRecords } from "../../planning/access/audit-trail.js";
import { Role } from "../../planning/access/principal.js";
import type { Context } from "../context.js";
import { connectionOf, type Page, PageArgs } from "../paging.js";

registerEnumType(AuditOutcome, {
  name: "AuditOutcome",
  description: "How a mutation ended.",
  valuesConfig: {
    STARTED: { description: "It is still running, or the server stopped before recording its end." },
    SUCCEEDED: { description: "It acted." },
    REFUSED: { description: "It answered with `userErrors` and changed nothing." },
    FORBIDDEN: { description: "The caller's role did not allow it." },
    FAILED: { description: "It met an unexpected error." },
  },
});

@ObjectType({ description: "One attempt at a mutation." })
class AuditRecord {
  @Field(() => ID, { description: "The record's id." })
  id!: number;

  @Field(() => Date, { description: "When the mutation began." })
  createdAt!: Date;

  @Field(() => ID, { description: "The caller, as `viewer.id` gives it." })
  actorId!: string;

  @Field(() => String, { description: "The caller's name at the time." })
  actorName!: string;

  @Field(() => Role, { description: "The caller's role at the time." })
  role!: Role;

  @Field(() => String, { description: "The mutation's name, such as `startRun`." })
  operation!: string;

  @Field(() => String, { description: "Its arguments as JSON, with long texts and lists cut short." })
  arguments!: string;

  @Field(() => AuditOutcome, { description: "How it ended." })
  outcome!: AuditOutcome;

  @Field(() => ID, { nullable: true, description: "The id of what it made or changed, if it names one." })
  subjectId?: string;
}

@ArgsType()
class AuditRecordsArgs extends PageArgs {
  @Field(() => ID, { nullable: true, description: "Only this caller's." })
  actorId?: string | null;

  @Field(() => String, { nullable: true, description: "Only those of the mutation with this name." })
  operation?: string | null;

  @Field(() => ID, { nullable: true, description: "Only those that made or changed the thing with this id." })
  subjectId?: string | null;

  @Field(() => Date, { nullable: true, description: "Only those from this moment on." })
  since?: Date | null;
}

const AuditRecordConnection = connectionOf("AuditRecord", () => AuditRecord);

@Resolver()
export class AuditRecordResolver {
  @Authorized(Role.ADMIN)
  @Query(() => AuditRecordConnection, { description: "Who attempted which mutation and when, newest first." })
  auditRecords(
    @Args(() => AuditRecordsArgs) args: AuditRecordsArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<AuditRow>> {
    return pageOfAuditRecords(db, args);
  }
}
