import { useMutation, useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { type ScenarioChoiceFragment, StartSweepDocument, SweptRulesDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { DEFAULT_TIME_LIMIT, TimeLimitField } from "../runs/time-limit-field.js";
import { asChoices } from "../scenarios/choices.js";
import { Button, Form, SelectField, TextField } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { sweepParameters } from "./sweep-parameters.js";
import { text } from "./text.js";

export function NewSweepForm({
  scenarios,
  onStarted,
}: {
  scenarios: ScenarioChoiceFragment[];
  onStarted(id?: string): void;
}): ReactElement {
  const locale = useLocale();
  const { t } = locale;
  const submission = useSubmission();
  const [startSweep] = useMutation(StartSweepDocument);
  const [scenarioId, setScenarioId] = useState(scenarios[0].id);
  const { data: swept } = useQuery(SweptRulesDocument, { variables: { id: scenarioId } });
  const parameters = sweepParameters(locale, swept?.scenario?.ruleSet.rules ?? {});
  const [wanted, setParameter] = useState("");
  const { value: parameter, current } = parameters.find(({ value }) => value === wanted) ?? parameters[0];
  const [typed, setTyped] = useState("");
  const [timeLimit, setTimeLimit] = useState(DEFAULT_TIME_LIMIT);

  async function submit(): Promise<void> {
    // A comma between digits is a decimal comma; one before a space only separates.
    const values = typed
      .trim()
      .split(/,? +/)
      .map((value) => Number(value.replace(",", ".")));
    const { data } = await startSweep({
      variables: { input: { scenarioId, parameter, values, run: { timeLimitSeconds: Number(timeLimit) } } },
    });
    onStarted(accepted(data?.startSweep).sweep?.id);
  }

  return (
    <Card title={t(text.newSweep)}>
      <Form onSubmit={() => submission.run(submit)}>
        <div className="fields">
          <SelectField
            label={t(words.scenario)}
            value={scenarioId}
            choices={asChoices(scenarios)}
            onChange={setScenarioId}
          />
          <SelectField
            label={t(text.parameter)}
            wide
            hint={
              current === undefined
                ? undefined
                : t(text.currentValue, { value: locale.format.number(current, 4) })
            }
            error={submission.errorAt("parameter")}
            value={parameter}
            choices={parameters}
            onChange={setParameter}
          />
          <TextField
            label={t(text.values)}
            hint={t(text.valuesHint)}
            required
            pattern=" *-?\d+([.,]\d{1,2}|\.\d+)?(,? +-?\d+([.,]\d{1,2}|\.\d+)?)* *"
            value={typed}
            onChange={setTyped}
          />
          <TimeLimitField value={timeLimit} onChange={setTimeLimit} />
        </div>
        <Errors errors={submission.errors} />
        <div>
          <Button type="submit" primary icon="play" busy={submission.busy}>
            {t(text.startSweep)}
          </Button>
        </div>
      </Form>
    </Card>
  );
}
