import { type ComponentProps, type ReactElement, useState } from "react";
import { TextField } from "../ui/controls.js";

type NumberFieldProps = Omit<ComponentProps<typeof TextField>, "value" | "onChange"> & {
  value: number | null | undefined;
  onChange(value: number | null): void;
};

/** Shows what is being typed, such as "-" or "1.0", for as long as it has the focus. */
export function useTypedNumber(
  value: number | null | undefined,
  onChange: (value: number | null) => void,
): { value: string; onChange(text: string): void; onBlur(): void } {
  const [typed, setTyped] = useState<string | null>(null);
  return {
    value: typed ?? String(value ?? ""),
    onChange(text) {
      setTyped(text);
      onChange(text === "" ? null : Number(text));
    },
    onBlur: () => setTyped(null),
  };
}

export function NumberField({ value, onChange, ...field }: NumberFieldProps): ReactElement {
  return <TextField type="number" step="any" {...field} {...useTypedNumber(value, onChange)} />;
}
