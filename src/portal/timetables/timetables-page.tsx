import { useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { TimetablesDocument } from "../generated/graphql.js";
import { NO_VALUE } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { SampleBadge } from "../ui/badges.js";
import { Card, Page } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { SearchBox } from "../ui/search-box.js";
import { Await, Empty } from "../ui/states.js";
import { Table } from "../ui/table.js";
import { ImportCard } from "./import-card.js";
import { text } from "./text.js";

export function TimetablesPage(): ReactElement {
  const { t, format } = useLocale();
  const [search, setSearch] = useState("");
  const paging = usePaging(25, search);
  const query = useQuery(TimetablesDocument, {
    variables: { ...paging.variables, search: search || undefined },
  });
  return (
    <Page title={t(words.timetables)} lead={t(text.lead)}>
      {useHasRole("PLANNER") && <ImportCard />}
      <Card title={t(text.all)} actions={<SearchBox label={t(words.search)} onSearch={setSearch} />}>
        <Await query={query} keep>
          {({ timetables }) =>
            timetables.nodes.length === 0 ? (
              <Empty title={t(search ? words.noMatch : text.none)} />
            ) : (
              <>
                <Table
                  label={t(text.all)}
                  rows={timetables.nodes}
                  rowKey={({ id }) => id}
                  columns={[
                    {
                      heading: t(words.timetable),
                      cell: ({ id, name, sample }) => (
                        <>
                          <a href={href(`/timetables/${id}`)}>{name}</a> {sample && <SampleBadge />}
                        </>
                      ),
                    },
                    {
                      heading: t(text.serviceDate),
                      cell: ({ serviceDate }) => (serviceDate ? format.date(serviceDate) : NO_VALUE),
                    },
                    { heading: t(text.imported), cell: ({ createdAt }) => format.instant(createdAt) },
                    {
                      heading: t(words.trips),
                      numeric: true,
                      cell: ({ tripCount }) => format.number(tripCount),
                    },
                    {
                      heading: t(words.blocks),
                      numeric: true,
                      cell: ({ blockCount }) => format.number(blockCount),
                    },
                    {
                      heading: t(words.tasks),
                      numeric: true,
                      cell: ({ taskCount }) => format.number(taskCount),
                    },
                  ]}
                />
                <Pager paging={paging} page={timetables} />
              </>
            )
          }
        </Await>
      </Card>
    </Page>
  );
}
