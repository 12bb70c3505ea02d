import { ArgsType, type ClassType, Field, Int, ObjectType } from "type-graphql";
import { limits } from "../limits.js";
import { DEFAULT_PAGE_SIZE } from "../planning/paging.js";

export { type Page, pageOfList } from "../planning/paging.js";

@ArgsType()
export class PageArgs {
  @Field(() => Int, {
    nullable: true,
    description: `How many to return: ${DEFAULT_PAGE_SIZE} if absent, at most ${limits.pageSize}.`,
  })
  first?: number | null;

  @Field(() => String, { nullable: true, description: "The `endCursor` of the page before." })
  after?: string | null;
}

@ArgsType()
export class NamedPageArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: "Only those whose name holds this text, in any case." })
  search?: string | null;

  @Field(() => Boolean, { defaultValue: false, description: "List the archived ones instead of the others." })
  archived?: boolean;
}

@ObjectType({ description: "Where a page ends.", simpleResolvers: true })
export class PageInfo {
  @Field(() => Boolean, { description: "Whether more follow this page." })
  hasNextPage!: boolean;

  @Field(() => String, {
    nullable: true,
    description: "Pass as `after` for the next page. Null on an empty page.",
  })
  endCursor!: string | null;
}

/** The object type `<name>Connection`, which a resolver fills with a `Page`. Make it once for each type. */
export function connectionOf(name: string, node: () => ClassType): ClassType {
  @ObjectType(`${name}Connection`, {
    description: `One page of a list of \`${name}\`.`,
    simpleResolvers: true,
  })
  class Connection {
    @Field(() => [node()], { description: "This page's items." })
    nodes!: unknown[];

    @Field(() => Int, { description: "How many there are on all pages together." })
    totalCount!: number;

    @Field(() => PageInfo, { description: "Where this page ends." })
    pageInfo!: PageInfo;
  }
  return Connection;
}
