import { useApolloClient } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { DeleteMappingDocument, PreviewTableDocument, SaveMappingDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { Button, TextField } from "../ui/controls.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { inputOf } from "./changes.js";
import type { MappingProps } from "./mapping-tables.js";
import { text } from "./text.js";

const refetchQueries = [PreviewTableDocument];

export function FittingMappings({ preview, onChange }: MappingProps): ReactElement {
  const { t } = useLocale();
  const client = useApolloClient();
  const submission = useSubmission();
  const remove = async (id: string): Promise<void> => {
    const { data } = await client.mutate({
      mutation: DeleteMappingDocument,
      variables: { id },
      refetchQueries,
    });
    accepted(data?.deleteMapping);
  };
  return (
    <>
      <h3>{t(text.saved)}</h3>
      {preview.savedMappings.map((saved) => (
        <div key={saved.id} className="row">
          <Button onClick={() => onChange(inputOf(saved))}>{t(text.use, { name: saved.name })}</Button>
          <Button
            icon="cross"
            aria-label={t(text.remove, { name: saved.name })}
            title={t(text.remove, { name: saved.name })}
            busy={submission.busy}
            onClick={() => submission.run(() => remove(saved.id))}
          />
        </div>
      ))}
      <Errors errors={submission.errors} />
    </>
  );
}

/** Not a form of its own, as it stands inside the import's. */
export function SaveMapping({ mapping, onChange }: MappingProps): ReactElement {
  const { t, apiLanguage: language } = useLocale();
  const client = useApolloClient();
  const submission = useSubmission();
  const [name, setName] = useState("");
  const [saved, setSaved] = useState<{ name: string; mapping: object } | null>(null);
  const save = (): void =>
    submission.run(async () => {
      const variables = { input: { name, mapping }, language };
      const { data } = await client.mutate({ mutation: SaveMappingDocument, variables, refetchQueries });
      setSaved({ name: accepted(data?.saveMapping).savedMapping?.name ?? name, mapping });
    });
  return (
    <>
      <div className="fields">
        <TextField
          label={t(text.saveAs)}
          wide
          value={name}
          onChange={setName}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            save();
          }}
        />
      </div>
      <div className="row">
        <Button busy={submission.busy} onClick={save}>
          {t(text.save)}
        </Button>
        <Button onClick={() => onChange({})}>{t(text.startOver)}</Button>
        <span role="status">{saved?.mapping === mapping && t(text.savedAs, { name: saved.name })}</span>
      </div>
      <Errors errors={submission.errors} />
    </>
  );
}
