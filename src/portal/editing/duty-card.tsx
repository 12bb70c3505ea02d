import { useMutation } from "@apollo/client/react";
import type { ReactElement } from "react";
import { type ChartDutyFragment, PinDutyDocument, UnpinDutyDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { LegalBadge } from "../ui/badges.js";
import { Button, LinkButton } from "../ui/controls.js";
import { Facts } from "../ui/facts.js";
import { Card } from "../ui/layout.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { timesOf } from "./rows.js";
import { text } from "./text.js";

interface DutyCardProps {
  duty: ChartDutyFragment;
  currency: string | null | undefined;
  onPinned(pinned: boolean): void;
}

export function DutyCard({ duty, currency, onPinned }: DutyCardProps): ReactElement {
  const locale = useLocale();
  const { t, format } = locale;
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
      lead={timesOf({ start: duty.signOn, end: duty.signOff }, locale)}
      actions={<LegalBadge legal={duty.legal} />}
    >
      <Facts
        facts={[
          [t(words.spread), format.duration(duty.spreadMinutes)],
          [t(words.work), format.duration(duty.workMinutes)],
          [t(words.overtime), format.duration(duty.overtimeMinutes)],
          [t(words.paidTime), format.duration(duty.paidMinutes)],
          Boolean(duty.money) && [t(words.pay), format.money(duty.money, currency)],
        ]}
      />
      <Errors errors={submission.errors} />
      <div className="row">
        <LinkButton href={href(`/duties/${duty.id}`)}>{t(text.explain)}</LinkButton>
        {planner && (
          <Button icon="pin" busy={submission.busy} onClick={() => submission.run(togglePin)}>
            {t(duty.pinned ? text.unpin : text.pin)}
          </Button>
        )}
      </div>
      {duty.pinned && <p className="field-hint">{t(text.pinHint)}</p>}
    </Card>
  );
}
