// The sign-offs of a schedule or of a roster.
import { type ReactElement, useState } from "react";
import type { DecisionFragment, PageInfoFragment } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { useHasRole } from "../shell/viewer.js";
import { ApprovalBadges } from "../ui/badges.js";
import { Button, Field } from "../ui/controls.js";
import { Pager, type Paging } from "../ui/pager.js";
import { Errors, useSubmission } from "../ui/submission.js";
import { text } from "./text.js";

type SignOff = Omit<DecisionFragment, "__typename"> & {
  note?: string | null;
  author: string;
  createdAt: string;
};

interface ListProps {
  page?: { nodes: SignOff[]; totalCount: number; pageInfo: PageInfoFragment };
  paging: Paging;
  whenEmpty: string;
}

export function DecisionList({ page, paging, whenEmpty }: ListProps): ReactElement {
  const { format } = useLocale();
  if (!page?.totalCount) return <p className="muted">{whenEmpty}</p>;
  return (
    <>
      <ul className="list">
        {page.nodes.map((signOff) => (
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
      <Pager paging={paging} page={page} />
    </>
  );
}

export function DecisionForm({
  decide,
}: {
  decide(approve: boolean, note: string | null): Promise<void>;
}): ReactElement | null {
  const { t } = useLocale();
  const reviewer = useHasRole("REVIEWER");
  const submission = useSubmission();
  const [note, setNote] = useState("");
  const submit = (approve: boolean) => (): void =>
    submission.run(async () => {
      await decide(approve, note.trim() || null);
      setNote("");
    });
  if (!reviewer) return null;
  return (
    <div className="stack no-print">
      <Field label={t(text.note)} hint={t(text.noteHint)}>
        {(control) => (
          <textarea {...control} rows={2} value={note} onChange={(event) => setNote(event.target.value)} />
        )}
      </Field>
      <Errors errors={submission.errors} />
      <div className="row">
        <Button primary icon="check" busy={submission.busy} onClick={submit(true)}>
          {t(text.approve)}
        </Button>
        <Button icon="cross" busy={submission.busy} onClick={submit(false)}>
          {t(text.reject)}
        </Button>
      </div>
    </div>
  );
}
