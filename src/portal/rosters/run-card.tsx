import { useApolloClient, useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import {
  CancelRosterRunDocument,
  RosterRunDocument,
  type RosterRunQuery,
  type RosterScenarioFragment,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { LiveRun } from "../runs/live-run.js";
import { text as runText } from "../runs/text.js";
import { href } from "../shell/router.js";
import { Notice } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import { send } from "./actions.js";
import { notAdoptedReasons, stopReasons, text } from "./text.js";

interface RunProps {
  run: NonNullable<RosterRunQuery["rosterRun"]>;
  scenario: RosterScenarioFragment;
}

function Outcome({ run, scenario }: RunProps): ReactElement {
  const { t } = useLocale();
  const stopped = run.stopReason && stopReasons[run.stopReason];
  const setAside = run.notAdopted && notAdoptedReasons[run.notAdopted.reason];
  return (
    <>
      {run.stopReason && (
        <Notice tone={setAside || run.obstacles.length > 0 ? "warn" : "good"}>
          <p>
            {stopped && t(stopped)} {run.fewestLines ? t(text.fewestLines, { count: run.fewestLines }) : ""}{" "}
            {setAside ? t(setAside) : <a href={href(`/rosters/${scenario.id}`)}>{t(text.seeLines)}</a>}
          </p>
        </Notice>
      )}
      {run.obstacles.map(({ message }) => (
        <Notice key={message} tone="warn">
          {message}
        </Notice>
      ))}
    </>
  );
}

export function RosterRunCard({
  id,
  scenario,
}: {
  id: string;
  scenario: RosterScenarioFragment;
}): ReactElement {
  const query = useQuery(RosterRunDocument, { variables: { id, language: useLocale().apiLanguage } });
  const client = useApolloClient();
  const labels = {
    count: text.lines,
    overtime: text.weeklyOvertime,
    overtimeHours: text.weeklyOvertimeHours,
    uncovered: runText.uncoveredDuties,
    queued: scenario.week.ready ? runText.queued : text.waitingForDays,
    searching: text.searching,
    noResult: text.noResult,
  };
  return (
    <Await query={query} keep>
      {({ rosterRun: run }) =>
        run && (
          <LiveRun
            key={run.id}
            run={run}
            currency={scenario.currency}
            labels={labels}
            cancel={() => send(client, CancelRosterRunDocument, { id: run.id })}
            outcome={(last) => last.rosterTotals && <Outcome run={run} scenario={scenario} />}
          />
        )
      }
    </Await>
  );
}
