import { useMutation } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import { WEEKDAYS } from "../../weekdays.js";
import { CreateSavingsPlanDocument, type ScenarioChoiceFragment } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { asChoices } from "../scenarios/choices.js";
import { useHasRole } from "../shell/viewer.js";
import { Button, Checkbox, Form, SelectField, TextField } from "../ui/controls.js";
import { Card } from "../ui/layout.js";
import { accepted, Errors, useSubmission } from "../ui/submission.js";
import type { Counting, DayType } from "./day-types.js";
import { HolidayRegionField } from "./holiday-region-field.js";
import { text } from "./text.js";

/** 1 January 2024 was a Monday. */
const dateOfWeekday = (index: number): string => `2024-01-0${index + 1}`;

type Row = Omit<DayType, "dates"> & { key: number; dates: string };

interface DayTypesFormProps {
  initial: Counting;
  scenarios: ScenarioChoiceFragment[];
  /** `planId` is set if they were saved. */
  onDone(counting: Counting, planId?: string): void;
  onCancel(): void;
}

export function DayTypesForm({ initial, scenarios, onDone, onCancel }: DayTypesFormProps): ReactElement {
  const { t, format } = useLocale();
  const planner = useHasRole("PLANNER");
  const submission = useSubmission();
  const [createPlan] = useMutation(CreateSavingsPlanDocument);
  const [planName, setPlanName] = useState("");
  const [settings, setSettings] = useState(initial);
  const [rows, setRows] = useState<Row[]>(() =>
    initial.dayTypes.map((dayType, key) => ({ ...dayType, key, dates: dayType.dates.join(", ") })),
  );
  const choices = [{ value: "", label: t(words.choose) }, ...asChoices(scenarios)];

  function add(): void {
    const free = WEEKDAYS.filter((weekday) => !rows.some(({ weekdays }) => weekdays.includes(weekday)));
    const key = Math.max(-1, ...rows.map((row) => row.key)) + 1;
    setRows([
      ...rows,
      {
        key,
        name: "",
        weekdays: free.slice(0, 1),
        dates: "",
        holidays: false,
        baselineId: "",
        candidateId: "",
      },
    ]);
  }

  async function submit(): Promise<void> {
    const dayTypes = rows.map(({ key: _, dates, ...rest }) => ({
      ...rest,
      holidays: rest.holidays && settings.holidayRegion !== null,
      dates: dates.split(/[\s,]+/).filter(Boolean),
    }));
    const counting = { ...settings, dayTypes };
    if (!planName.trim()) return onDone(counting);
    const { data } = await createPlan({ variables: { input: { name: planName, ...counting } } });
    onDone(counting, accepted(data?.createSavingsPlan).plan?.id);
  }

  return (
    <Card title={t(text.dayTypes)} lead={t(text.dayTypesLead)}>
      <Form onSubmit={() => submission.run(submit)}>
        {rows.map((row, index) => {
          const set = (changes: Partial<Row>): void => setRows(rows.with(index, { ...row, ...changes }));
          return (
            <fieldset key={row.key} className="inset stack" aria-label={`${t(text.dayType)} ${index + 1}`}>
              <div className="fields halves">
                <TextField
                  label={t(words.name)}
                  required
                  value={row.name}
                  onChange={(name) => set({ name })}
                />
                <TextField
                  label={t(text.holidays)}
                  hint={t(text.holidaysHint)}
                  pattern="[ ,]*(\d{4}-\d\d-\d\d([ ,]+|$))*"
                  value={row.dates}
                  onChange={(dates) => set({ dates })}
                />
                <SelectField
                  label={t(words.baseline)}
                  required
                  value={row.baselineId}
                  choices={choices}
                  onChange={(baselineId) => set({ baselineId })}
                />
                <SelectField
                  label={t(words.candidate)}
                  required
                  value={row.candidateId}
                  choices={choices}
                  onChange={(candidateId) => set({ candidateId })}
                />
              </div>
              <div className="row apart">
                <fieldset className="row loose" aria-label={t(text.weekdays)}>
                  {WEEKDAYS.map((weekday, position) => (
                    <Checkbox
                      key={weekday}
                      label={format.date(dateOfWeekday(position), { weekday: "short" })}
                      checked={row.weekdays.includes(weekday)}
                      onChange={(on) =>
                        set({
                          weekdays: WEEKDAYS.filter((each) =>
                            each === weekday ? on : row.weekdays.includes(each),
                          ),
                        })
                      }
                    />
                  ))}
                  {settings.holidayRegion && (
                    <Checkbox
                      label={t(text.takesHolidays)}
                      checked={row.holidays}
                      onChange={(on) =>
                        setRows(rows.map((each) => ({ ...each, holidays: on && each === row })))
                      }
                    />
                  )}
                </fieldset>
                {rows.length > 1 && (
                  <Button onClick={() => setRows(rows.toSpliced(index, 1))}>{t(words.remove)}</Button>
                )}
              </div>
            </fieldset>
          );
        })}
        <div>
          <Button icon="plus" onClick={add}>
            {t(text.addDayType)}
          </Button>
        </div>
        <div className="fields">
          <HolidayRegionField
            value={settings.holidayRegion}
            onChange={(holidayRegion) => setSettings({ ...settings, holidayRegion })}
          />
        </div>
        <div className="row loose">
          {(["useFeedCalendar", "approvedOnly"] as const).map((key) => (
            <Checkbox
              key={key}
              label={t(text[key])}
              checked={settings[key]}
              onChange={(on) => setSettings({ ...settings, [key]: on })}
            />
          ))}
        </div>
        {planner && (
          <div className="fields">
            <TextField
              label={t(text.planName)}
              hint={t(text.optional)}
              wide
              value={planName}
              onChange={setPlanName}
            />
          </div>
        )}
        <Errors errors={submission.errors} />
        <div className="row">
          <Button type="submit" primary busy={submission.busy}>
            {t(text.apply)}
          </Button>
          <Button onClick={onCancel}>{t(words.cancel)}</Button>
        </div>
      </Form>
    </Card>
  );
}
