import { useApolloClient } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { useOnce } from "../api/use-once.js";
import {
  CopyWeekDocument,
  CreateRosterScenarioDocument,
  StartRosterRunDocument,
  type WeekQuery,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import { TimeLimitField } from "../runs/time-limit-field.js";
import { navigate } from "../shell/router.js";
import { Button, Checkbox, Form, SelectField, TextField } from "../ui/controls.js";
import { Errors, useSubmission } from "../ui/submission.js";
import { type RuleChoice, ruleSetIdOf, send } from "./actions.js";
import { text } from "./text.js";

export type WeekToRoster = NonNullable<WeekQuery["week"]>;

/** Each rule set may take four runs, one after another. */
const TIME_LIMIT = "10";
const RATE_DECIMALS = 4;
const MAX_NAME_LENGTH = 200;

type Amount = "hourlyRate" | "driverCost" | "employerChargesPercent" | "sparePercent" | "lineCount";

export function NewRostersForm({
  week,
  choices,
}: {
  week: WeekToRoster;
  choices: RuleChoice[];
}): ReactElement {
  const { t } = useLocale();
  const client = useApolloClient();
  const submission = useSubmission();
  const scenarios = week.days.flatMap(({ scenario }) => scenario ?? []);
  const [ticked, setTicked] = useState<RuleChoice[]>([]);
  const [amounts, setAmounts] = useState<Partial<Record<Amount, string>>>({
    hourlyRate: scenarios[0]?.hourlyRate ?? undefined,
  });
  const [currency, setCurrency] = useState(scenarios[0]?.currency ?? "");
  const [depot, setDepot] = useState("");
  const [rotating, setRotating] = useState(false);
  const [solveDuties, setSolveDuties] = useState(true);
  const [keepPay, setKeepPay] = useState(true);
  const [createOnly, setCreateOnly] = useState(false);
  const [timeLimit, setTimeLimit] = useState(TIME_LIMIT);
  const once = useOnce();

  const weeks = ticked.map(({ weeklyMinutes }) => weeklyMinutes);
  const weeksDiffer = weeks.every(Boolean) && new Set(weeks).size > 1;

  function rateUnder({ weeklyMinutes }: RuleChoice): string | null {
    const { hourlyRate } = amounts;
    if (!hourlyRate || !keepPay || !weeksDiffer) return hourlyRate || null;
    return ((Number(hourlyRate) * Number(weeks[0])) / Number(weeklyMinutes)).toFixed(RATE_DECIMALS);
  }

  async function create(choice: RuleChoice): Promise<string> {
    const name = `${week.name}: ${choice.label}`.slice(0, MAX_NAME_LENGTH);
    const run = { timeLimitSeconds: Number(timeLimit) };
    const ruleSetId = await once([choice.value], () => ruleSetIdOf(client, choice));
    const again = solveDuties && !createOnly && scenarios.some(({ ruleSet }) => ruleSet.id !== ruleSetId);
    const copy = again
      ? await once([ruleSetId, run], () =>
          send(client, CopyWeekDocument, { input: { id: week.id, name, ruleSetId, run } }),
        )
      : null;
    const input = {
      ...{ name, ruleSetId, rotating, weekId: copy?.week?.id ?? week.id },
      depot: depot || null,
      currency: currency || null,
      hourlyRate: rateUnder(choice),
      driverCost: amounts.driverCost || null,
      employerChargesPercent: amounts.employerChargesPercent || null,
      sparePercent: Number(amounts.sparePercent ?? 0),
      lineCount: amounts.lineCount ? Number(amounts.lineCount) : null,
    };
    const made = await once([input], () => send(client, CreateRosterScenarioDocument, { input }));
    const rosterScenarioId = made.rosterScenario?.id as string;
    if (!createOnly) {
      await once([rosterScenarioId], () =>
        send(client, StartRosterRunDocument, { input: { rosterScenarioId, ...run } }),
      );
    }
    return rosterScenarioId;
  }

  async function submit(): Promise<void> {
    if (ticked.length === 0) throw new Error(t(text.chooseRules));
    const ids: string[] = [];
    for (const choice of ticked) ids.push(await create(choice));
    if (ids.length === 1) navigate(`/rosters/${ids[0]}/solve`);
    else navigate("/rosters/compare", { of: ids.join() });
  }

  const amount = (key: Amount, label: Phrase, hint?: Phrase): ReactElement => (
    <TextField
      label={t(label)}
      hint={hint && t(hint)}
      type="number"
      min={key === "lineCount" ? 1 : 0}
      step={key === "lineCount" ? 1 : "any"}
      error={submission.errorAt(key)}
      value={amounts[key] ?? ""}
      onChange={(value) => setAmounts({ ...amounts, [key]: value })}
    />
  );
  const ticks = (label: Phrase, shown: RuleChoice[]): ReactElement | false =>
    shown.length > 0 && (
      <fieldset className="rule-ticks">
        <legend>{t(label)}</legend>
        <div className="row loose">
          {shown.map((choice) => (
            <Checkbox
              key={choice.value}
              label={choice.label}
              checked={ticked.some(({ value }) => value === choice.value)}
              onChange={(on) =>
                setTicked(on ? [...ticked, choice] : ticked.filter(({ value }) => value !== choice.value))
              }
            />
          ))}
        </div>
      </fieldset>
    );

  return (
    <Form onSubmit={() => submission.run(submit)}>
      {ticks(
        text.presets,
        choices.filter(({ preset }) => preset),
      )}
      {ticks(
        text.saved,
        choices.filter(({ preset }) => !preset),
      )}
      <div className="fields">
        {amount("hourlyRate", text.hourlyRate)}
        <TextField
          label={t(text.currency)}
          maxLength={3}
          error={submission.errorAt("currency")}
          value={currency}
          onChange={setCurrency}
        />
        {amount("driverCost", text.driverCost, text.driverCostHint)}
        {amount("employerChargesPercent", text.charges)}
        {amount("sparePercent", text.spare)}
        {amount("lineCount", text.lineCount, text.fewest)}
        {week.depots.length > 1 && (
          <SelectField
            label={t(text.depot)}
            value={depot}
            choices={[
              { value: "", label: t(text.allDepots) },
              ...week.depots.map((value) => ({ value, label: value })),
            ]}
            onChange={setDepot}
          />
        )}
        {!createOnly && <TimeLimitField value={timeLimit} onChange={setTimeLimit} />}
      </div>
      <div className="stack tight">
        {weeksDiffer && <Checkbox label={t(text.keepPay)} checked={keepPay} onChange={setKeepPay} />}
        <Checkbox label={t(text.rotatingDetail)} checked={rotating} onChange={setRotating} />
        {scenarios.length > 0 && !createOnly && (
          <Checkbox label={t(text.solveDuties)} checked={solveDuties} onChange={setSolveDuties} />
        )}
        <Checkbox label={t(text.createOnly)} checked={createOnly} onChange={setCreateOnly} />
      </div>
      <Errors errors={submission.errors} />
      <div>
        <Button type="submit" primary icon={createOnly ? "plus" : "play"} busy={submission.busy}>
          {t(createOnly ? text.create : text.solve)}
        </Button>
      </div>
    </Form>
  );
}
