import { useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { usePolling } from "../api/use-polling.js";
import { WeeksDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { SampleBadge } from "../ui/badges.js";
import { Badge, Card, Page } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Await, Empty } from "../ui/states.js";
import { Table } from "../ui/table.js";
import { NewWeekCard } from "./new-week-card.js";
import { RosterList } from "./roster-list.js";
import { text } from "./text.js";

function WeekList(): ReactElement {
  const { t, format } = useLocale();
  const paging = usePaging(10);
  const query = useQuery(WeeksDocument, { variables: paging.variables });
  usePolling(query, query.data?.weeks.nodes.some(({ ready }) => !ready) ?? false);
  return (
    <Card title={t(text.weeks)}>
      <Await query={query} keep>
        {({ weeks }) =>
          weeks.nodes.length === 0 ? (
            <Empty title={t(text.noWeeks)} />
          ) : (
            <>
              <Table
                label={t(text.weeks)}
                rows={weeks.nodes}
                rowKey={({ id }) => id}
                columns={[
                  {
                    heading: t(text.week),
                    cell: ({ id, name, sample }) => (
                      <>
                        <a href={href(`/weeks/${id}`)}>{name}</a> {sample && <SampleBadge />}
                      </>
                    ),
                  },
                  { heading: t(words.date), cell: ({ createdAt }) => format.instant(createdAt) },
                  {
                    heading: t(words.duties),
                    numeric: true,
                    cell: ({ dutyCount }) =>
                      dutyCount == null ? <Badge>{t(text.beingSolved)}</Badge> : format.number(dutyCount),
                  },
                ]}
              />
              <Pager paging={paging} page={weeks} />
            </>
          )
        }
      </Await>
    </Card>
  );
}

export function RostersPage(): ReactElement {
  const { t } = useLocale();
  const planner = useHasRole("PLANNER");
  return (
    <Page title={t(text.rosters)} lead={t(text.lead)}>
      <RosterList />
      <div className="columns">
        <WeekList />
        {planner && <NewWeekCard />}
      </div>
    </Page>
  );
}
