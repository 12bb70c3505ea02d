import { useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import {
  ImportRosterDocument,
  RestoreRosterDocument,
  RosterHistoryDocument,
  type RosterScenarioFragment,
  StartRosterRunDocument,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { HistoryTable } from "../runs/history-table.js";
import { text as runText } from "../runs/text.js";
import { DEFAULT_TIME_LIMIT, TimeLimitField } from "../runs/time-limit-field.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, Checkbox, Form } from "../ui/controls.js";
import { Card, Notice } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Await } from "../ui/states.js";
import { Errors } from "../ui/submission.js";
import { send, useAction } from "./actions.js";
import { FileField, isSolving, RosterCompliance, upload } from "./parts.js";
import { RosterRunCard } from "./run-card.js";
import { RosterSweepCard } from "./sweep-card.js";
import { text } from "./text.js";

type Props = { scenario: RosterScenarioFragment };

function StartRun({ scenario }: Props): ReactElement {
  const { t } = useLocale();
  const action = useAction();
  const [timeLimit, setTimeLimit] = useState(DEFAULT_TIME_LIMIT);
  const [fromCurrent, setFromCurrent] = useState(true);
  const [replace, setReplace] = useState(false);
  const approved = scenario.roster?.latestSignOff?.decision === "APPROVED";
  const input = {
    rosterScenarioId: scenario.id,
    timeLimitSeconds: Number(timeLimit),
    fromCurrentRoster: fromCurrent && Boolean(scenario.roster),
    replaceApproved: replace && approved,
  };
  return (
    <Card title={t(runText.newRun)}>
      <Form onSubmit={() => action.change((client) => send(client, StartRosterRunDocument, { input }))}>
        <Errors errors={action.errors} />
        <div className="row bottom">
          <TimeLimitField value={timeLimit} onChange={setTimeLimit} />
          <Button type="submit" primary icon="play" busy={action.busy}>
            {t(runText.start)}
          </Button>
        </div>
        <div className="row loose">
          {scenario.roster && (
            <Checkbox label={t(text.fromCurrent)} checked={fromCurrent} onChange={setFromCurrent} />
          )}
          {approved && <Checkbox label={t(text.replaceApproved)} checked={replace} onChange={setReplace} />}
        </div>
      </Form>
    </Card>
  );
}

function ImportCard({ scenario }: Props): ReactElement {
  const { t, apiLanguage } = useLocale();
  const action = useAction();
  const [file, setFile] = useState<File>();
  const [warnings, setWarnings] = useState<string[] | null>(null);
  const submit = (): void =>
    action.change(async (client) => {
      setWarnings(null);
      const input = { rosterScenarioId: scenario.id, uploadId: await upload(file as File) };
      const made = await send(client, ImportRosterDocument, { input, language: apiLanguage });
      setWarnings(made.warnings?.map(({ message }) => message) ?? []);
    });
  return (
    <Card title={t(text.importTitle)}>
      <Form onSubmit={submit}>
        <FileField hint={t(text.importHint)} onChange={setFile} />
        <Errors errors={action.errors} />
        {warnings && (
          <Notice tone={warnings.length > 0 ? "warn" : "good"}>
            <p>
              {t(text.imported)} <a href={href(`/rosters/${scenario.id}`)}>{t(text.seeLines)}</a>
            </p>
            {warnings.map((warning) => (
              <p key={warning}>{warning}</p>
            ))}
          </Notice>
        )}
        <div>
          <Button type="submit" icon="upload" busy={action.busy}>
            {t(text.import)}
          </Button>
        </div>
      </Form>
    </Card>
  );
}

function History({ scenario }: Props): ReactElement {
  const { t, format } = useLocale();
  const action = useAction();
  const paging = usePaging(10);
  const query = useQuery(RosterHistoryDocument, { variables: { id: scenario.id, ...paging.variables } });
  const expectedRosterId = scenario.roster?.id;
  const restore = (rosterId: string): void =>
    action.change((client) => send(client, RestoreRosterDocument, { input: { rosterId, expectedRosterId } }));
  return (
    <Card title={t(runText.history)}>
      <Errors errors={action.errors} />
      <Await query={query} keep>
        {({ rosterScenario: read }) =>
          read && (
            <>
              <HistoryTable
                heading={t(text.roster)}
                rows={read.rosters.nodes}
                currentId={expectedRosterId}
                busy={action.busy}
                onRestore={restore}
                columns={[
                  { heading: t(words.status), cell: ({ totals }) => <RosterCompliance totals={totals} /> },
                  {
                    heading: t(text.drivers),
                    numeric: true,
                    cell: ({ totals }) => format.number(totals.driverCount),
                  },
                  {
                    heading: t(words.paidTime),
                    numeric: true,
                    cell: ({ totals }) => format.hours(totals.paidMinutes),
                  },
                ]}
              />
              <Pager paging={paging} page={read.rosters} />
            </>
          )
        }
      </Await>
    </Card>
  );
}

export function RosterSolveTab({ scenario }: Props): ReactElement {
  const planner = useHasRole("PLANNER");
  const run = scenario.runs.nodes.at(0);
  return (
    <>
      {run && <RosterRunCard id={run.id} scenario={scenario} />}
      {planner && !isSolving(scenario) && <StartRun scenario={scenario} />}
      <div className="columns">
        {planner && <ImportCard scenario={scenario} />}
        <RosterSweepCard scenario={scenario} />
      </div>
      {scenario.roster && <History scenario={scenario} />}
    </>
  );
}
