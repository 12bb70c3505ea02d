import { Prisma } from "../db/generated/client.js";
import {
  decodeCursor,
  ID_CURSOR,
  type Page,
  type PageRequest,
  pageOfRows,
  pageSize,
} from "../planning/paging.js";
import type { Context } from "./context.js";
import { defineLoader, type Loader } from "./loaders.js";

export type ChildPager<Row> = (
  context: Context,
  parentId: string,
  request: PageRequest,
) => Promise<Page<Row>>;

export const NOT_ARCHIVED = Prisma.sql`"archivedAt" IS NULL`;

interface Relation<Row> {
  table: string;
  parentColumn: string;
  /** Narrows the children, such as to those not archived. */
  condition?: Prisma.Sql;
  byId: Loader<Row | null>;
}

/**
 * Pages the children of many parents, newest first, in one statement. Prisma's `include` with `take` would
 * read every child of every parent and cut the pages in memory.
 */
export function defineChildPager<Row extends { id: string }>(relation: Relation<Row>): ChildPager<Row> {
  const table = Prisma.raw(`"${relation.table}"`);
  const parent = Prisma.raw(`"${relation.parentColumn}"`);
  const condition = relation.condition ?? Prisma.raw("TRUE");

  const idsOfPage = defineLoader(async ({ db }, keys) => {
    const pages = await db.$queryRaw<{ ids: string[] }[]>`
      SELECT ARRAY(
        SELECT id FROM ${table}
        WHERE ${parent} = page->>0 AND (page->>1 IS NULL OR id < page->>1) AND ${condition}
        ORDER BY id DESC LIMIT (page->>2)::int
      ) AS ids
      FROM jsonb_array_elements(${`[${keys.join()}]`}::text::jsonb) WITH ORDINALITY AS pages(page, position)
      ORDER BY pages.position`;
    return pages.map((page) => page.ids);
  });

  const count = defineLoader(async ({ db }, parentIds) => {
    const counts = await db.$queryRaw<{ id: string; count: number }[]>`
      SELECT ${parent} AS id, count(*)::int AS count FROM ${table}
      WHERE ${parent} = ANY(${parentIds}::text[]) AND ${condition} GROUP BY 1`;
    const byParent = new Map(counts.map((row) => [row.id, row.count]));
    return parentIds.map((id) => byParent.get(id) ?? 0);
  });

  return async (context, parentId, request) => {
    const size = pageSize(request);
    const ids = await idsOfPage(
      context,
      JSON.stringify([parentId, decodeCursor(request, ID_CURSOR), size + 1]),
    );
    const rows = await Promise.all(ids.map((id) => relation.byId(context, id)));
    const found = rows.filter((row) => row !== null);
    return pageOfRows(
      found,
      size,
      (row) => row.id,
      () => count(context, parentId),
    );
  };
}
