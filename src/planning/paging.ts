import { checkLimit } from "../limits.js";
import { InputError } from "../timetable/input-error.js";

export const DEFAULT_PAGE_SIZE = 100;

export interface PageRequest {
  first?: number | null;
  after?: string | null;
}

export interface Page<T> {
  nodes: T[];
  /** May be a getter, so that a page nobody counts costs no count. */
  readonly totalCount: number | Promise<number>;
  pageInfo: { hasNextPage: boolean; startCursor: string | null; endCursor: string | null };
  /** The cursor that continues after the node at this index. */
  cursorAt(index: number): string;
}

/** What lists of named things can be narrowed by. */
export interface NameFilter {
  search?: string | null;
  /** Absent: only what is not archived. */
  archived?: boolean | null;
}

export function pageSize({ first }: PageRequest): number {
  const size = first ?? DEFAULT_PAGE_SIZE;
  if (size < 0) {
    const message = `"first" cannot be negative; it is ${size}.`;
    throw new InputError({ code: "INVALID_PAGE", message, field: ["first"] });
  }
  checkLimit("pageSize", size, "items in a page", ["first"]);
  return size;
}

function encodeCursor(key: string | number): string {
  return Buffer.from(`after:${key}`).toString("base64url");
}

/** The key in the request's cursor, which must match `shape`, or null for the first page. */
export function decodeCursor({ after }: PageRequest, shape: RegExp): string | null {
  if (after === undefined || after === null) return null;
  const key = /^after:(.+)$/.exec(Buffer.from(after, "base64url").toString())?.[1];
  if (key !== undefined && shape.test(key)) return key;
  const message = `"after" is not a cursor of this list. Pass the endCursor of the page before.`;
  throw new InputError({ code: "INVALID_CURSOR", message, field: ["after"] });
}

export const ID_CURSOR = /^[0-9a-f-]{36}$/;
export const NUMBER_CURSOR = /^\d{1,9}$/;

function withCursors<T>(
  nodes: T[],
  hasNextPage: boolean,
  keyAt: (index: number) => string | number,
): Omit<Page<T>, "totalCount"> {
  const cursorAt = (index: number): string => encodeCursor(keyAt(index));
  const [startCursor = null, endCursor = null] = nodes.length > 0 ? [0, nodes.length - 1].map(cursorAt) : [];
  return { nodes, cursorAt, pageInfo: { hasNextPage, startCursor, endCursor } };
}

/** Makes a page of rows that were read with one to spare, which tells whether another page follows. */
export function pageOfRows<T>(
  rows: T[],
  size: number,
  keyOf: (row: T) => string | number,
  count: () => PromiseLike<number>,
): Page<T> {
  return {
    ...withCursors(rows.slice(0, size), rows.length > size, (index) => keyOf(rows[index])),
    get totalCount() {
      return Promise.resolve(count());
    },
  };
}

/** A page of a list that never changes, or only grows at its end, so that a position is a sound cursor. */
export function pageOfList<T>(list: readonly T[], request: PageRequest): Page<T> {
  const start = Number(decodeCursor(request, NUMBER_CURSOR) ?? 0);
  return pageAt(start, list.slice(start, start + pageSize(request)), list.length);
}

/** The page of such a list that holds `nodes` and follows `start` others. */
export function pageAt<T>(start: number, nodes: T[], totalCount: number): Page<T> {
  return {
    ...withCursors(nodes, start + nodes.length < totalCount, (index) => start + index + 1),
    totalCount,
  };
}

interface Table<Row, Where> {
  findMany(query: {
    where: { AND: [Where, { id?: { lt: string } }] };
    orderBy: { id: "desc" };
    take: number;
  }): PromiseLike<Row[]>;
  count(query: { where: Where }): PromiseLike<number>;
}

/** A page of a table, newest first. Rows added or removed between pages shift nothing. */
export async function pageOfTable<Row extends { id: string }, Where>(
  table: Table<Row, NoInfer<Where>>,
  where: Where,
  request: PageRequest,
): Promise<Page<Row>> {
  const size = pageSize(request);
  const before = decodeCursor(request, ID_CURSOR);
  const rows = await table.findMany({
    where: { AND: [where, before === null ? {} : { id: { lt: before } }] },
    orderBy: { id: "desc" },
    take: size + 1,
  });
  return pageOfRows(
    rows,
    size,
    (row) => row.id,
    () => table.count({ where }),
  );
}

export function whereNamed({ search, archived }: NameFilter): {
  name?: { contains: string; mode: "insensitive" };
  archivedAt: null | { not: null };
} {
  return {
    // Prisma passes the text on to LIKE as it is, wildcards and all.
    name: search ? { contains: search.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } : undefined,
    archivedAt: archived ? { not: null } : null,
  };
}
