import { ArgsType, Field, ID } from "type-graphql";

@ArgsType()
export class IdArgs {
  @Field(() => ID, { description: "Its id." })
  id!: string;
}

@ArgsType()
export class RenameArgs extends IdArgs {
  @Field(() => String, { description: "The new name." })
  name!: string;
}

@ArgsType()
export class ArchiveArgs extends IdArgs {
  @Field(() => Boolean, { defaultValue: true, description: "False brings it back." })
  archived!: boolean;
}
