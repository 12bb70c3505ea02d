import { useApolloClient, useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { ApproveScheduleDocument, RejectScheduleDocument, SignOffsDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { useHasRole } from "../shell/viewer.js";
import { ApprovalBadges } from "../ui/badges.js";
import { Button, Field } from "../ui/controls.js";
import { Card, Notice } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Await } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { text } from "./text.js";

export function SignOffCard({ scheduleId }: { scheduleId: string }): ReactElement {
  const { t, format, apiLanguage } = useLocale();
  const client = useApolloClient();
  const reviewer = useHasRole("REVIEWER");
  const paging = usePaging(10);
  const submission = useSubmission();
  const [note, setNote] = useState("");
  const query = useQuery(SignOffsDocument, {
    variables: { id: scheduleId, language: apiLanguage, ...paging.variables },
  });

  const decide = (mutation: typeof ApproveScheduleDocument) => (): void =>
    submission.run(async () => {
      const { data } = await client.mutate({
        mutation,
        variables: { input: { scheduleId, note: note.trim() || null } },
      });
      accepted(data?.signed);
      setNote("");
      await query.refetch();
    });

  return (
    <Card title={t(text.signOff)}>
      {query.data?.schedule?.unmetLimits.map((limit) => (
        <Notice key={limit} tone="warn">
          {limit}
        </Notice>
      ))}
      <Await query={query} keep>
        {({ schedule }) =>
          schedule?.signOffs.totalCount ? (
            <>
              <ul className="list">
                {schedule.signOffs.nodes.map((signOff) => (
                  <li key={signOff.id}>
                    <div className="row">
                      <ApprovalBadges signOff={signOff} />
                    </div>
                    <p className="user-text">{signOff.note}</p>
                    <p className="muted small">
                      {signOff.author} · {format.instant(signOff.createdAt)}
                    </p>
                  </li>
                ))}
              </ul>
              <Pager paging={paging} page={schedule.signOffs} />
            </>
          ) : (
            <p className="muted">{t(text.noSignOffs)}</p>
          )
        }
      </Await>
      {reviewer && (
        <div className="stack no-print">
          <Field label={t(text.note)} hint={t(text.noteHint)}>
            {(control) => (
              <textarea
                {...control}
                rows={2}
                value={note}
                onChange={(event) => setNote(event.target.value)}
              />
            )}
          </Field>
          <Errors errors={submission.errors} />
          <div className="row">
            <Button primary icon="check" busy={submission.busy} onClick={decide(ApproveScheduleDocument)}>
              {t(text.approve)}
            </Button>
            <Button icon="cross" busy={submission.busy} onClick={decide(RejectScheduleDocument)}>
              {t(text.reject)}
            </Button>
          </div>
        </div>
      )}
    </Card>
  );
}
