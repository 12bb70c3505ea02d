import type { ReactElement } from "react";
import { download } from "../api/files.js";
import { Button } from "./controls.js";
import { Errors, useSubmission } from "./submission.js";

export function DownloadButton({ url, label }: { url: string; label: string }): ReactElement {
  const submission = useSubmission();
  return (
    <>
      <Button icon="download" busy={submission.busy} onClick={() => submission.run(() => download(url))}>
        {label}
      </Button>
      <Errors errors={submission.errors} />
    </>
  );
}
