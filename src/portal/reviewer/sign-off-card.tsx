import { useApolloClient, useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { ApproveScheduleDocument, RejectScheduleDocument, SignOffsDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { Card, Notice } from "../ui/layout.js";
import { usePaging } from "../ui/pager.js";
import { Await } from "../ui/states.js";
import { accepted } from "../ui/submission.js";
import { DecisionForm, DecisionList } from "./decisions.js";
import { text } from "./text.js";

export function SignOffCard({ scheduleId }: { scheduleId: string }): ReactElement {
  const { t, apiLanguage } = useLocale();
  const client = useApolloClient();
  const paging = usePaging(10);
  const query = useQuery(SignOffsDocument, {
    variables: { id: scheduleId, language: apiLanguage, ...paging.variables },
  });

  async function decide(approve: boolean, note: string | null): Promise<void> {
    const { data } = await client.mutate({
      mutation: approve ? ApproveScheduleDocument : RejectScheduleDocument,
      variables: { input: { scheduleId, note } },
    });
    accepted(data?.signed);
    await query.refetch();
  }

  return (
    <Card title={t(text.signOff)}>
      {query.data?.schedule?.unmetLimits.map((limit) => (
        <Notice key={limit} tone="warn">
          {limit}
        </Notice>
      ))}
      <Await query={query} keep>
        {({ schedule }) => (
          <DecisionList page={schedule?.signOffs} paging={paging} whenEmpty={t(text.noSignOffs)} />
        )}
      </Await>
      <DecisionForm decide={decide} />
    </Card>
  );
}
