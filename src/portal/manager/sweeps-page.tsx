import type { ApolloClient } from "@apollo/client";
import type { ReactElement } from "react";
import { readAllPages, useRead } from "../api/reading.js";
import { type ScenarioChoiceFragment, SweepChoicesDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { readScenarioChoices } from "../scenarios/choices.js";
import { setQuery, useRoute } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { type Choice, SelectField } from "../ui/controls.js";
import { Page } from "../ui/layout.js";
import { Await, Empty } from "../ui/states.js";
import { NewSweepForm } from "./new-sweep-form.js";
import { SweepCard } from "./sweep-card.js";
import { text } from "./text.js";

async function readChoices(
  client: ApolloClient,
): Promise<{ sweeps: Choice[]; scenarios: ScenarioChoiceFragment[] }> {
  const [sweeps, scenarios] = await Promise.all([
    readAllPages(client, SweepChoicesDocument, {}, (data) => data.sweeps),
    readScenarioChoices(client),
  ]);
  return { sweeps: sweeps.map(({ id, name }) => ({ value: id, label: name })), scenarios };
}

export function SweepsPage(): ReactElement {
  const { t } = useLocale();
  const { query } = useRoute();
  const planner = useHasRole("PLANNER");
  const choices = useRead(readChoices);
  const sweeps = choices.data?.sweeps ?? [];
  const id = query.get("sweep") ?? sweeps.at(0)?.value;
  return (
    <Page
      title={t(words.ruleCosts)}
      lead={t(text.sweepsLead)}
      actions={
        id &&
        sweeps.length > 1 && (
          <SelectField
            label={t(text.sweep)}
            value={id}
            choices={sweeps}
            onChange={(sweep) => setQuery({ sweep })}
          />
        )
      }
    >
      <Await query={choices}>
        {({ scenarios }) => (
          <>
            {id ? (
              <SweepCard key={id} id={id} />
            ) : (
              <div className="card">
                <Empty title={t(text.noSweeps)}>{t(text.noSweepsDetail)}</Empty>
              </div>
            )}
            {planner && scenarios.length > 0 && (
              <NewSweepForm
                scenarios={scenarios}
                onStarted={(sweep) => {
                  setQuery({ sweep });
                  choices.refetch();
                  scrollTo(0, 0);
                }}
              />
            )}
          </>
        )}
      </Await>
    </Page>
  );
}
