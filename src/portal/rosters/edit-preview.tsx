import { useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import {
  EditRosterDocument,
  PreviewRosterEditsDocument,
  type RosterEditInput,
} from "../generated/graphql.js";
import { withSign } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { useHasRole } from "../shell/viewer.js";
import { Button } from "../ui/controls.js";
import { Notice } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import { Errors } from "../ui/submission.js";
import { send, useAction } from "./actions.js";
import { LineGrid } from "./line-grid.js";
import { text } from "./text.js";

interface PreviewProps {
  rosterId: string;
  edit: RosterEditInput;
  onDone(): void;
}

export function EditPreview({ rosterId, edit, onDone }: PreviewProps): ReactElement {
  const { t, format, apiLanguage } = useLocale();
  const planner = useHasRole("PLANNER");
  const action = useAction();
  const input = { rosterId, edits: [edit] };
  const query = useQuery(PreviewRosterEditsDocument, {
    variables: { input, language: apiLanguage },
    fetchPolicy: "no-cache",
  });
  const preview = query.error ? undefined : query.data?.previewRosterEdits;
  const save = (allowViolations: boolean): void =>
    action.change(async (client) => {
      await send(client, EditRosterDocument, { input: { ...input, allowViolations } });
      onDone();
    });
  return (
    <section className="stack tight" aria-label={t(text.preview)}>
      <div className="row apart">
        <p>
          <strong>{t(text.preview)}:</strong>{" "}
          {preview &&
            t(text.payChange, {
              change: withSign(-preview.saving.paidMinutes, format.duration(-preview.saving.paidMinutes)),
            })}{" "}
          {Boolean(preview?.totals.uncoveredDutyCount) &&
            t(text.uncoveredAfter, { count: preview?.totals.uncoveredDutyCount ?? 0 })}
        </p>
        <div className="row">
          {planner && preview && (
            <Button primary busy={action.busy} onClick={() => save(preview.addsViolations)}>
              {t(preview.addsViolations ? text.saveAnyway : text.save)}
            </Button>
          )}
          <Button onClick={onDone}>{t(words.cancel)}</Button>
        </div>
      </div>
      <Errors errors={action.errors} />
      <Await query={query}>
        {({ previewRosterEdits: { lines } }) => {
          const after = lines.nodes.flatMap((change) => change.after ?? []);
          const faults = after.flatMap(({ code, checks }) =>
            checks
              .filter(({ passed }) => !passed)
              .map(({ message }) => `${t(text.lineNamed, { code })}: ${message}`),
          );
          return (
            <>
              {faults.length > 0 && (
                <Notice tone="warn">
                  {[...new Set(faults)].map((fault) => (
                    <p key={fault}>{fault}</p>
                  ))}
                </Notice>
              )}
              {after.length > 0 && <LineGrid label={t(text.preview)} lines={after} />}
            </>
          );
        }}
      </Await>
    </section>
  );
}
