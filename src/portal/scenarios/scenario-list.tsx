import { useQuery } from "@apollo/client/react";
import { type ReactElement, type ReactNode, useState } from "react";
import { usePolling } from "../api/use-polling.js";
import { type ScenarioFragment, ScenariosDocument } from "../generated/graphql.js";
import { NO_VALUE } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { ApprovalBadges, ComplianceBadges, isActive, RunBadge, SampleBadge } from "../ui/badges.js";
import { Badge, Card } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { SearchBox } from "../ui/search-box.js";
import { Await, Empty } from "../ui/states.js";
import { Table } from "../ui/table.js";
import { text } from "./text.js";

export function ScenarioBadges({
  scenario: { schedule, runs },
}: {
  scenario: ScenarioFragment;
}): ReactElement {
  const { t } = useLocale();
  const status = runs.nodes[0]?.status;
  return (
    <>
      {(isActive(status) || status === "FAILED") && <RunBadge status={status} />}
      {schedule && <ComplianceBadges totals={schedule.totals} />}
      {schedule?.latestSignOff && <ApprovalBadges signOff={schedule.latestSignOff} />}
      {!schedule && !isActive(status) && <Badge>{t(text.noSchedule)}</Badge>}
    </>
  );
}

export function ScenarioList({
  title,
  timetableId,
  whenEmpty,
}: {
  title: string;
  timetableId?: string;
  whenEmpty: ReactNode;
}): ReactElement {
  const { t, format } = useLocale();
  const [search, setSearch] = useState("");
  const paging = usePaging(25, search);
  const query = useQuery(ScenariosDocument, {
    variables: { ...paging.variables, search: search || undefined, timetableId },
  });
  usePolling(query, query.data?.scenarios.nodes.some(({ runs }) => isActive(runs.nodes[0]?.status)) ?? false);

  return (
    <Card title={title} actions={<SearchBox label={t(words.search)} onSearch={setSearch} />}>
      <Await query={query} keep>
        {({ scenarios }) =>
          scenarios.nodes.length === 0 ? (
            <Empty title={t(search ? words.noMatch : text.none)}>{!search && whenEmpty}</Empty>
          ) : (
            <>
              <Table
                label={title}
                rows={scenarios.nodes}
                rowKey={({ id }) => id}
                columns={[
                  {
                    heading: t(words.scenario),
                    cell: (scenario) => (
                      <>
                        <a href={href(`/scenarios/${scenario.id}`)}>{scenario.name}</a>{" "}
                        {scenario.sample && <SampleBadge />}
                        <div className="muted small">
                          {!scenario.name.startsWith(scenario.timetable.name) &&
                            `${scenario.timetable.name} · `}
                          {scenario.ruleSet.name}
                        </div>
                      </>
                    ),
                  },
                  {
                    heading: t(words.status),
                    cell: (scenario) => (
                      <div className="row">
                        <ScenarioBadges scenario={scenario} />
                      </div>
                    ),
                  },
                  {
                    heading: t(words.duties),
                    numeric: true,
                    cell: ({ schedule }) => (schedule ? format.number(schedule.totals.dutyCount) : NO_VALUE),
                  },
                  {
                    heading: t(words.paidTime),
                    numeric: true,
                    cell: ({ schedule }) => (schedule ? format.hours(schedule.totals.paidMinutes) : NO_VALUE),
                  },
                  {
                    heading: t(words.overtime),
                    numeric: true,
                    cell: ({ schedule }) =>
                      schedule ? format.hours(schedule.totals.overtimeMinutes) : NO_VALUE,
                  },
                  {
                    heading: t(text.payPerDay),
                    numeric: true,
                    cell: ({ schedule }) => format.money(schedule?.totals.money, schedule?.currency),
                  },
                ]}
              />
              <Pager paging={paging} page={scenarios} />
            </>
          )
        }
      </Await>
    </Card>
  );
}
