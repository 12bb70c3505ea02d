import { useQuery } from "@apollo/client/react";
import type { ReactElement } from "react";
import { usePolling } from "../api/use-polling.js";
import { RunDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { notAdoptedReasons } from "../runs/text.js";
import { href } from "../shell/router.js";
import { isActive } from "../ui/badges.js";
import { Notice } from "../ui/layout.js";
import { text } from "./text.js";

/** How a run that was started from the chart is going, and what came of it. */
export function ResolveNotice({ runId, scenarioId }: { runId: string; scenarioId: string }): ReactElement {
  const { t, apiLanguage } = useLocale();
  // Apart from the cache: the page polls the same run, and each would stop on the other's news before it had its own.
  const query = useQuery(RunDocument, {
    variables: { id: runId, language: apiLanguage },
    fetchPolicy: "no-cache",
  });
  const run = query.data?.run;
  const active = !run || isActive(run.status);
  usePolling(query, active);
  const link = <a href={href(`/scenarios/${scenarioId}`)}>{t(text.seeRun)}</a>;
  if (active)
    return (
      <Notice>
        <p>
          {t(text.solving)} {link}
        </p>
      </Notice>
    );
  if (run.adopted)
    return (
      <Notice tone="good">
        <p>
          {t(text.solved)} {link}
        </p>
      </Notice>
    );
  return (
    <Notice tone={run.failure ? "bad" : "warn"}>
      <p>
        {run.failure ?? (run.notAdopted && t(notAdoptedReasons[run.notAdopted.reason]))} {link}
      </p>
    </Notice>
  );
}
