import { type ApolloClient, CombinedGraphQLErrors } from "@apollo/client";
import { useApolloClient, useQuery } from "@apollo/client/react";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { readAllPages, useRead } from "../api/reading.js";
import {
  ProposalDocument,
  RuleSetChoicesDocument,
  type RuleSetChoicesQuery,
  RuleSetDocument,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { fromApi, overridesOf, type RuleValues } from "../rules/form-model.js";
import { RuleForm } from "../rules/rule-form.js";
import type { TabProps } from "../scenarios/scenario-page.js";
import { text as scenarioText } from "../scenarios/text.js";
import { Button, Form, SelectField } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { type Audited, ProposalOutcome } from "./proposal-outcome.js";
import { text } from "./text.js";

const PAGE_SIZE = 15;

interface Proposal {
  ruleSetId: string;
  rules: RuleValues;
}

function readRuleSets(client: ApolloClient): Promise<RuleSetChoicesQuery["ruleSets"]["nodes"]> {
  return readAllPages(client, RuleSetChoicesDocument, {}, (page) => page.ruleSets);
}

/** A query has no `userErrors`, but its errors name the field at fault in the same way. */
function refuse(error: unknown): never {
  if (CombinedGraphQLErrors.is(error))
    accepted({
      userErrors: error.errors.map(({ message, extensions }) => ({
        message,
        field: extensions?.field as string[],
      })),
    });
  throw error;
}

export function ProposalView({ scenario, scheduleId }: TabProps & { scheduleId: string }): ReactElement {
  const { t, apiLanguage } = useLocale();
  const client = useApolloClient();
  const submission = useSubmission();
  const outcome = useRef<HTMLDivElement>(null);
  const [ruleSetId, setRuleSetId] = useState(scenario.ruleSet.id);
  const [edited, setEdited] = useState<RuleValues | null>(null);
  const [shown, setShown] = useState<{ proposal: Proposal; cursors: string[]; audited: Audited }>();
  const others = useRead(readRuleSets).data?.filter(({ id }) => id !== scenario.ruleSet.id) ?? [];
  const start = useQuery(RuleSetDocument, { variables: { id: ruleSetId } });
  const rules = start.data?.ruleSet?.rules;
  const base = useMemo(() => rules && fromApi<RuleValues>(rules), [rules]);

  // The outcome lies below a long form.
  const judged = shown?.proposal;
  useEffect(() => {
    if (judged) outcome.current?.focus();
  }, [judged]);

  const judge = (proposal: Proposal, cursors: string[]): void =>
    submission.run(async () => {
      const variables = {
        ...proposal,
        id: scheduleId,
        first: PAGE_SIZE,
        after: cursors.at(-1),
        language: apiLanguage,
      };
      const { data } = await client
        .query({ query: ProposalDocument, variables, fetchPolicy: "no-cache" })
        .catch(refuse);
      if (data?.schedule) setShown({ proposal, cursors, audited: data.schedule });
    });
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new language outdates the server's sentences
  useEffect(() => {
    if (shown) judge(shown.proposal, shown.cursors);
  }, [apiLanguage]);
  const edit = (next: RuleValues | null): void => {
    setEdited(next);
    setShown(undefined);
  };

  return (
    <>
      <Card title={t(text.proposedRules)} lead={t(text.nothingStored)}>
        <Form
          onSubmit={() => judge({ ruleSetId, rules: base && edited ? overridesOf(base, edited) : {} }, [])}
        >
          <div className="fields">
            <SelectField
              label={t(scenarioText.startFrom)}
              wide
              value={ruleSetId}
              choices={[
                { value: scenario.ruleSet.id, label: t(text.ownRules, { name: scenario.ruleSet.name }) },
                ...others.map(({ id, name, version }) => ({
                  value: id,
                  label: t(scenarioText.versioned, { name, version }),
                })),
              ]}
              onChange={(id) => {
                setRuleSetId(id);
                edit(null);
              }}
            />
          </div>
          <Await query={start}>
            {() =>
              base && (
                <RuleForm
                  key={ruleSetId}
                  base={base}
                  value={edited ?? base}
                  submission={submission}
                  onChange={edit}
                />
              )
            }
          </Await>
          <Errors errors={submission.errors} />
          <div>
            <Button type="submit" primary busy={submission.busy}>
              {t(text.judge)}
            </Button>
          </div>
        </Form>
      </Card>
      <div ref={outcome} tabIndex={-1}>
        {shown && (
          <ProposalOutcome
            audited={shown.audited}
            paging={{
              variables: { first: PAGE_SIZE, after: shown.cursors.at(-1) },
              cursors: shown.cursors,
              setCursors: (cursors) => judge(shown.proposal, cursors),
            }}
          />
        )}
      </div>
    </>
  );
}
