import type { ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { TextField } from "../ui/controls.js";

export const DEFAULT_TIME_LIMIT = "30";

export function TimeLimitField(props: { value: string; onChange(value: string): void }): ReactElement {
  return (
    <TextField
      label={useLocale().t(words.timeLimit)}
      type="number"
      min={1}
      max={86_400}
      required
      {...props}
    />
  );
}
