import type { ApolloClient } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { useRead } from "../api/reading.js";
import {
  CreateWeekDocument,
  ImportWeekDocument,
  ImportWeekFromFeedDocument,
  type MadeWeekFragment,
} from "../generated/graphql.js";
import { capitalised } from "../locale/format.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { DEFAULT_TIME_LIMIT, TimeLimitField } from "../runs/time-limit-field.js";
import { asChoices, readScenarioChoices } from "../scenarios/choices.js";
import { navigate } from "../shell/router.js";
import { Button, Form, Segmented, SelectField, TextField } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { Errors, useSubmission } from "../ui/submission.js";
import { type RuleChoice, ruleSetIdOf, send } from "./actions.js";
import { FileField, readRuleChoices, upload, weekdayName } from "./parts.js";
import { text } from "./text.js";

const SOURCES = { scenarios: text.fromScenarios, feed: text.fromFeed, table: text.fromTable };
type Source = keyof typeof SOURCES;
type Days = Partial<Record<Weekday, string>>;

function DayFields({ days, onChange }: { days: Days; onChange(days: Days): void }): ReactElement {
  const { t, format } = useLocale();
  const choices = [
    { value: "", label: t(text.noService) },
    ...asChoices(useRead(readScenarioChoices).data ?? []),
  ];
  // Most weeks have one working day, so Monday's choice fills those that have none.
  const filled = (weekday: Weekday, id: string): Days =>
    weekday === "MONDAY" ? Object.fromEntries(WEEKDAYS.slice(1, 5).map((day) => [day, days[day] ?? id])) : {};
  return (
    <>
      {WEEKDAYS.map((weekday) => (
        <SelectField
          key={weekday}
          label={capitalised(weekdayName(format, weekday))}
          value={days[weekday] ?? ""}
          choices={choices}
          onChange={(id) => onChange({ ...days, ...filled(weekday, id), [weekday]: id })}
        />
      ))}
    </>
  );
}

export function NewWeekCard(): ReactElement {
  const { t } = useLocale();
  const client = useApolloClient();
  const submission = useSubmission();
  const ruleChoices = useRead(readRuleChoices).data ?? [];
  const [source, setSource] = useState<Source>("scenarios");
  const [name, setName] = useState("");
  const [days, setDays] = useState<Days>({});
  const [file, setFile] = useState<File>();
  const [rules, setRules] = useState("");
  const [timeLimit, setTimeLimit] = useState(DEFAULT_TIME_LIMIT);

  async function create(api: ApolloClient): Promise<MadeWeekFragment> {
    if (source === "scenarios") {
      const given = WEEKDAYS.flatMap((day) => (days[day] ? { weekdays: [day], scenarioId: days[day] } : []));
      return send(api, CreateWeekDocument, { input: { name, days: given } });
    }
    const uploadId = await upload(file as File);
    if (source === "table") return send(api, ImportWeekDocument, { input: { name, uploadId } });
    const ruleSetId = await ruleSetIdOf(api, ruleChoices.find(({ value }) => value === rules) as RuleChoice);
    const run = { timeLimitSeconds: Number(timeLimit) };
    const input = { name, uploadId, ruleSetId, run };
    return send(api, ImportWeekFromFeedDocument, { input });
  }

  return (
    <Card title={t(text.newWeek)}>
      <Form
        onSubmit={() => submission.run(async () => navigate(`/weeks/${(await create(client)).week?.id}`))}
      >
        <div>
          <Segmented<Source>
            label={t(text.source)}
            value={source}
            choices={(Object.keys(SOURCES) as Source[]).map((value) => ({ value, label: t(SOURCES[value]) }))}
            onChange={setSource}
          />
        </div>
        <div className="fields">
          <TextField label={t(words.name)} required value={name} onChange={setName} />
          {source === "scenarios" ? (
            <DayFields days={days} onChange={setDays} />
          ) : (
            <FileField hint={t(source === "feed" ? text.feedHint : text.tableHint)} onChange={setFile} />
          )}
          {source === "feed" && (
            <>
              <SelectField
                label={t(words.rules)}
                required
                value={rules}
                choices={[
                  { value: "", label: t(words.choose) },
                  ...ruleChoices.map((choice) => ({
                    ...choice,
                    group: t(choice.preset ? text.presets : text.saved),
                  })),
                ]}
                onChange={setRules}
              />
              <TimeLimitField value={timeLimit} onChange={setTimeLimit} />
            </>
          )}
        </div>
        <Errors errors={submission.errors} />
        <div>
          <Button type="submit" primary busy={submission.busy}>
            {t(text.createWeek)}
          </Button>
        </div>
      </Form>
    </Card>
  );
}
