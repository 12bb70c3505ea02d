import { useMutation, useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import {
  type ChartDutyFragment,
  DutyFaultsDocument,
  PinDutyDocument,
  UnpinDutyDocument,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { LegalBadge } from "../ui/badges.js";
import { Button, Checkbox, LinkButton, SelectField } from "../ui/controls.js";
import { Facts } from "../ui/facts.js";
import { Card, Notice } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { type Editing, EditPreview } from "./edit-preview.js";
import { PieceList } from "./piece-list.js";
import { PrintCardButton } from "./print-card.js";
import { text } from "./text.js";
import { valuesOf } from "./view.js";

interface DutyCardProps {
  duty: ChartDutyFragment;
  duties: ChartDutyFragment[];
  editing: Editing;
  /** For solving again. */
  chosen: boolean;
  onChosen(chosen: boolean): void;
  onPiece(taskCode: string): void;
  onPinned(pinned: boolean): void;
}

function Faults({ id }: { id: string }): ReactElement {
  const variables = { id, language: useLocale().apiLanguage };
  return (
    <Await query={useQuery(DutyFaultsDocument, { variables, fetchPolicy: "no-cache" })}>
      {({ duty }) => (
        <Notice tone="bad">
          {duty?.checks.map(
            ({ passed, message }) =>
              !passed && (
                <p key={message} className="small">
                  {message}
                </p>
              ),
          )}
        </Notice>
      )}
    </Await>
  );
}

function Merge({ duty, duties, editing }: DutyCardProps): ReactElement {
  const { t } = useLocale();
  const [other, setOther] = useState("");
  const free = duties.filter((each) => each !== duty && !each.pinned);
  return (
    <>
      <SelectField
        label={t(text.mergeWith)}
        value={other}
        choices={[
          { value: "", label: t(words.choose) },
          ...valuesOf(free, "code").map((code) => ({ value: code, label: code })),
        ]}
        onChange={setOther}
      />
      {other && (
        <EditPreview
          key={other}
          {...editing}
          edit={{ merge: { dutyCode: other, intoDutyCode: duty.code } }}
          onCancel={() => setOther("")}
        />
      )}
    </>
  );
}

export function DutyCard(props: DutyCardProps): ReactElement {
  const { duty, editing, onPinned } = props;
  const { t, format } = useLocale();
  const planner = useHasRole("PLANNER");
  const submission = useSubmission();
  const [pin] = useMutation(PinDutyDocument, { variables: { id: duty.id } });
  const [unpin] = useMutation(UnpinDutyDocument, { variables: { id: duty.id } });

  async function togglePin(): Promise<void> {
    accepted(duty.pinned ? (await unpin()).data?.unpinDuties : (await pin()).data?.pinDuties);
    onPinned(!duty.pinned);
  }

  return (
    <Card
      title={t(words.dutyNamed, { code: duty.code })}
      lead={[duty.type, duty.depot].filter(Boolean).join(" · ")}
      actions={<LegalBadge legal={duty.legal} />}
    >
      {!duty.legal && <Faults id={duty.id} />}
      <PieceList duty={duty} onPiece={props.onPiece} />
      <Facts
        facts={[
          [t(words.spread), format.duration(duty.spreadMinutes)],
          [t(words.work), format.duration(duty.workMinutes)],
          [t(words.overtime), format.duration(duty.overtimeMinutes)],
          [t(words.paidTime), format.duration(duty.paidMinutes)],
          Boolean(duty.money) && [t(words.pay), format.money(duty.money, editing.currency)],
        ]}
      />
      <Errors errors={submission.errors} />
      <div className="row">
        <LinkButton href={href(`/duties/${duty.id}`)}>{t(text.explain)}</LinkButton>
        <PrintCardButton dutyId={duty.id} />
        {planner && (
          <Button icon="pin" busy={submission.busy} onClick={() => submission.run(togglePin)}>
            {t(duty.pinned ? text.unpin : text.pin)}
          </Button>
        )}
      </div>
      {duty.pinned && <p className="field-hint">{t(text.pinHint)}</p>}
      {planner && !duty.pinned && (
        <>
          <Checkbox label={t(text.chooseToSolve)} checked={props.chosen} onChange={props.onChosen} />
          <Merge {...props} />
        </>
      )}
    </Card>
  );
}
