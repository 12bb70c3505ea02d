import { useQuery } from "@apollo/client/react";
import { type ReactElement, useEffect, useRef } from "react";
import {
  PinLinesDocument,
  type RosterEditInput,
  RosterLineDocument,
  UnpinLinesDocument,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { ChecksTable, PayTable } from "../reviewer/explanation-tables.js";
import { setQuery } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { Await } from "../ui/states.js";
import { Errors } from "../ui/submission.js";
import { send, useAction } from "./actions.js";
import type { RosterProps } from "./parts.js";
import { text } from "./text.js";

interface LineProps extends RosterProps {
  code: string;
  onEdit(edit: RosterEditInput): void;
}

/** Why a line is legal or not, and why it is paid what it is. */
export function LineCard({ scenario, roster, code, onEdit }: LineProps): ReactElement {
  const { t, apiLanguage } = useLocale();
  const planner = useHasRole("PLANNER");
  const action = useAction();
  const variables = { id: roster.id, code, language: apiLanguage };
  const query = useQuery(RosterLineDocument, { variables, fetchPolicy: "no-cache" });
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.focus(), []);
  const pinned = scenario.pinnedLines.includes(code);
  const lines = [code];
  const togglePin = (): void =>
    action.change((client) =>
      pinned
        ? send(client, UnpinLinesDocument, { input: { rosterScenarioId: scenario.id, lines } })
        : send(client, PinLinesDocument, { input: { rosterId: roster.id, lines } }),
    );
  const found = query.data?.roster?.line;
  return (
    <div ref={top} tabIndex={-1} className="line-card">
      <Card
        title={t(text.lineNamed, { code })}
        lead={found?.driver}
        actions={
          <>
            {planner && found && (
              <>
                <Button icon="pin" busy={action.busy} onClick={togglePin}>
                  {t(pinned ? text.unpin : text.pin)}
                </Button>
                <Button icon="minus" onClick={() => onEdit({ removeLine: code })}>
                  {t(text.removeLine)}
                </Button>
              </>
            )}
            <Button icon="cross" onClick={() => setQuery({ line: null })}>
              {t(text.close)}
            </Button>
          </>
        }
      >
        <Errors errors={action.errors} />
        <Await query={query} keep>
          {({ roster: read }) =>
            read?.line && (
              <>
                <ChecksTable checks={read.line.checks} />
                <PayTable paid={read.line} currency={scenario.currency} />
              </>
            )
          }
        </Await>
      </Card>
    </div>
  );
}
