import { Args, type ClassType, Field, ID, ObjectType, Root } from "type-graphql";
import { retryLostRaces } from "../planning/store.js";
import { API_ERROR_CODES } from "../timetable/error-codes.js";
import { type Fault, InputError } from "../timetable/input-error.js";
import { messageIn } from "../timetable/phrase.js";
import { LanguageArgs } from "./compliance/enums.js";
import { describedEnum } from "./described-enum.js";

const ErrorCodeEnum = describedEnum(
  "ErrorCode",
  "Every value of `UserError.code`, and of `extensions.code` in `errors`. Later versions may add more.",
  API_ERROR_CODES,
);

@ObjectType({ description: "An expected failure. Nothing was changed." })
export class UserError {
  @Field(() => String, {
    description: "A stable name for the kind of failure, such as `NOT_FOUND`: an `ErrorCode`.",
  })
  code!: string;

  @Field(() => ErrorCodeEnum, { description: "`code` as an enum, for generated types." })
  errorCode(@Root() { code }: Fault): string {
    return code;
  }

  @Field(() => String, {
    name: "message",
    description: "What is wrong, in a sentence fit to show. In English where it has no translation.",
  })
  sentence(@Root() fault: Fault, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return messageIn(fault, language);
  }

  @Field(() => [String], { nullable: true, description: "The path to the argument or input field at fault." })
  field?: string[];
}

@ObjectType({ description: "The outcome of a mutation." })
export class Payload {
  @Field(() => [UserError], { description: "Why the mutation was refused. Empty when it succeeded." })
  userErrors!: Fault[];
}

@ObjectType({ description: "The outcome of a deletion." })
export class DeletePayload extends Payload {
  @Field(() => ID, { nullable: true, description: "The id of what was deleted. Null if refused." })
  deletedId?: string;
}

/** The object type `name`, with `userErrors` and one nullable field `key`. Make it once for each name. */
export function payloadOf(name: string, key: string, type: () => ClassType): ClassType {
  @ObjectType(name, { description: `The outcome of a mutation: \`${key}\`, or why there is none.` })
  class KeyedPayload extends Payload {}
  Field(type, { nullable: true, description: "What the mutation made or changed. Null if refused." })(
    KeyedPayload.prototype,
    key,
  );
  return KeyedPayload;
}

export type Outcome<Key extends string, Value> = { [K in Key]?: Value } & { userErrors: Fault[] };

/**
 * Runs a use case and puts its result under `key`, or its InputError in `userErrors`. Field paths are put
 * under `argumentPath`: pass `[]` where the use case's paths already start at the mutation's arguments.
 */
export async function attempt<Key extends string, Value>(
  key: Key,
  action: () => Promise<Value>,
  argumentPath: string[] = ["input"],
): Promise<Outcome<Key, Value>> {
  try {
    return { [key]: await retryLostRaces(action), userErrors: [] as Fault[] } as Outcome<Key, Value>;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { userErrors: error.under(...argumentPath).faults } as Outcome<Key, Value>;
  }
}
