import type { ReactElement } from "react";
import type { ApprovalStatus, DecisionFragment, RunStatus, TotalsFragment } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import { words } from "../locale/words.js";
import { Badge, type Tone } from "./layout.js";

const APPROVALS: Record<ApprovalStatus, [Tone, Phrase]> = {
  PENDING: ["plain", ["Not reviewed", "Não revisada"]],
  APPROVED: ["good", ["Approved", "Aprovada"]],
  REJECTED: ["bad", ["Rejected", "Rejeitada"]],
};

const SELF_APPROVED: Phrase = ["By its own author", "Pelo próprio autor"];
const OVERRULED: Phrase = ["Over the rejection by {names}", "Apesar da rejeição de {names}"];

const RUN_STATUSES: Record<RunStatus, [Tone, Phrase]> = {
  QUEUED: ["plain", ["Queued", "Na fila"]],
  RUNNING: ["info", ["Running", "Em execução"]],
  SUCCEEDED: ["good", ["Finished", "Concluída"]],
  CANCELLED: ["plain", ["Stopped", "Interrompida"]],
  FAILED: ["bad", ["Failed", "Falhou"]],
};

export function isActive(status: RunStatus | undefined): boolean {
  return status === "QUEUED" || status === "RUNNING";
}

/** A decision, with whatever weakens it. Without one, "not reviewed". */
export function ApprovalBadges({
  signOff,
}: {
  signOff?: Omit<DecisionFragment, "__typename"> | null;
}): ReactElement {
  const { t } = useLocale();
  const [tone, label] = APPROVALS[signOff?.decision ?? "PENDING"];
  return (
    <>
      <Badge tone={tone}>{t(label)}</Badge>
      {signOff?.selfApproved && <Badge tone="warn">{t(SELF_APPROVED)}</Badge>}
      {signOff && signOff.overruled.length > 0 && (
        <Badge tone="warn">{t(OVERRULED, { names: signOff.overruled.join(", ") })}</Badge>
      )}
    </>
  );
}

export function RunBadge({ status }: { status: RunStatus }): ReactElement {
  const [tone, label] = RUN_STATUSES[status];
  return <Badge tone={tone}>{useLocale().t(label)}</Badge>;
}

export function LegalBadge({ legal }: { legal: boolean }): ReactElement {
  return <Badge tone={legal ? "good" : "bad"}>{useLocale().t(legal ? words.legal : words.illegal)}</Badge>;
}

export function SampleBadge(): ReactElement {
  return <Badge tone="info">{useLocale().t(words.sample)}</Badge>;
}

export function ComplianceBadges({
  totals,
}: {
  totals: Pick<TotalsFragment, "violationCount" | "uncoveredTaskCount">;
}): ReactElement {
  const { t } = useLocale();
  const { violationCount, uncoveredTaskCount } = totals;
  return (
    <>
      {violationCount === 0 ? (
        <LegalBadge legal />
      ) : (
        <Badge tone="bad">{t(words.violationCount, { count: violationCount })}</Badge>
      )}
      {uncoveredTaskCount > 0 && (
        <Badge tone="warn">{t(words.uncoveredCount, { count: uncoveredTaskCount })}</Badge>
      )}
    </>
  );
}
