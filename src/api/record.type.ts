import { Field, ObjectType } from "type-graphql";

@ObjectType({ description: "What a planner makes and may later archive." })
export abstract class ArchivableRecord {
  @Field(() => String, { simple: true, description: "Who made it." })
  createdBy!: string;

  @Field(() => Date, { simple: true, description: "When it was made." })
  createdAt!: Date;

  @Field(() => Date, {
    simple: true,
    nullable: true,
    description: "When it was archived. Null unless it is.",
  })
  archivedAt!: Date | null;
}

@ObjectType({ description: "A record that can also be changed." })
export abstract class EditableRecord extends ArchivableRecord {
  @Field(() => Boolean, { simple: true, description: "Whether it belongs to the made-up sample network." })
  sample!: boolean;

  @Field(() => Date, { simple: true, description: "When it last changed." })
  updatedAt!: Date;
}
