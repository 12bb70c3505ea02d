import { type ReactElement, useState } from "react";
import { fetchWithKey } from "../api/files.js";
import { useLocale } from "../locale/locale.js";
import { navigate } from "../shell/router.js";
import { Icon } from "../ui/icon.js";
import { Card } from "../ui/layout.js";
import { Loading } from "../ui/states.js";
import { Errors, useSubmission } from "../ui/submission.js";
import { text } from "./text.js";

export function ImportCard(): ReactElement {
  const { t } = useLocale();
  const submission = useSubmission();
  const [over, setOver] = useState(false);

  function take(file: File | undefined): void {
    if (!file) return;
    submission.run(async () => {
      const response = await fetchWithKey(`/uploads?${new URLSearchParams({ name: file.name })}`, {
        method: "POST",
        body: file,
      });
      navigate("/timetables/new", { upload: (await response.json()).id });
    });
  }

  return (
    <Card title={t(text.importTitle)}>
      <label
        className={over ? "drop-zone over" : "drop-zone"}
        onDragOver={(event) => {
          event.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setOver(false);
          take(event.dataTransfer.files[0]);
        }}
      >
        <Icon name="upload" />
        <strong>{t(text.drop)}</strong>
        <span className="muted small">{t(text.formats)}</span>
        <input
          type="file"
          onChange={(event) => {
            take(event.target.files?.[0]);
            // Otherwise a mended file of the same name could not be chosen again.
            event.target.value = "";
          }}
        />
      </label>
      {submission.busy && <Loading>{t(text.uploading)}</Loading>}
      <Errors errors={submission.errors} />
    </Card>
  );
}
