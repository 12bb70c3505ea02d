import { skipToken, useApolloClient, useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { fetchWithKey } from "../api/files.js";
import {
  ImportProgressDocument,
  ImportTimetableDocument,
  InspectFeedDocument,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { navigate } from "../shell/router.js";
import { Button, Form, TextField } from "../ui/controls.js";
import { Icon } from "../ui/icon.js";
import { Card } from "../ui/layout.js";
import { Loading } from "../ui/states.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import { ImportOptions, type OptionValues, toImportOptions } from "./import-options.js";
import { text } from "./text.js";

const POLL_MILLISECONDS = 500;

interface Upload {
  id: string;
  name: string;
  size: number;
}

function ImportForm({ upload }: { upload: Upload }): ReactElement {
  const { t, format } = useLocale();
  const client = useApolloClient();
  const submission = useSubmission();
  const [name, setName] = useState(upload.name.replace(/(?<=.)\.\w+$/, ""));
  const [date, setDate] = useState("");
  const [options, setOptions] = useState<OptionValues>({});
  const variables = { uploadId: upload.id };
  // Only a hint. If the feed cannot be read, the import itself says why.
  const feed = useQuery(InspectFeedDocument, /\.zip$/i.test(upload.name) ? { variables } : skipToken).data
    ?.inspectFeed;
  const progress = useQuery(
    ImportProgressDocument,
    submission.busy ? { variables, pollInterval: POLL_MILLISECONDS } : skipToken,
  ).data?.upload?.progress;
  const dates =
    feed?.firstDate && feed.lastDate && feed.busiestDate
      ? t(text.feedDates, {
          first: format.date(feed.firstDate),
          last: format.date(feed.lastDate),
          busiest: format.date(feed.busiestDate),
        })
      : undefined;

  async function submit(): Promise<void> {
    const input = {
      name,
      uploadId: upload.id,
      serviceDate: date || undefined,
      options: await toImportOptions(options),
    };
    const { data } = await client.mutate({ mutation: ImportTimetableDocument, variables: { input } });
    navigate(`/timetables/${accepted(data?.importTimetable).timetable?.id}`);
  }

  return (
    <Form onSubmit={() => submission.run(submit)}>
      <div className="fields">
        <TextField
          label={t(words.name)}
          wide
          required
          error={submission.errorAt("input", "name")}
          value={name}
          onChange={setName}
        />
        <TextField
          label={t(text.serviceDate)}
          wide
          type="date"
          hint={dates}
          error={submission.errorAt("serviceDate")}
          value={date}
          onChange={setDate}
        />
      </div>
      <ImportOptions values={options} errorAt={submission.errorAt} onChange={setOptions} />
      <Errors errors={submission.errors} />
      {submission.busy && <progress aria-label={t(text.progress)} value={progress?.fraction} />}
      <div>
        <Button type="submit" primary busy={submission.busy}>
          {t(text.import)}
        </Button>
      </div>
    </Form>
  );
}

export function ImportCard(): ReactElement {
  const { t } = useLocale();
  const submission = useSubmission();
  const [upload, setUpload] = useState<Upload | null>(null);
  const [over, setOver] = useState(false);

  function take(file: File | undefined): void {
    if (!file) return;
    submission.run(async () => {
      setUpload(null);
      const response = await fetchWithKey(`/uploads?${new URLSearchParams({ name: file.name })}`, {
        method: "POST",
        body: file,
      });
      setUpload(await response.json());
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
        <strong>{upload?.name ?? t(text.drop)}</strong>
        <span className="muted small">
          {upload ? t(text.dropAnother, { size: Math.ceil(upload.size / 1000) }) : t(text.formats)}
        </span>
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
      {upload && <ImportForm key={upload.id} upload={upload} />}
    </Card>
  );
}
