import { type InputHTMLAttributes, type ReactElement, useState } from "react";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Button, Checkbox, SelectField, TextField } from "../ui/controls.js";
import type { Submission } from "../ui/submission.js";
import {
  blank,
  type ListSpec,
  type PartSpec,
  type RuleValues,
  readValue,
  type ScalarSpec,
  type Spec,
  showValue,
  type Unit,
} from "./form-model.js";
import { text } from "./text.js";

const INPUTS: Record<Unit, InputHTMLAttributes<HTMLInputElement> & { suffix?: string }> = {
  minutes: { type: "number", step: "any", suffix: " (min)" },
  count: { type: "number", step: 1 },
  factor: { type: "number", step: "any" },
  percent: { type: "number", step: "any", suffix: " (%)" },
  clock: { pattern: "-?\\d{1,2}:[0-5]\\d", suffix: " (hh:mm)" },
  minutesList: { pattern: " *\\d+(\\.\\d+)?( *\\+ *\\d+(\\.\\d+)?)* *", suffix: " (min)" },
  text: {},
  textList: { suffix: " (a, b, …)" },
};

interface Props<S, V> {
  spec: S;
  value: V | undefined;
  path: (string | number)[];
  errorAt: Submission["errorAt"];
  onChange(value: V | undefined): void;
}

function Scalar({ spec, value, path, errorAt, onChange }: Props<ScalarSpec, unknown>): ReactElement {
  const { t, format } = useLocale();
  // Half-typed text ("22:", "1.") has no value yet, so the input keeps its own.
  const [typed, setTyped] = useState(() => showValue(spec.kind, value));
  const { suffix = "", ...input } = INPUTS[spec.kind];
  return (
    <TextField
      {...input}
      label={t(spec.label) + suffix}
      hint={spec.kind === "minutes" && Number(value) >= 60 ? format.duration(Number(value)) : undefined}
      error={errorAt(...path)}
      wide={spec.name === "source"}
      required={spec.required}
      value={typed}
      onChange={(next) => {
        setTyped(next);
        onChange(readValue(spec.kind, next));
      }}
    />
  );
}

/** A row of a list with more fields than this, such as a duty type, shows those in use and offers the rest. */
const MOST_SHOWN = 8;

function Fields({ spec, value = {}, path, errorAt, onChange }: Props<Spec[], RuleValues>): ReactElement {
  const { t } = useLocale();
  // A field stays once shown, so that emptying it does not take it from under the cursor.
  const [shown, setShown] = useState(() => Object.keys(value).filter((name) => value[name] !== undefined));
  const isSparse = spec.length > MOST_SHOWN && path.some((step) => typeof step === "number");
  const offered = spec.filter((field) => isSparse && !field.required && !shown.includes(field.name));
  function show(name: string): void {
    const field = spec.find((each) => each.name === name);
    setShown([...shown, name]);
    if (field?.kind === "part") onChange({ ...value, [name]: blank(field.fields) });
  }
  function draw(field: Spec): ReactElement {
    const { name } = field;
    const set = (next: unknown): void => onChange({ ...value, [name]: next });
    const shared = { path: [...path, name], errorAt, onChange: set };
    switch (field.kind) {
      case "flag":
        return (
          <Checkbox
            key={name}
            label={t(field.label)}
            checked={value[name] === true}
            onChange={(on) => set(on || undefined)}
          />
        );
      case "choice": {
        const choices = Object.entries(field.choices).map(([choice, label]) => ({
          value: choice,
          label: t(label),
        }));
        return (
          <SelectField
            key={name}
            label={t(field.label)}
            value={String(value[name] ?? choices[0].value)}
            choices={choices}
            onChange={set}
          />
        );
      }
      case "part":
        return (
          <Part
            key={name}
            spec={field}
            value={value[name] as RuleValues}
            {...shared}
            className="full stack tight inner-part"
          />
        );
      case "list":
        return (
          <List
            key={name}
            spec={field}
            value={value[name] as RuleValues[]}
            {...shared}
            className="full stack tight"
          />
        );
      default:
        return <Scalar key={name} spec={field} value={value[name]} {...shared} />;
    }
  }
  const error = errorAt(...path);
  return (
    <div className="fields">
      {spec.filter((field) => !offered.includes(field)).map(draw)}
      {offered.length > 0 && (
        <SelectField
          label={t(text.addField)}
          value=""
          choices={[
            { value: "", label: t(words.choose) },
            ...offered.map(({ name, label }) => ({ value: name, label: t(label) })),
          ]}
          onChange={show}
        />
      )}
      {error && <p className="field-error full">{error}</p>}
    </div>
  );
}

export function Part({
  spec,
  className,
  ...props
}: Props<PartSpec, RuleValues> & { className: string }): ReactElement {
  const { t } = useLocale();
  // Switching a part off and on again gives back what it held.
  const [kept, keep] = useState<RuleValues>();
  return (
    <fieldset className={className} aria-label={t(spec.label)}>
      <Checkbox
        label={t(spec.label)}
        checked={props.value !== undefined}
        onChange={(on) => {
          keep(props.value);
          props.onChange(on ? (kept ?? blank(spec.fields)) : undefined);
        }}
      />
      {props.value && <Fields spec={spec.fields} {...props} />}
    </fieldset>
  );
}

export function List({
  spec,
  value = [],
  path,
  errorAt,
  onChange,
  className,
}: Props<ListSpec, RuleValues[]> & { className: string }): ReactElement {
  const { t } = useLocale();
  // Rows have no identity, and their inputs keep their own text: after a removal they all start afresh.
  const [removals, setRemovals] = useState(0);
  const set = (rows: RuleValues[]): void => onChange(rows.length > 0 || spec.required ? rows : undefined);
  const error = errorAt(...path);
  return (
    <fieldset className={className} aria-label={t(spec.label)}>
      <strong>{t(spec.label)}</strong>
      <div className="stack tight">
        {value.map((row, index) => (
          <fieldset
            // biome-ignore lint/suspicious/noArrayIndexKey: see `removals`
            key={`${removals} ${index}`}
            className="inset list-row"
            aria-label={`${t(spec.label)} ${index + 1}`}
          >
            <Fields
              spec={spec.fields}
              value={row}
              path={[...path, index]}
              errorAt={errorAt}
              onChange={(next = {}) => set(value.with(index, next))}
            />
            <Button
              onClick={() => {
                setRemovals(removals + 1);
                set(value.toSpliced(index, 1));
              }}
            >
              {t(words.remove)}
            </Button>
          </fieldset>
        ))}
        {error && <p className="field-error">{error}</p>}
        <div>
          <Button icon="plus" onClick={() => set([...value, blank(spec.fields)])}>
            {t(words.add)}
          </Button>
        </div>
      </div>
    </fieldset>
  );
}
