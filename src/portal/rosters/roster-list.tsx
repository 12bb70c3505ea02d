import { useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { usePolling } from "../api/use-polling.js";
import { RosterScenariosDocument } from "../generated/graphql.js";
import { NO_VALUE } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href, navigate } from "../shell/router.js";
import { SampleBadge } from "../ui/badges.js";
import { Button } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Await, Empty } from "../ui/states.js";
import { Table } from "../ui/table.js";
import { isSolving, RosterBadges } from "./parts.js";
import { text } from "./text.js";

export function RosterList({ weekId }: { weekId?: string }): ReactElement {
  const { t, format } = useLocale();
  const paging = usePaging(15);
  const [ticked, setTicked] = useState<string[]>([]);
  const query = useQuery(RosterScenariosDocument, { variables: { ...paging.variables, weekId } });
  usePolling(query, query.data?.rosterScenarios.nodes.some(isSolving) ?? false);
  const tick = (id: string): void =>
    setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked, id]);
  return (
    <Card
      title={t(text.rosters)}
      actions={
        <Button
          disabled={ticked.length < 2}
          onClick={() => navigate("/rosters/compare", { of: ticked.join() })}
        >
          {t(text.compareTicked)}
        </Button>
      }
    >
      <Await query={query} keep>
        {({ rosterScenarios: page }) =>
          page.nodes.length === 0 ? (
            <Empty title={t(text.noRosters)}>{!weekId && t(text.noRostersDetail)}</Empty>
          ) : (
            <>
              <Table
                label={t(text.rosters)}
                rows={page.nodes}
                rowKey={({ id }) => id}
                columns={[
                  {
                    heading: t(text.roster),
                    cell: ({ id, name, sample, ruleSet }) => (
                      <div className="checkbox">
                        <input
                          type="checkbox"
                          aria-label={name}
                          checked={ticked.includes(id)}
                          onChange={() => tick(id)}
                        />
                        <div>
                          <a href={href(`/rosters/${id}`)}>{name}</a> {sample && <SampleBadge />}
                          {!name.includes(ruleSet.name) && <div className="muted small">{ruleSet.name}</div>}
                        </div>
                      </div>
                    ),
                  },
                  {
                    heading: t(words.status),
                    cell: (scenario) => (
                      <div className="row">
                        <RosterBadges scenario={scenario} />
                      </div>
                    ),
                  },
                  {
                    heading: t(text.drivers),
                    numeric: true,
                    cell: ({ roster }) => (roster ? format.number(roster.totals.driverCount) : NO_VALUE),
                  },
                  {
                    heading: t(words.paidTime),
                    numeric: true,
                    cell: ({ roster }) => (roster ? format.hours(roster.totals.paidMinutes) : NO_VALUE),
                  },
                  {
                    heading: t(text.weeklyCost),
                    numeric: true,
                    cell: ({ roster, currency }) => format.money(roster?.totals.totalMoney, currency),
                  },
                ]}
              />
              <Pager paging={paging} page={page} />
            </>
          )
        }
      </Await>
    </Card>
  );
}
