import { useMutation, useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { credential } from "../api/credential.js";
import { useStore } from "../api/store.js";
import { ApiKeysDocument, RevokeApiKeyDocument } from "../generated/graphql.js";
import { NO_VALUE } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { roleNames } from "../shell/text.js";
import { useHasRole } from "../shell/viewer.js";
import { Button } from "../ui/controls.js";
import { Badge, Card, Page } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Await, Empty } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { Table } from "../ui/table.js";
import { NewKeyCard } from "./new-key-card.js";
import { statusNames, text } from "./text.js";

/** It takes two presses, since nothing undoes it. */
function Revoke({ id, name }: { id: string; name: string }): ReactElement {
  const { t } = useLocale();
  const submission = useSubmission();
  const [isAsked, setIsAsked] = useState(false);
  const [revokeKey] = useMutation(RevokeApiKeyDocument, { variables: { id } });
  const revoke = (): void => submission.run(async () => accepted((await revokeKey()).data?.revokeApiKey));
  return (
    <>
      <Button
        primary={isAsked}
        busy={submission.busy}
        aria-label={isAsked ? undefined : t(text.revokeOf, { name })}
        onClick={isAsked ? revoke : () => setIsAsked(true)}
      >
        {t(isAsked ? text.revokeForGood : text.revoke)}
      </Button>{" "}
      {isAsked && <Button onClick={() => setIsAsked(false)}>{t(words.cancel)}</Button>}
      <Errors errors={submission.errors} />
    </>
  );
}

function KeyList(): ReactElement {
  const { t, format } = useLocale();
  const own = useStore(credential).key;
  const paging = usePaging(25);
  const query = useQuery(ApiKeysDocument, { variables: paging.variables });
  return (
    <Card title={t(text.allKeys)}>
      <Await query={query} keep>
        {({ apiKeys }) =>
          apiKeys.nodes.length === 0 ? (
            <Empty title={t(text.noKeys)} />
          ) : (
            <>
              <Table
                label={t(text.allKeys)}
                rows={apiKeys.nodes}
                rowKey={({ id }) => id}
                columns={[
                  {
                    heading: t(words.name),
                    cell: ({ name, prefix }) => (
                      <>
                        {name}
                        <div className="muted small">{prefix}…</div>
                      </>
                    ),
                  },
                  { heading: t(text.role), cell: ({ role }) => t(roleNames[role]) },
                  {
                    heading: t(words.status),
                    cell: ({ status }) => (
                      <Badge tone={status === "ACTIVE" ? "good" : "plain"}>{t(statusNames[status])}</Badge>
                    ),
                  },
                  {
                    heading: t(text.made),
                    cell: (key) => `${format.instant(key.createdAt)} · ${key.createdBy}`,
                  },
                  {
                    heading: t(text.expires),
                    cell: ({ expiresAt }) => (expiresAt ? format.instant(expiresAt) : NO_VALUE),
                  },
                  {
                    heading: t(text.action),
                    numeric: true,
                    // Revoking one's own key could leave nobody able to make another.
                    cell: (key) =>
                      own?.startsWith(key.prefix) ? (
                        <Badge tone="info">{t(text.yours)}</Badge>
                      ) : (
                        key.status === "ACTIVE" && <Revoke {...key} />
                      ),
                  },
                ]}
              />
              <Pager paging={paging} page={apiKeys} />
            </>
          )
        }
      </Await>
    </Card>
  );
}

export function KeysPage(): ReactElement {
  const { t } = useLocale();
  const admin = useHasRole("ADMIN");
  return (
    <Page title={t(text.keys)} lead={t(text.lead)}>
      {admin ? (
        <>
          <NewKeyCard />
          <KeyList />
        </>
      ) : (
        <Empty title={t(text.adminsOnly)} />
      )}
    </Page>
  );
}
