import { Field, ID, ObjectType } from "type-graphql";
import { connectionOf } from "../paging.js";

@ObjectType({
  description: "A duty that every later run of its scenario keeps as it is.",
  simpleResolvers: true,
})
export class Pin {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "The duty's code when it was pinned." })
  code!: string;

  @Field(() => [String], { description: "The codes of its tasks, in order of time." })
  taskCodes!: string[];

  @Field(() => String, { description: "Who pinned it." })
  createdBy!: string;

  @Field(() => Date, { description: "When it was pinned." })
  createdAt!: Date;
}

export const PinConnection = connectionOf("Pin", () => Pin);
