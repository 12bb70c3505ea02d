import { Ctx, Field, FieldResolver, Int, ObjectType, Resolver, Root } from "type-graphql";
import type { KeptSource, Timetable as TimetableRow } from "../../db/generated/client.js";
import type { Context } from "../context.js";
import { defineGroupLoader, timetableById } from "../loaders.js";
import { Timetable } from "../timetables/timetable.type.js";
import { ImportOptions } from "./import-options.input.js";

const sourcesOfTimetable = defineGroupLoader(
  ({ db }, ids) => db.keptSource.findMany({ where: { timetableId: { in: ids } } }),
  (source) => source.timetableId,
);

@ObjectType({ description: "How a timetable was read from its file, which is kept for as long as it is." })
class TimetableSource {
  @Field(() => Int, { description: "1, or one more than that of the timetable it was based on." })
  version!: number;

  @Field(() => ImportOptions, { description: "The options given, with any saved mapping written out." })
  options!: ImportOptions;

  @Field(() => Timetable, {
    nullable: true,
    description: "The timetable it was based on, unless that is deleted.",
  })
  async previous(@Root() { previousId }: KeptSource, @Ctx() context: Context): Promise<TimetableRow | null> {
    return previousId === null ? null : timetableById(context, previousId);
  }
}

@Resolver(() => Timetable)
export class TimetableSourceResolver {
  @FieldResolver(() => TimetableSource, {
    nullable: true,
    description:
      "What a new version starts from: see `basedOnId`. Null for typed input, and if its file was not kept.",
  })
  async source(@Root() { id }: TimetableRow, @Ctx() context: Context): Promise<KeptSource | null> {
    return (await sourcesOfTimetable(context, id))[0] ?? null;
  }
}
