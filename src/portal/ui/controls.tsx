import {
  type ButtonHTMLAttributes,
  type InputHTMLAttributes,
  type ReactElement,
  type ReactNode,
  useId,
} from "react";
import { Icon, type IconName } from "./icon.js";

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  primary?: boolean;
  icon?: IconName;
  /** Ignores presses but, unlike `disabled`, keeps the keyboard's focus. */
  busy?: boolean;
}

export function Button({ primary, icon, busy, onClick, children, ...rest }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={primary ? "button primary" : "button"}
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy ? <span className="spinner" /> : icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function LinkButton(props: {
  href: string;
  primary?: boolean;
  icon?: IconName;
  children: ReactNode;
}): ReactElement {
  return (
    <a className={props.primary ? "button primary" : "button"} href={props.href}>
      {props.icon && <Icon name={props.icon} />}
      {props.children}
    </a>
  );
}

interface FieldProps {
  label: string;
  hint?: string;
  error?: string;
  wide?: boolean;
}

interface ControlProps {
  id: string;
  "aria-invalid"?: true;
  "aria-describedby"?: string;
}

export function Field(props: FieldProps & { children(control: ControlProps): ReactNode }): ReactElement {
  const id = useId();
  const note = props.error ?? props.hint;
  return (
    <div className={props.wide ? "field wide" : "field"}>
      <label htmlFor={id}>{props.label}</label>
      {props.children({
        id,
        "aria-invalid": props.error ? true : undefined,
        "aria-describedby": note && `${id}-note`,
      })}
      {note && (
        <p id={`${id}-note`} className={props.error ? "field-error" : "field-hint"}>
          {note}
        </p>
      )}
    </div>
  );
}

type TextProps = FieldProps &
  Omit<InputHTMLAttributes<HTMLInputElement>, "onChange"> & { value: string; onChange(value: string): void };

export function TextField({ label, hint, error, wide, onChange, ...input }: TextProps): ReactElement {
  return (
    <Field {...{ label, hint, error, wide }}>
      {(control) => <input {...control} {...input} onChange={(event) => onChange(event.target.value)} />}
    </Field>
  );
}

export interface Choice<T extends string = string> {
  value: T;
  label: string;
  group?: string;
}

interface ChoiceProps<T extends string> {
  label: string;
  value: T;
  choices: Choice<T>[];
  onChange(value: T): void;
}

export function SelectField<T extends string>(
  props: FieldProps & ChoiceProps<T> & { required?: boolean },
): ReactElement {
  const { value, choices, onChange, required, ...field } = props;
  const options = (group?: string): ReactElement[] =>
    choices
      .filter((choice) => choice.group === group)
      .map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ));
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          required={required}
          value={value}
          onChange={(event) => onChange(event.target.value as T)}
        >
          {options()}
          {[...new Set(choices.flatMap((choice) => choice.group ?? []))].map((group) => (
            <optgroup key={group} label={group}>
              {options(group)}
            </optgroup>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Checkbox(props: {
  label: ReactNode;
  checked: boolean;
  onChange(checked: boolean): void;
}): ReactElement {
  return (
    <label className="checkbox">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.target.checked)}
      />
      <span>{props.label}</span>
    </label>
  );
}

/** A few choices side by side. They are radio buttons, so the arrow keys move between them. */
export function Segmented<T extends string>({
  label,
  value,
  choices,
  onChange,
}: ChoiceProps<T>): ReactElement {
  const name = useId();
  return (
    <fieldset className="segmented" aria-label={label}>
      {choices.map((choice) => (
        <label key={choice.value}>
          <input
            type="radio"
            name={name}
            checked={choice.value === value}
            onChange={() => onChange(choice.value)}
          />
          <span>{choice.label}</span>
        </label>
      ))}
    </fieldset>
  );
}

export function Form({ onSubmit, children }: { onSubmit(): void; children: ReactNode }): ReactElement {
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}
