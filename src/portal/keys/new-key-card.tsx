import { useMutation } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { ApiKeysDocument, CreateApiKeyDocument, type Role } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { roleNames } from "../shell/text.js";
import { Button, Field, Form, SelectField, TextField } from "../ui/controls.js";
import { Card, Notice } from "../ui/layout.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { roleHints, text } from "./text.js";

function ToCopy({ label, value }: { label: string; value: string }): ReactElement {
  return (
    <Field label={label} wide>
      {(control) => <input {...control} readOnly value={value} onFocus={(event) => event.target.select()} />}
    </Field>
  );
}

export function NewKeyCard(): ReactElement {
  const { t } = useLocale();
  const submission = useSubmission();
  const [name, setName] = useState("");
  const [role, setRole] = useState<Role>("REVIEWER");
  const [lastDay, setLastDay] = useState("");
  const [made, setMade] = useState<{ name: string; secret: string }>();
  const [createKey] = useMutation(CreateApiKeyDocument, {
    fetchPolicy: "no-cache",
    refetchQueries: [ApiKeysDocument],
  });

  async function submit(): Promise<void> {
    const expiresAt = lastDay ? new Date(`${lastDay}T23:59:59`).toISOString() : null;
    const { data } = await createKey({ variables: { input: { name, role, expiresAt } } });
    const { apiKey, secret } = accepted(data?.createApiKey);
    if (apiKey && secret) setMade({ name: apiKey.name, secret });
    setName("");
  }

  return (
    <Card title={t(text.newKey)}>
      <Form onSubmit={() => submission.run(submit)}>
        <div className="fields">
          <TextField label={t(text.holder)} required value={name} onChange={setName} />
          <SelectField<Role>
            label={t(text.role)}
            hint={t(roleHints[role])}
            value={role}
            choices={Object.entries(roleNames).map(([value, label]) => ({
              value: value as Role,
              label: t(label),
            }))}
            onChange={setRole}
          />
          <TextField
            label={t(text.lastDay)}
            hint={t(text.lastDayHint)}
            type="date"
            max="9999-12-30"
            value={lastDay}
            onChange={setLastDay}
          />
        </div>
        <Errors errors={submission.errors} />
        <div>
          <Button type="submit" primary icon="plus" busy={submission.busy}>
            {t(text.make)}
          </Button>
        </div>
      </Form>
      {made && (
        <>
          <Notice tone="good">{t(text.shownOnce, { name: made.name })}</Notice>
          <div className="fields">
            <ToCopy label={t(text.secret)} value={made.secret} />
            <ToCopy label={t(text.signInLink)} value={new URL(`#key=${made.secret}`, location.href).href} />
          </div>
        </>
      )}
    </Card>
  );
}
