import { useMutation, useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import {
  CommentOnDutyDocument,
  type CommentsFragment,
  DutyCommentsDocument,
  ScheduleCommentsDocument,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, Field, Form } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { Pager, type Paging, usePaging } from "../ui/pager.js";
import { Await } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { text } from "./text.js";

const PAGE_SIZE = 20;

function CommentList({
  comments,
  paging,
  withDuty,
}: {
  comments: CommentsFragment;
  paging: Paging;
  withDuty?: boolean;
}): ReactElement {
  const { t, format } = useLocale();
  if (comments.totalCount === 0) return <p className="muted">{t(text.noComments)}</p>;
  return (
    <>
      <ul className="list">
        {comments.nodes.map((comment) => (
          <li key={comment.id}>
            {withDuty && (
              <a href={href(`/duties/${comment.duty.id}`)}>
                {t(words.dutyNamed, { code: comment.duty.code })}
              </a>
            )}
            <p className="user-text">{comment.text}</p>
            <p className="muted small">
              {comment.author} · {format.instant(comment.createdAt)}
            </p>
          </li>
        ))}
      </ul>
      <Pager paging={paging} page={comments} />
    </>
  );
}

export function ScheduleComments({ id }: { id: string }): ReactElement {
  const { t } = useLocale();
  const paging = usePaging(PAGE_SIZE);
  const query = useQuery(ScheduleCommentsDocument, { variables: { id, ...paging.variables } });
  return (
    <Card title={t(text.comments)}>
      <Await query={query} keep>
        {({ owner }) => owner && <CommentList comments={owner.comments} paging={paging} withDuty />}
      </Await>
    </Card>
  );
}

export function DutyComments({ id }: { id: string }): ReactElement {
  const { t } = useLocale();
  const reviewer = useHasRole("REVIEWER");
  const paging = usePaging(PAGE_SIZE);
  const submission = useSubmission();
  const [typed, setTyped] = useState("");
  const query = useQuery(DutyCommentsDocument, { variables: { id, ...paging.variables } });
  const [comment] = useMutation(CommentOnDutyDocument, {
    refetchQueries: [DutyCommentsDocument],
    awaitRefetchQueries: true,
  });

  async function submit(): Promise<void> {
    accepted((await comment({ variables: { input: { dutyId: id, text: typed } } })).data?.commentOnDuty);
    setTyped("");
  }

  return (
    <Card title={t(text.comments)}>
      <Await query={query} keep>
        {({ owner }) => owner && <CommentList comments={owner.comments} paging={paging} />}
      </Await>
      {reviewer && (
        <Form onSubmit={() => submission.run(submit)}>
          <Field label={t(text.yourComment)}>
            {(control) => (
              <textarea
                {...control}
                required
                rows={3}
                value={typed}
                onChange={(event) => setTyped(event.target.value)}
              />
            )}
          </Field>
          <Errors errors={submission.errors} />
          <div>
            <Button type="submit" busy={submission.busy}>
              {t(text.addComment)}
            </Button>
          </div>
        </Form>
      )}
    </Card>
  );
}
