import { type ReactElement, useState } from "react";
import type { PageInfoFragment } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Button } from "./controls.js";

export interface Paging {
  variables: { first: number; after: string | undefined };
  cursors: string[];
  setCursors(cursors: string[]): void;
}

/** Cursors only lead forward, so the way back is the list of those used. A new `filter` starts again. */
export function usePaging(first: number, filter = ""): Paging {
  const [state, setState] = useState({ filter, cursors: [] as string[] });
  const cursors = state.filter === filter ? state.cursors : [];
  return {
    variables: { first, after: cursors.at(-1) },
    cursors,
    setCursors: (next) => setState({ filter, cursors: next }),
  };
}

export function Pager({
  paging,
  page,
}: {
  paging: Paging;
  page: { totalCount: number; pageInfo: PageInfoFragment };
}): ReactElement | null {
  const { t } = useLocale();
  const { cursors, setCursors, variables } = paging;
  const { hasNextPage, endCursor } = page.pageInfo;
  if (cursors.length === 0 && !hasNextPage) return null;
  const skipped = cursors.length * variables.first;
  return (
    <div className="row apart">
      <span className="muted small" role="status">
        {t(words.pageRange, {
          from: skipped + 1,
          to: Math.min(skipped + variables.first, page.totalCount),
          total: page.totalCount,
        })}
      </span>
      <div className="row">
        <Button disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
          {t(words.previous)}
        </Button>
        <Button
          disabled={!hasNextPage}
          onClick={() => endCursor && endCursor !== variables.after && setCursors([...cursors, endCursor])}
        >
          {t(words.next)}
        </Button>
      </div>
    </div>
  );
}
