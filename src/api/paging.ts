import type { GraphQLScalarType } from "graphql";
import { ArgsType, type ClassType, Field, Int, ObjectType, Root } from "type-graphql";
import { limits } from "../limits.js";
import { DEFAULT_PAGE_SIZE, type Page } from "../planning/paging.js";

export { type Page, pageOfList } from "../planning/paging.js";

@ArgsType()
export class PageArgs {
  @Field(() => Int, {
    nullable: true,
    description: `How many to return: ${DEFAULT_PAGE_SIZE} if absent, at most ${limits.pageSize}.`,
  })
  first?: number | null;

  @Field(() => String, {
    nullable: true,
    description: "The `endCursor` of the page before, or an edge's `cursor`.",
  })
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
class PageInfo {
  @Field(() => Boolean, { description: "Whether more follow this page." })
  hasNextPage!: boolean;

  @Field(() => Boolean, {
    simple: false,
    description: "False: lists are paged forwards only. Relay clients ask for it.",
  })
  hasPreviousPage(): boolean {
    return false;
  }

  @Field(() => String, { nullable: true, description: "The first edge's cursor. Null on an empty page." })
  startCursor!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Pass as `after` for the next page. Null on an empty page.",
  })
  endCursor!: string | null;
}

/** The object type `<name>Connection`, which a resolver fills with a `Page`. Make it once for each type. */
export function connectionOf(name: string, node: () => ClassType | GraphQLScalarType): ClassType {
  @ObjectType(`${name}Edge`, { description: `One \`${name}\` in a list.`, simpleResolvers: true })
  class Edge {
    @Field(node, { description: "The item." })
    node!: unknown;

    @Field(() => String, { description: "Pass as `after` for the items that follow it." })
    cursor!: string;
  }

  @ObjectType(`${name}Connection`, {
    description: `One page of a list of \`${name}\`.`,
    simpleResolvers: true,
  })
  class Connection {
    @Field(() => [node()], { description: "This page's items." })
    nodes!: unknown[];

    @Field(() => [Edge], { simple: false, description: "The same items, each with its cursor." })
    edges(@Root() page: Page<unknown>): Edge[] {
      return page.nodes.map((item, index) => ({ node: item, cursor: page.cursorAt(index) }));
    }

    @Field(() => Int, { description: "How many there are on all pages together." })
    totalCount!: number;

    @Field(() => PageInfo, { description: "Where this page ends." })
    pageInfo!: PageInfo;
  }
  return Connection;
}
