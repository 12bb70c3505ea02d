import { useApolloClient, useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import {
  type RosterScenarioFragment,
  RosterSweepsDocument,
  StartRosterSweepDocument,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import { DEFAULT_TIME_LIMIT, TimeLimitField } from "../runs/time-limit-field.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, Form, SelectField, TextField } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { Errors, useSubmission } from "../ui/submission.js";
import { send } from "./actions.js";
import { text } from "./text.js";

const PARAMETERS: Record<string, Phrase> = {
  "roster.minDaysOff.count": ["Days off a week", "Folgas por semana"],
  "roster.minRest.minutes": ["Rest between days (minutes)", "Descanso entre jornadas (minutos)"],
  "roster.maxWeeklyWork.minutes": ["Most work in a week (minutes)", "Trabalho semanal máximo (minutos)"],
  "roster.weeklyGuarantee.minutes": ["Weekly guarantee (minutes)", "Garantia semanal (minutos)"],
  "roster.workRun.maxDays": ["Most days on end", "Máximo de dias seguidos"],
  lineCount: text.lineCount,
};

function comparisonOf({ rows }: { rows: { rosterScenario: { id: string } }[] }): string {
  return href("/rosters/compare", { of: rows.map((row) => row.rosterScenario.id).join() });
}

export function RosterSweepCard({ scenario }: { scenario: RosterScenarioFragment }): ReactElement | null {
  const { t } = useLocale();
  const client = useApolloClient();
  const planner = useHasRole("PLANNER");
  const submission = useSubmission();
  const [parameter, setParameter] = useState(Object.keys(PARAMETERS)[0]);
  const [values, setValues] = useState("");
  const [timeLimit, setTimeLimit] = useState(DEFAULT_TIME_LIMIT);
  const sweeps =
    useQuery(RosterSweepsDocument, { variables: { id: scenario.id } }).data?.rosterScenario?.sweeps.nodes ??
    [];
  if (!planner && sweeps.length === 0) return null;

  async function submit(): Promise<void> {
    const input = {
      rosterScenarioId: scenario.id,
      parameter,
      values: values.match(/\d+/g)?.map(Number) ?? [],
      run: { timeLimitSeconds: Number(timeLimit) },
    };
    const { rosterSweep } = await send(client, StartRosterSweepDocument, { input });
    if (rosterSweep) location.hash = comparisonOf(rosterSweep);
  }

  return (
    <Card title={t(text.varyTitle)}>
      {sweeps.length > 0 && (
        <ul className="bullets">
          {sweeps.map((sweep) => (
            <li key={sweep.id}>
              <a href={comparisonOf(sweep)}>{sweep.name}</a>
            </li>
          ))}
        </ul>
      )}
      {planner && (
        <Form onSubmit={() => submission.run(submit)}>
          <div className="fields">
            <SelectField
              label={t(text.varyWhat)}
              value={parameter}
              choices={Object.entries(PARAMETERS).map(([value, label]) => ({ value, label: t(label) }))}
              onChange={setParameter}
            />
            <TextField
              label={t(text.varyValues)}
              hint={t(text.varyHint)}
              required
              pattern="[0-9 ]+"
              value={values}
              onChange={setValues}
            />
            <TimeLimitField value={timeLimit} onChange={setTimeLimit} />
          </div>
          <Errors errors={submission.errors} />
          <div>
            <Button type="submit" icon="play" busy={submission.busy}>
              {t(text.vary)}
            </Button>
          </div>
        </Form>
      )}
    </Card>
  );
}
