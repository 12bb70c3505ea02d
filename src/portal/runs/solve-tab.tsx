import { useMutation } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { type Method, ScenarioDocument, StartRunDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { TabProps } from "../scenarios/scenario-page.js";
import { useHasRole } from "../shell/viewer.js";
import { isActive } from "../ui/badges.js";
import { Button, Checkbox, Form, SelectField, TextField } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { Empty } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { History } from "./history.js";
import { RunCard } from "./run-card.js";
import { methodNames, text } from "./text.js";
import { DEFAULT_TIME_LIMIT, TimeLimitField } from "./time-limit-field.js";

function StartRun({ scenario }: TabProps): ReactElement {
  const { t } = useLocale();
  const submission = useSubmission();
  const [method, setMethod] = useState<Method>("BEST");
  const [timeLimit, setTimeLimit] = useState(DEFAULT_TIME_LIMIT);
  const [fromCurrent, setFromCurrent] = useState(true);
  const [replaceApproved, setReplaceApproved] = useState(false);
  const [coverAll, setCoverAll] = useState(false);
  const [targetGap, setTargetGap] = useState("");
  const approved = scenario.schedule?.latestSignOff?.decision === "APPROVED";
  const [startRun] = useMutation(StartRunDocument, {
    refetchQueries: [ScenarioDocument],
    awaitRefetchQueries: true,
  });
  const input = {
    scenarioId: scenario.id,
    method,
    timeLimitSeconds: Number(timeLimit),
    coverAll,
    targetGapPercent: method === "BEST" && targetGap !== "" ? Number(targetGap) : null,
    fromCurrentSchedule: fromCurrent && Boolean(scenario.schedule),
    replaceApproved: replaceApproved && approved,
  };
  return (
    <Card title={t(text.newRun)}>
      <Form
        onSubmit={() =>
          submission.run(async () => accepted((await startRun({ variables: { input } })).data?.startRun))
        }
      >
        <Errors errors={submission.errors} />
        <div className="row bottom">
          <SelectField<Method>
            label={t(text.method)}
            value={method}
            choices={(["BEST", "ASSIGNMENT"] as const).map((value) => ({
              value,
              label: t(methodNames[value]),
            }))}
            onChange={setMethod}
          />
          <TimeLimitField value={timeLimit} onChange={setTimeLimit} />
          {method === "BEST" && (
            <TextField
              label={t(text.targetGap)}
              type="number"
              min={0}
              max={100}
              step="any"
              value={targetGap}
              onChange={setTargetGap}
            />
          )}
          <Button type="submit" primary icon="play" busy={submission.busy}>
            {t(text.start)}
          </Button>
        </div>
        <div className="row loose">
          <Checkbox label={t(text.coverAll)} checked={coverAll} onChange={setCoverAll} />
          {scenario.schedule && (
            <Checkbox label={t(text.fromCurrent)} checked={fromCurrent} onChange={setFromCurrent} />
          )}
          {approved && (
            <Checkbox
              label={t(text.replaceApproved)}
              checked={replaceApproved}
              onChange={setReplaceApproved}
            />
          )}
        </div>
      </Form>
    </Card>
  );
}

export function SolveTab({ scenario }: TabProps): ReactElement {
  const { t } = useLocale();
  const planner = useHasRole("PLANNER");
  const run = scenario.runs.nodes.at(0);
  return (
    <>
      {run ? (
        <RunCard id={run.id} scenario={scenario} />
      ) : (
        <div className="card">
          <Empty title={t(text.noRun)}>{t(text.noRunDetail)}</Empty>
        </div>
      )}
      {planner && !isActive(run?.status) && <StartRun scenario={scenario} />}
      {scenario.schedule && <History scenarioId={scenario.id} currentId={scenario.schedule.id} />}
    </>
  );
}
