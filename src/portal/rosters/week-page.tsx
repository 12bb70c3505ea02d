import { useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { useRead } from "../api/reading.js";
import { usePolling } from "../api/use-polling.js";
import { WeekDocument } from "../generated/graphql.js";
import { NO_VALUE } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { RunBadge, SampleBadge } from "../ui/badges.js";
import { Badge, Card, Notice, Page } from "../ui/layout.js";
import { Await, NotFound } from "../ui/states.js";
import { Table } from "../ui/table.js";
import { NewRostersForm, type WeekToRoster } from "./new-rosters-form.js";
import { readRuleChoices, weekdayName } from "./parts.js";
import { RosterList } from "./roster-list.js";
import { text } from "./text.js";

function DaysCard({ week }: { week: WeekToRoster }): ReactElement {
  const { t, format } = useLocale();
  return (
    <Card title={t(text.days)} lead={week.fileName}>
      <Table
        label={t(text.days)}
        rows={week.days}
        rowKey={({ weekday }) => weekday}
        columns={[
          { heading: t(text.day), cell: ({ weekday }) => weekdayName(format, weekday, "short") },
          !week.fileName && {
            heading: t(words.scenario),
            cell: ({ scenario }) =>
              scenario ? <a href={href(`/scenarios/${scenario.id}`)}>{scenario.name}</a> : t(text.noService),
          },
          {
            heading: t(words.duties),
            numeric: true,
            cell: ({ dutyCount, scenario }) => {
              const status = scenario?.runs.nodes[0]?.status;
              if (dutyCount != null) return format.number(dutyCount);
              return status ? <RunBadge status={status} /> : NO_VALUE;
            },
          },
        ]}
      />
      {week.warnings.map(({ message }) => (
        <Notice key={message} tone="warn">
          {message}
        </Notice>
      ))}
    </Card>
  );
}

function NewRostersCard({ week }: { week: WeekToRoster }): ReactElement {
  const { t } = useLocale();
  return (
    <Card title={t(text.newRosters)} lead={t(text.newRostersLead)}>
      <Await query={useRead(readRuleChoices)}>
        {(choices) => <NewRostersForm week={week} choices={choices.filter((each) => each.hasRosterRules)} />}
      </Await>
    </Card>
  );
}

export function WeekPage({ id }: { id: string }): ReactElement {
  const { t, apiLanguage } = useLocale();
  const planner = useHasRole("PLANNER");
  const query = useQuery(WeekDocument, { variables: { id, language: apiLanguage } });
  usePolling(query, query.data?.week?.ready === false);
  return (
    <Await query={query} keep>
      {({ week }) =>
        week ? (
          <Page
            title={week.name}
            back={{ href: href("/rosters"), label: t(text.rosters) }}
            badges={
              <>
                {week.sample && <SampleBadge />}
                {!week.ready && <Badge>{t(text.beingSolved)}</Badge>}
              </>
            }
          >
            <div className="with-aside">
              <div className="stack">
                {planner && <NewRostersCard week={week} />}
                <RosterList weekId={id} />
              </div>
              <DaysCard week={week} />
            </div>
          </Page>
        ) : (
          <NotFound />
        )
      }
    </Await>
  );
}
