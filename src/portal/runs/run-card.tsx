import { useMutation, useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import {
  AdoptRunDocument,
  CancelRunDocument,
  RunDocument,
  type RunEventFragment,
  type RunQuery,
  ScenarioDocument,
  type ScenarioFragment,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button } from "../ui/controls.js";
import { Notice } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { LiveRun } from "./live-run.js";
import { Shortfalls } from "./shortfalls.js";
import { methodNames, notAdoptedReasons, stopReasons, text } from "./text.js";

type Run = NonNullable<RunQuery["run"]>;

function Adopt({ run, scenario }: { run: Run; scenario: ScenarioFragment }): ReactElement {
  const { t } = useLocale();
  const submission = useSubmission();
  const [adoptRun] = useMutation(AdoptRunDocument, {
    variables: { input: { runId: run.id, expectedScheduleId: scenario.schedule?.id } },
    refetchQueries: [ScenarioDocument],
    awaitRefetchQueries: true,
  });
  return (
    <div className="stack">
      <Errors errors={submission.errors} />
      <div>
        <Button
          busy={submission.busy}
          onClick={() => submission.run(async () => accepted((await adoptRun()).data?.adoptRun))}
        >
          {t(text.adopt)}
        </Button>
      </div>
    </div>
  );
}

function Outcome({
  run,
  last,
  scenario,
}: {
  run: Run;
  last: RunEventFragment;
  scenario: ScenarioFragment;
}): ReactElement {
  const { t, format } = useLocale();
  const planner = useHasRole("PLANNER");
  const { notAdopted } = run;
  const inUse = run.adopted || run.schedule?.id === scenario.schedule?.id;
  const setAside = run.schedule && !inUse && notAdopted?.reason !== "IDENTICAL";
  const gap = last.gap ? format.gap(last.gap) : null;
  return (
    <>
      {run.stopReason && last.totals && (
        <Notice tone={setAside || last.totals.uncovered > 0 ? "warn" : "good"}>
          <p>
            {t(stopReasons[run.stopReason])}{" "}
            {gap && run.stopReason !== "OPTIMAL" && t(text.proof, { share: gap })}{" "}
            {inUse ? (
              <a href={href(`/scenarios/${scenario.id}/duties`)}>{t(text.seeDuties)}</a>
            ) : (
              notAdopted && t(notAdoptedReasons[notAdopted.reason])
            )}
          </p>
        </Notice>
      )}
      <Shortfalls run={run} />
      {planner && setAside && (notAdopted || run.failure) && <Adopt run={run} scenario={scenario} />}
    </>
  );
}

const LABELS = { ...text, count: words.duties, overtime: words.overtime, uncovered: words.uncoveredTasks };

export function RunCard({ id, scenario }: { id: string; scenario: ScenarioFragment }): ReactElement {
  const { t, apiLanguage } = useLocale();
  const query = useQuery(RunDocument, { variables: { id, language: apiLanguage } });
  const [cancelRun] = useMutation(CancelRunDocument, { variables: { id } });
  return (
    <Await query={query}>
      {({ run }) =>
        run && (
          <LiveRun
            key={run.id}
            run={run}
            method={t(methodNames[run.method])}
            currency={scenario.currency}
            labels={LABELS}
            cancel={async () => accepted((await cancelRun()).data?.cancelRun)}
            outcome={(last) => <Outcome run={run} last={last} scenario={scenario} />}
          />
        )
      }
    </Await>
  );
}
