import { useMutation } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import {
  type ChartDutyFragment,
  ScenarioDocument,
  type ScenarioFragment,
  StartRunDocument,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { TimeLimitField } from "../runs/time-limit-field.js";
import { Button, Form } from "../ui/controls.js";
import { Card, Notice } from "../ui/layout.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { text } from "./text.js";
import { valuesOf } from "./view.js";

const TIME_LIMIT = "10";

interface ResolveCardProps {
  scenario: ScenarioFragment;
  duties: ChartDutyFragment[];
  chosen: ChartDutyFragment[];
  onStarted(runId: string): void;
  onCancel(): void;
}

export function ResolveCard({
  scenario,
  duties,
  chosen,
  onStarted,
  onCancel,
}: ResolveCardProps): ReactElement {
  const { t } = useLocale();
  const submission = useSubmission();
  const [timeLimit, setTimeLimit] = useState(TIME_LIMIT);
  const [startRun] = useMutation(StartRunDocument, {
    refetchQueries: [ScenarioDocument],
    awaitRefetchQueries: true,
  });
  const illegal = duties.filter((duty) => !duty.legal && !chosen.includes(duty));

  async function start(): Promise<void> {
    const onlyDutyIds = [...chosen, ...illegal].map(({ id }) => id);
    const input = { scenarioId: scenario.id, timeLimitSeconds: Number(timeLimit), onlyDutyIds };
    onStarted(accepted((await startRun({ variables: { input } })).data?.startRun).run?.id as string);
  }

  return (
    <Card title={t(text.solveChosen, { count: chosen.length })} lead={valuesOf(chosen, "code").join(", ")}>
      <Form onSubmit={() => submission.run(start)}>
        <p className="muted small">{t(text.othersStay)}</p>
        {illegal.length > 0 && <Notice tone="warn">{t(text.illegalToo, { count: illegal.length })}</Notice>}
        <TimeLimitField value={timeLimit} onChange={setTimeLimit} />
        <Errors errors={submission.errors} />
        <div className="row">
          <Button type="submit" primary icon="play" busy={submission.busy}>
            {t(text.solveAgain)}
          </Button>
          <Button onClick={onCancel}>{t(words.cancel)}</Button>
        </div>
      </Form>
    </Card>
  );
}
