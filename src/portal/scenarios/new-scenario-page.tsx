import type { ApolloClient } from "@apollo/client";
import { skipToken, useApolloClient, useQuery } from "@apollo/client/react";
import { type ReactElement, useMemo, useState } from "react";
import { readAllPages, useRead } from "../api/reading.js";
import { useOnce } from "../api/use-once.js";
import {
  MarkedPlacesDocument,
  PresetsDocument,
  type PresetsQuery,
  RuleSetChoicesDocument,
  type RuleSetChoicesQuery,
  RuleSetDocument,
  TimetableChoicesDocument,
  type TimetableChoicesQuery,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { fromApi, overridesOf, type RuleValues } from "../rules/form-model.js";
import { InForce } from "../rules/in-force.js";
import { NotChecked } from "../rules/not-checked.js";
import { RuleForm } from "../rules/rule-form.js";
import { DEFAULT_TIME_LIMIT, TimeLimitField } from "../runs/time-limit-field.js";
import { href, navigate, useRoute } from "../shell/router.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, Checkbox, Form, SelectField, TextField } from "../ui/controls.js";
import { Card, Page } from "../ui/layout.js";
import { Await, Empty } from "../ui/states.js";
import { Errors, useSubmission } from "../ui/submission.js";
import { createAndSolve } from "./create-scenario.js";
import { PlaceRules, placeRulesFor } from "./place-rules.js";
import { text } from "./text.js";

interface Choices {
  timetables: TimetableChoicesQuery["timetables"]["nodes"];
  ruleSets: RuleSetChoicesQuery["ruleSets"]["nodes"];
  presets: PresetsQuery["presets"];
}

async function readChoices(client: ApolloClient): Promise<Choices> {
  const [timetables, ruleSets, { data }] = await Promise.all([
    readAllPages(client, TimetableChoicesDocument, {}, (page) => page.timetables),
    readAllPages(client, RuleSetChoicesDocument, {}, (page) => page.ruleSets),
    client.query({ query: PresetsDocument }),
  ]);
  return { timetables, ruleSets, presets: data?.presets ?? [] };
}

function NewScenarioForm({ timetables, ruleSets, presets }: Choices): ReactElement {
  const { t } = useLocale();
  const client = useApolloClient();
  const { query: given } = useRoute();
  const submission = useSubmission();
  const once = useOnce();
  const [timetableId, setTimetableId] = useState(given.get("timetable"));
  const [name, setName] = useState("");
  const [rate, setRate] = useState(given.get("rate") ?? "");
  const [currency, setCurrency] = useState(given.get("currency") ?? "");
  const [dutyCost, setDutyCost] = useState(given.get("dutyCost") ?? "");
  const [charges, setCharges] = useState(given.get("charges") ?? "");
  // A preset's name or a rule set's id.
  const [origin, setOrigin] = useState(given.get("rules") ?? "");
  const [edited, setEdited] = useState<RuleValues | null>(null);
  const [timeLimit, setTimeLimit] = useState(DEFAULT_TIME_LIMIT);
  const [withBaseline, setWithBaseline] = useState(!given.has("rules"));

  const timetable = timetables.find(({ id }) => id === timetableId) ?? timetables[0];
  const operated = timetable.operatedDutyCount > 0;
  const preset = presets.find((each) => each.name === origin);
  const saved = useQuery(RuleSetDocument, preset || !origin ? skipToken : { variables: { id: origin } });
  const start = preset ?? (origin ? saved.data?.ruleSet : null);
  const base = useMemo(() => start && fromApi<RuleValues>(start.rules), [start]);
  const places = useQuery(MarkedPlacesDocument, { variables: { id: timetable.id } });
  const marked = places.data?.timetable;
  // A saved rule set is someone's agreement, and is not added to unasked.
  const rules = base && (edited ?? (preset ? { ...base, ...placeRulesFor(marked, base) } : base));
  const overrides = base && rules ? overridesOf(base, rules) : {};
  const adjusted = Object.keys(overrides).length > 0;
  const rulesName = start && (adjusted ? t(text.adjustedRules, { name: start.name }) : start.name);
  const usualName = rulesName ? `${timetable.name}, ${rulesName}` : timetable.name;

  async function submit(): Promise<void> {
    if (!rulesName) return;
    const scenarioName = name.trim() || usualName;
    const from = preset ? { preset: origin } : { basedOnId: origin };
    const request = {
      scenario: {
        name: scenarioName,
        timetableId: timetable.id,
        hourlyRate: rate || null,
        dutyCost: dutyCost || null,
        employerChargesPercent: charges || null,
        currency: currency.toUpperCase() || null,
      },
      rules: preset || adjusted ? { name: rulesName, ...from, rules: overrides } : origin,
      timeLimitSeconds: Number(timeLimit),
      baseline: withBaseline
        ? { operated, name: t(operated ? text.operatedName : text.assignmentName, { name: scenarioName }) }
        : null,
    };
    navigate(`/scenarios/${await createAndSolve(client, request, once)}`);
  }

  return (
    <Form onSubmit={() => submission.run(submit)}>
      <Card title={t(text.workAndRate)}>
        <div className="fields">
          <SelectField
            label={t(words.timetable)}
            value={timetable.id}
            choices={timetables.map((each) => ({ value: each.id, label: each.name }))}
            onChange={setTimetableId}
          />
          <TextField
            label={t(words.name)}
            wide
            placeholder={usualName}
            error={submission.errorAt("input", "name")}
            value={name}
            onChange={setName}
          />
          <TextField
            label={t(text.hourlyRate)}
            hint={t(text.hourlyRateHint)}
            type="number"
            min={0}
            step="any"
            error={submission.errorAt("hourlyRate")}
            value={rate}
            onChange={setRate}
          />
          <TextField
            label={t(text.currency)}
            hint={t(text.currencyHint)}
            pattern="[A-Za-z]{3}"
            error={submission.errorAt("currency")}
            value={currency}
            onChange={setCurrency}
          />
          <TextField
            label={t(text.charges)}
            hint={t(text.chargesHint)}
            type="number"
            min={0}
            step="any"
            error={submission.errorAt("employerChargesPercent")}
            value={charges}
            onChange={setCharges}
          />
          <TextField
            label={t(text.dutyCost)}
            hint={t(text.dutyCostHint)}
            type="number"
            min={0}
            step="any"
            error={submission.errorAt("dutyCost")}
            value={dutyCost}
            onChange={setDutyCost}
          />
        </div>
      </Card>
      <Card title={t(words.rules)}>
        <div className="fields">
          <SelectField
            label={t(text.startFrom)}
            hint={start?.rules.description ?? undefined}
            wide
            required
            value={origin}
            choices={[
              { value: "", label: t(words.choose) },
              ...presets
                .toSorted((a, b) => Number(b.inForce) - Number(a.inForce))
                .map((each) => ({
                  value: each.name,
                  label: each.name,
                  group: t(each.inForce ? text.presets : text.otherPresets),
                })),
              ...ruleSets.map((each) => ({
                value: each.id,
                label: t(text.versioned, { name: each.name, version: each.version }),
                group: t(text.savedRules),
              })),
            ]}
            onChange={(next) => {
              setOrigin(next);
              setEdited(null);
            }}
          />
        </div>
        {origin && !start && <Await query={saved}>{() => <Empty title={t(words.notFoundDetail)} />}</Await>}
        {start && base && rules && (
          <>
            <InForce rules={start.rules} />
            <NotChecked items={start.rules.notChecked ?? []} />
            <PlaceRules marked={marked} value={rules} onChange={setEdited} />
            <RuleForm key={origin} base={base} value={rules} submission={submission} onChange={setEdited} />
          </>
        )}
      </Card>
      <Card title={t(text.run)}>
        <Checkbox
          label={t(operated ? text.operatedBaseline : text.solvedBaseline, {
            count: timetable.operatedDutyCount,
          })}
          checked={withBaseline}
          onChange={setWithBaseline}
        />
        <Errors errors={submission.errors} />
        <div className="row bottom">
          <TimeLimitField value={timeLimit} onChange={setTimeLimit} />
          <Button type="submit" primary icon="play" busy={submission.busy || places.loading}>
            {t(text.createAndSolve)}
          </Button>
        </div>
      </Card>
    </Form>
  );
}

export function NewScenarioPage(): ReactElement {
  const { t } = useLocale();
  const choices = useRead(readChoices);
  const planner = useHasRole("PLANNER");
  return (
    <Page
      title={t(text.newScenario)}
      lead={t(text.newLead)}
      back={{ href: href("/"), label: t(words.scenarios) }}
    >
      <Await query={choices}>
        {(data) => {
          if (!planner) return <Empty title={t(text.plannersOnly)} />;
          if (data.timetables.length > 0) return <NewScenarioForm {...data} />;
          return (
            <Empty title={t(text.noneDetail)}>
              <a href={href("/timetables")}>{t(text.importTimetable)}</a>
            </Empty>
          );
        }}
      </Await>
    </Page>
  );
}
