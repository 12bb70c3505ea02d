import { useMutation, useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { type EditInput, EditScheduleDocument, PreviewEditsDocument } from "../generated/graphql.js";
import { withSign } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { LegalBadge } from "../ui/badges.js";
import { Button } from "../ui/controls.js";
import { Facts } from "../ui/facts.js";
import { Badge, Notice } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { text } from "./text.js";

const VIOLATIONS_SHOWN = 2;

function sentences(violations: string[]): ReactElement[] {
  return violations.map((violation) => (
    <p key={violation} className="small">
      {violation}
    </p>
  ));
}

/** The schedule that edits are made to. */
export interface Editing {
  scheduleId: string;
  currency: string | null | undefined;
  /** With the code of the duty to show next. */
  onSaved(dutyCode: string | undefined): void;
}

/** The server's verdict on an edit, before anything is saved. */
export function EditPreview({
  scheduleId,
  currency,
  edit,
  onSaved,
  onCancel,
}: Editing & { edit: EditInput; onCancel(): void }): ReactElement {
  const { t, format, apiLanguage } = useLocale();
  const submission = useSubmission();
  const input = { scheduleId, edits: [edit] };
  const query = useQuery(PreviewEditsDocument, {
    variables: { input, language: apiLanguage },
    fetchPolicy: "no-cache",
  });
  const [editSchedule] = useMutation(EditScheduleDocument);

  async function save(allowViolations: boolean): Promise<void> {
    accepted(
      (await editSchedule({ variables: { input: { ...input, allowViolations } } })).data?.editSchedule,
    );
    const changed = query.data?.previewEdits.preview?.duties.filter(({ after }) => after) ?? [];
    onSaved(edit.move?.toDutyCode ?? changed.at(-1)?.code);
  }

  return (
    <Await query={query}>
      {({ previewEdits: { preview, userErrors } }) => {
        if (!preview) return <Errors errors={userErrors} />;
        const { newViolations, saving } = preview;
        const breaksRules = newViolations.length > 0;
        const rest = newViolations.slice(VIOLATIONS_SHOWN);
        const change = -saving.paidMinutes;
        const money = -Number(saving.money);
        return (
          <>
            <Notice tone={breaksRules ? "bad" : "good"}>
              <strong>{t(breaksRules ? text.newViolations : text.noNewViolation)}</strong>
              {sentences(newViolations.slice(0, VIOLATIONS_SHOWN))}
              {rest.length > 0 && (
                <details className="small">
                  <summary>{t(text.moreViolations, { count: rest.length })}</summary>
                  <div className="stack tight">{sentences(rest)}</div>
                </details>
              )}
            </Notice>
            <ul className="list small">
              {preview.duties.map(({ code, before, after }) => (
                <li key={code}>
                  <div className="row apart">
                    <strong>{t(words.dutyNamed, { code })}</strong>
                    {after ? <LegalBadge legal={after.legal} /> : <Badge>{t(text.dropped)}</Badge>}
                  </div>
                  <span className="muted">
                    {format.duration(before?.paidMinutes ?? 0)} → {format.duration(after?.paidMinutes ?? 0)}
                  </span>
                </li>
              ))}
            </ul>
            <Facts
              facts={[
                [t(words.paidTime), withSign(change, format.duration(change))],
                Boolean(saving.money) && [t(text.change), withSign(money, format.money(money, currency))],
              ]}
            />
            <Errors errors={submission.errors} />
            <div className="row">
              <Button
                primary={!breaksRules}
                busy={submission.busy}
                onClick={() => submission.run(() => save(breaksRules))}
              >
                {t(breaksRules ? text.saveAnyway : text.save)}
              </Button>
              <Button onClick={onCancel}>{t(words.cancel)}</Button>
            </div>
          </>
        );
      }}
    </Await>
  );
}
