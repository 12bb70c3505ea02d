import { useMutation, useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { RestoreScheduleDocument, ScenarioDocument, ScheduleHistoryDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { ApprovalBadges, ComplianceBadges } from "../ui/badges.js";
import { Card } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Await } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { HistoryTable } from "./history-table.js";
import { text } from "./text.js";

export function History({ scenarioId, currentId }: { scenarioId: string; currentId: string }): ReactElement {
  const { t, format } = useLocale();
  const paging = usePaging(10);
  const submission = useSubmission();
  const query = useQuery(ScheduleHistoryDocument, { variables: { id: scenarioId, ...paging.variables } });
  const [mutate] = useMutation(RestoreScheduleDocument, {
    refetchQueries: [ScenarioDocument],
    awaitRefetchQueries: true,
  });
  const restore = (scheduleId: string): void =>
    submission.run(async () =>
      accepted(
        (await mutate({ variables: { input: { scheduleId, expectedScheduleId: currentId } } })).data
          ?.restoreSchedule,
      ),
    );

  return (
    <Card title={t(text.history)}>
      <Errors errors={submission.errors} />
      <Await query={query} keep>
        {({ scenario }) =>
          scenario && (
            <>
              <HistoryTable
                heading={t(text.schedule)}
                rows={scenario.schedules.nodes}
                currentId={currentId}
                busy={submission.busy}
                onRestore={restore}
                columns={[
                  {
                    heading: t(words.status),
                    cell: ({ totals, latestSignOff }) => (
                      <div className="row">
                        <ComplianceBadges totals={totals} />
                        <ApprovalBadges signOff={latestSignOff} />
                      </div>
                    ),
                  },
                  {
                    heading: t(words.duties),
                    numeric: true,
                    cell: ({ totals }) => format.number(totals.dutyCount),
                  },
                  {
                    heading: t(words.paidTime),
                    numeric: true,
                    cell: ({ totals }) => format.hours(totals.paidMinutes),
                  },
                  {
                    heading: t(words.overtime),
                    numeric: true,
                    cell: ({ totals }) => format.hours(totals.overtimeMinutes),
                  },
                ]}
              />
              <Pager paging={paging} page={scenario.schedules} />
            </>
          )
        }
      </Await>
    </Card>
  );
}
