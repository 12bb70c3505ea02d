import { skipToken, useApolloClient, useQuery } from "@apollo/client/react";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { useRead } from "../api/reading.js";
import { useOnce } from "../api/use-once.js";
import { ImportProgressDocument } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { TableMappingPanel } from "../mapping/table-mapping.js";
import { href, navigate, useRoute } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, Checkbox, LinkButton, TextField } from "../ui/controls.js";
import { Card, Notice, Page } from "../ui/layout.js";
import { Await, describeError, Empty, NotFound } from "../ui/states.js";
import { useSubmission } from "../ui/submission.js";
import { DateFields, RouteFields } from "./day-fields.js";
import { spotsOf } from "./marks.js";
import { MoreOptions } from "./more-options.js";
import { isOptionName, type Options, revealOption } from "./options.js";
import { PlacesCard } from "./places-card.js";
import { readSetup, type Setup, versionName } from "./read-setup.js";
import { type Saved, saveSetup } from "./save-setup.js";
import { text } from "./text.js";
import { TravelCard } from "./travel-card.js";
import { usePreview } from "./use-preview.js";
import { WarningText } from "./warning-text.js";

const POLL_MILLISECONDS = 500;

function LeftBehind({ saved }: { saved: Saved }): ReactElement {
  const { t } = useLocale();
  return (
    <Card title={t(text.leftBehind)}>
      {saved.scenarios.flatMap(({ id, name, warnings }) =>
        warnings.map((warning) => (
          <Notice key={id + warning} tone="warn">
            <p>
              <a href={href(`/scenarios/${id}`)}>{name}</a>: {warning}
            </p>
          </Notice>
        )),
      )}
      <div>
        <LinkButton primary href={href(`/timetables/${saved.timetableId}`)}>
          {t(text.seeVersion)}
        </LinkButton>
      </div>
    </Card>
  );
}

function SetupForm({ setup }: { setup: Setup }): ReactElement {
  const locale = useLocale();
  const { t } = locale;
  const client = useApolloClient();
  const submission = useSubmission();
  const once = useOnce();
  const { feed, source } = setup;
  const [name, setName] = useState(setup.name);
  const [options, setOptions] = useState(setup.options);
  // Undefined until it is chosen. Null leaves it to the server, which takes a date that today's duties run on.
  const [chosenDate, setDate] = useState(setup.serviceDate);
  const [staying, setStaying] = useState<string[]>([]);
  const [saved, setSaved] = useState<Saved>();
  const serviceDate = chosenDate === undefined && !options.runEvents ? feed?.usualWeekday : chosenDate;
  const input = { ...source, serviceDate, options };
  const { preview, error, stale } = usePreview(input);
  const spots = useMemo(() => spotsOf(options, preview, setup.map?.stops ?? []), [options, preview, setup]);
  const progress = useQuery(
    ImportProgressDocument,
    submission.busy && source.uploadId
      ? { variables: { uploadId: source.uploadId }, pollInterval: POLL_MILLISECONDS }
      : skipToken,
  ).data?.upload?.progress;

  const missesDuties = preview?.warnings.some(({ code }) => code === "DUTIES_OF_OTHER_DATE");
  useEffect(() => {
    if (missesDuties) setDate((date) => date ?? null);
  }, [missesDuties]);

  const asked = useRoute().query.get("option");
  const isDrawn = Boolean(preview || error);
  useEffect(() => {
    if (isDrawn && isOptionName(asked)) revealOption(asked);
  }, [isDrawn, asked]);

  // To the server an empty filter is none at all.
  const nothingChosen = [options.routes, options.routeTypes, options.agencies].some(
    (list) => list?.length === 0,
  );
  async function submit(): Promise<void> {
    // Oldest first: Compare takes the older of two for the baseline.
    const scenarios = setup.scenarios
      .toReversed()
      .filter(({ id }) => !staying.includes(id))
      .map((scenario) => ({ id: scenario.id, name: versionName(scenario.name, setup.version) }));
    const result = await saveSetup(client, { ...input, name }, scenarios, locale.apiLanguage, once);
    if (result.scenarios.some(({ warnings }) => warnings.length > 0)) setSaved(result);
    else navigate(`/timetables/${result.timetableId}`);
  }

  if (saved) return <LeftBehind saved={saved} />;
  const parts = { options, onChange: (changes: Options) => setOptions((last) => ({ ...last, ...changes })) };
  const refusals = submission.errors.map(({ message }) => message);
  const faults =
    refusals.length > 0 ? refusals : error && !stale ? describeError(error, locale).split("\n") : [];
  return (
    <>
      <Card title={t(text.dayTitle)}>
        <div className="fields">
          <TextField
            label={t(words.name)}
            required
            error={submission.errorAt("input", "name")}
            value={name}
            onChange={setName}
          />
          <DateFields
            feed={feed}
            date={serviceDate ?? preview?.serviceDate ?? ""}
            error={submission.errorAt("serviceDate")}
            onChange={(date) => setDate(date || null)}
          />
        </div>
        {!feed && (
          <div data-option="mapping sheet dayTypes">
            <TableMappingPanel
              source={source}
              encoding={options.encoding ?? undefined}
              value={{
                mapping: options.mapping ?? undefined,
                sheet: options.sheet ?? undefined,
                dayTypes: options.dayTypes ?? undefined,
                serviceDate: serviceDate ?? undefined,
              }}
              onChange={({ mapping = null, sheet = null, dayTypes = null, serviceDate: date = null }) => {
                parts.onChange({ mapping, sheet, dayTypes });
                setDate(date);
              }}
            />
          </div>
        )}
        {feed && <RouteFields feed={feed} {...parts} />}
      </Card>
      <PlacesCard {...{ setup, spots, preview }} {...parts} />
      <div className="columns">
        <TravelCard {...{ spots, preview }} {...parts} />
        <Card title={t(text.willAssume)}>
          <ul className="list user-text">
            {preview?.warnings.map(({ code, message }) => (
              <li key={code + message}>
                <WarningText message={message} onOption={revealOption} />
              </li>
            ))}
            {!preview?.warnings.length && (
              <li className="muted">{t(preview ? text.assumesNothing : text.notReadYet)}</li>
            )}
          </ul>
        </Card>
      </div>
      <MoreOptions setup={setup} errorAt={submission.errorAt} {...parts} />
      {setup.scenarios.length > 0 && (
        <Card title={t(text.carryTitle)} lead={t(text.carryLead)}>
          <div className="row loose">
            {setup.scenarios.map(({ id, name: label }) => (
              <Checkbox
                key={id}
                label={label}
                checked={!staying.includes(id)}
                onChange={(carried) =>
                  setStaying(carried ? staying.filter((other) => other !== id) : [...staying, id])
                }
              />
            ))}
          </div>
        </Card>
      )}
      <div className="card action-bar">
        {faults.length > 0 && (
          <Notice tone="bad">
            {[...new Set(faults)].map((fault) => (
              <p key={fault}>
                <WarningText message={fault} onOption={revealOption} />
              </p>
            ))}
          </Notice>
        )}
        {submission.busy && <progress aria-label={t(text.progress)} value={progress?.fraction} />}
        <div className="row apart">
          <span role="status" className="row">
            {stale && <span className="spinner" />}
            {nothingChosen
              ? t(text.chooseSomething)
              : preview && !error
                ? t(text.counts, {
                    trips: preview.tripCount,
                    blocks: preview.blockCount,
                    tasks: preview.taskCount,
                  })
                : stale && t(text.reading)}
          </span>
          <Button
            primary
            busy={submission.busy}
            disabled={nothingChosen}
            onClick={() => submission.run(submit)}
          >
            {t(source.basedOnId ? text.saveVersion : text.import, { version: setup.version })}
          </Button>
        </div>
      </div>
    </>
  );
}

export function SetupPage(): ReactElement {
  const { t } = useLocale();
  const { query } = useRoute();
  const from = query.get("from");
  const key = from ? `from ${from}` : `upload ${query.get("upload")}`;
  const setup = useRead(readSetup, key);
  const back = {
    href: href(from ? `/timetables/${from}` : "/timetables"),
    label: t(from ? words.timetable : words.timetables),
  };
  if (!useHasRole("PLANNER"))
    return (
      <Page title={t(text.title)} back={back}>
        <Empty title={t(text.plannersOnly)} />
      </Page>
    );
  if (setup.data === null) return <NotFound />;
  return (
    <Page title={t(text.title)} lead={setup.data?.fileName} back={back}>
      <Await query={setup}>{(data) => data && <SetupForm key={key} setup={data} />}</Await>
    </Page>
  );
}
