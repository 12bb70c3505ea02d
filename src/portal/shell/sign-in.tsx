import { type ReactElement, useState } from "react";
import { signIn } from "../api/credential.js";
import { useLocale } from "../locale/locale.js";
import { Button, Form, TextField } from "../ui/controls.js";
import { Card, Notice } from "../ui/layout.js";
import { LanguagePicker } from "./language-picker.js";
import { text } from "./text.js";

export function SignIn({ refused }: { refused: boolean }): ReactElement {
  const { t } = useLocale();
  const [key, setKey] = useState("");
  return (
    <main className="sign-in stack">
      <div className="row apart">
        <h1 className="brand">
          <img src="favicon.svg" alt="" width={28} height={28} />
          Jornada
        </h1>
        <LanguagePicker />
      </div>
      <Card title={t(text.signIn)} lead={t(text.tagline)}>
        <Form onSubmit={() => signIn(key.trim())}>
          {refused && <Notice tone="bad">{t(text.refused)}</Notice>}
          <TextField
            label={t(text.key)}
            hint={t(text.keyHint)}
            type="password"
            autoComplete="current-password"
            required
            value={key}
            onChange={setKey}
          />
          <Button type="submit" primary>
            {t(text.signIn)}
          </Button>
        </Form>
      </Card>
    </main>
  );
}
