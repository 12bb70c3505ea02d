import {
  Arg,
  Args,
  Authorized,
  Ctx,
  Field,
  FieldResolver,
  ID,
  InputType,
  Mutation,
  ObjectType,
  Resolver,
  Root,
} from "type-graphql";
import type * as Row from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { signOffRoster } from "../../planning/sign-off/sign-off-roster.js";
import type { Context } from "../context.js";
import { mustLoad } from "../loaders.js";
import { connectionOf, type Page, PageArgs } from "../paging.js";
import { attempt, type Outcome, payloadOf } from "../payloads.js";
import { signOffsOfRoster } from "../sign-off/loaders.js";
import { AnySignOff, type ApprovalStatus, ApprovalStatusEnum } from "../sign-off/sign-off.type.js";
import { rosterById } from "./loaders.js";
import { Roster } from "./roster.type.js";

@ObjectType({ description: "A reviewer's decision on a roster. A later one supersedes it, and both stay." })
class RosterSignOff extends AnySignOff {
  @Field(() => String, {
    name: "rosterName",
    description: "What the roster was called then, or else its scenario.",
  })
  scheduleName!: string;
}

const RosterSignOffConnection = connectionOf("RosterSignOff", () => RosterSignOff);
const RosterSignOffPayload = payloadOf("RosterSignOffPayload", "signOff", () => RosterSignOff);

@InputType({ description: "A decision on a roster." })
class RosterSignOffInput {
  @Field(() => ID, { description: "The roster." })
  rosterId!: string;

  @Field(() => String, {
    nullable: true,
    description: "Why. Needed to reject, and to approve a roster with violations or uncovered duties.",
  })
  note?: string | null;
}

@Resolver(() => RosterSignOff)
export class RosterSignOffResolver {
  @Authorized(Role.REVIEWER)
  @Mutation(() => RosterSignOffPayload, {
    description: "Records that you approve a roster. Its later edits are not approved.",
  })
  approveRoster(
    @Arg("input", () => RosterSignOffInput, { description: "The roster and a note." })
    input: RosterSignOffInput,
    @Ctx() { db, principal, approvalPolicy }: Context,
  ): Promise<Outcome<"signOff", Row.SignOff>> {
    return attempt("signOff", () => signOffRoster(db, "APPROVED", input, principal, approvalPolicy));
  }

  @Authorized(Role.REVIEWER)
  @Mutation(() => RosterSignOffPayload, { description: "Records that you reject a roster, and why." })
  rejectRoster(
    @Arg("input", () => RosterSignOffInput, { description: "The roster and the reason." })
    input: RosterSignOffInput,
    @Ctx() { db, principal, approvalPolicy }: Context,
  ): Promise<Outcome<"signOff", Row.SignOff>> {
    return attempt("signOff", () => signOffRoster(db, "REJECTED", input, principal, approvalPolicy));
  }

  @FieldResolver(() => Roster, { description: "What was decided on." })
  roster(@Root() { rosterId }: Row.SignOff, @Ctx() context: Context): Promise<Row.Roster> {
    return mustLoad(rosterById, context, rosterId as string);
  }
}

@Resolver(() => Roster)
export class RosterSignOffsResolver {
  @FieldResolver(() => ApprovalStatusEnum, { description: "The latest decision on it." })
  async approvalStatus(@Root() roster: Row.Roster, @Ctx() context: Context): Promise<ApprovalStatus> {
    return (await this.latestSignOff(roster, context))?.decision ?? "PENDING";
  }

  @FieldResolver(() => RosterSignOff, {
    nullable: true,
    description: "The decision that gives it its `approvalStatus`.",
  })
  async latestSignOff(@Root() { id }: Row.Roster, @Ctx() context: Context): Promise<Row.SignOff | null> {
    return (await signOffsOfRoster(context, id, { first: 1 })).nodes[0] ?? null;
  }

  @FieldResolver(() => RosterSignOffConnection, { description: "Every decision on it, newest first." })
  signOffs(
    @Root() { id }: Row.Roster,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Row.SignOff>> {
    return signOffsOfRoster(context, id, page);
  }
}
