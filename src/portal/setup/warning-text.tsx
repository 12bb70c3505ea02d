import type { ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import { OPTION_LABELS, type OptionName, splitAtOptions } from "./options.js";

interface WarningTextProps {
  message: string;
  /** Without it, options are only named. */
  onOption?(name: OptionName): void;
}

/** An import's sentence, in which each option has the form's own label and leads there. */
export function WarningText({ message, onOption }: WarningTextProps): ReactElement {
  const { t } = useLocale();
  const parts = splitAtOptions(message).map((part, index) => {
    if (typeof part === "string") return part;
    const label = t(OPTION_LABELS[part.option]);
    if (!onOption) return `“${label}”`;
    return (
      // biome-ignore lint/suspicious/noArrayIndexKey: the parts of a sentence never reorder
      <button key={index} type="button" className="link" onClick={() => onOption(part.option)}>
        {label}
      </button>
    );
  });
  return <>{parts}</>;
}
