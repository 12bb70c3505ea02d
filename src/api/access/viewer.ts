import { Authorized, Ctx, Field, ID, ObjectType, Query, Resolver, registerEnumType } from "type-graphql";
import { type Principal, Role } from "../../planning/access/principal.js";
import type { Context } from "../context.js";

registerEnumType(Role, {
  name: "Role",
  description: "What a credential may do. Each role includes the ones before it.",
  valuesConfig: {
    VIEWER: { description: "Reads, compares and downloads." },
    REVIEWER: { description: "Also comments on duties, and approves or rejects schedules." },
    PLANNER: { description: "Also imports, sets rules, solves and edits." },
    ADMIN: { description: "Also manages keys and reads the audit records." },
  },
});

@ObjectType({ description: "The holder of the credential that a request carries." })
class Viewer {
  @Field(() => ID, { description: "`key:` and the key's id, or `jwt:` and the token's subject." })
  id!: string;

  @Field(() => String, { description: "The key's name, or the name in the token." })
  name!: string;

  @Field(() => Role, { description: "What the credential may do." })
  role!: Role;

  @Field(() => Date, { nullable: true, description: "When the credential expires. Null if it does not." })
  expiresAt?: Date;
}

@Resolver()
export class ViewerResolver {
  @Authorized(Role.VIEWER)
  @Query(() => Viewer, { description: "Who is asking, and in what role." })
  viewer(@Ctx() context: Context): Principal {
    return context.principal;
  }
}
