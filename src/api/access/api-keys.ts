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
  Query,
  Resolver,
  Root,
  registerEnumType,
} from "type-graphql";
import type { ApiKey as ApiKeyRow } from "../../db/generated/client.js";
import {
  type CreatedKey,
  createKey,
  KeyStatus,
  keyStatus,
  pageOfKeys,
  revokeKey,
} from "../../planning/access/keys.js";
import { Role } from "../../planning/access/principal.js";
import type { Context } from "../context.js";
import { connectionOf, type Page, PageArgs } from "../paging.js";
import { attempt, type Outcome, Payload, payloadOf } from "../payloads.js";

registerEnumType(KeyStatus, {
  name: "ApiKeyStatus",
  description: "Whether a key is accepted.",
  valuesConfig: {
    ACTIVE: { description: "It is accepted." },
    EXPIRED: { description: "Its `expiresAt` has passed." },
    REVOKED: { description: "It was revoked, for good." },
  },
});

@ObjectType({ description: "A credential for a person or a program. Only its hash is stored." })
class ApiKey {
  @Field(() => ID, { description: "The key's id, which is no secret." })
  id!: string;

  @Field(() => String, {
    description: "Who holds it. Comments, sign-offs and audit records carry this name.",
  })
  name!: string;

  @Field(() => Role, { description: "What it may do." })
  role!: Role;

  @Field(() => String, { description: "The secret's first characters, to tell keys apart." })
  prefix!: string;

  @Field(() => String, { description: "Who made it." })
  createdBy!: string;

  @Field(() => Date, { description: "When it was made." })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: "When it expires. Null if it does not." })
  expiresAt?: Date;

  @Field(() => Date, { nullable: true, description: "When it was revoked. Null if it was not." })
  revokedAt?: Date;
}

@InputType({ description: "A key to make." })
class CreateApiKeyInput {
  @Field(() => String, { description: "Who will hold it." })
  name!: string;

  @Field(() => Role, { description: "What it may do." })
  role!: Role;

  @Field(() => Date, { nullable: true, description: "When it expires. Never, if absent." })
  expiresAt?: Date | null;
}

@ObjectType({ description: "The outcome of making a key." })
class CreateApiKeyPayload extends Payload {
  @Field(() => ApiKey, { nullable: true, description: "The new key. Null if refused." })
  apiKey?: ApiKey;

  @Field(() => String, {
    nullable: true,
    description:
      "What to send as `Authorization: Bearer`. Shown once: an idempotent repeat gives `[redacted]`.",
  })
  secret?: string;
}

const ApiKeyConnection = connectionOf("ApiKey", () => ApiKey);
const ApiKeyPayload = payloadOf("ApiKeyPayload", "apiKey", () => ApiKey);

@Resolver(() => ApiKey)
export class ApiKeyResolver {
  @Authorized(Role.ADMIN)
  @Query(() => ApiKeyConnection, { description: "Every key, revoked ones too, newest first." })
  apiKeys(@Args(() => PageArgs) page: PageArgs, @Ctx() { db }: Context): Promise<Page<ApiKeyRow>> {
    return pageOfKeys(db, page);
  }

  @Authorized(Role.ADMIN)
  @Mutation(() => CreateApiKeyPayload, { description: "Makes a key and shows its secret, once." })
  async createApiKey(
    @Arg("input", () => CreateApiKeyInput, { description: "The key to make." }) input: CreateApiKeyInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Partial<CreatedKey> & Payload> {
    const { created, userErrors } = await attempt("created", () => createKey(db, input, principal.name));
    return { ...created, userErrors };
  }

  @Authorized(Role.ADMIN)
  @Mutation(() => ApiKeyPayload, { description: "Refuses a key from now on and ends its subscriptions." })
  revokeApiKey(
    @Arg("id", () => ID, { description: "The key's id." }) id: string,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"apiKey", ApiKeyRow>> {
    return attempt("apiKey", () => revokeKey(db, id), []);
  }

  @FieldResolver(() => KeyStatus, { description: "Whether it is accepted now." })
  status(@Root() key: ApiKeyRow): KeyStatus {
    return keyStatus(key);
  }
}
