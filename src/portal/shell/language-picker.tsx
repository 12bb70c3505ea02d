import type { ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import type { Language } from "../locale/phrase.js";
import { text } from "./text.js";

export function LanguagePicker(): ReactElement {
  const { t, language, setLanguage } = useLocale();
  return (
    <select
      className="control"
      aria-label={t(text.language)}
      value={language}
      onChange={(event) => setLanguage(event.target.value as Language)}
    >
      <option value="en" lang="en">
        English
      </option>
      <option value="pt-BR" lang="pt-BR">
        Português
      </option>
    </select>
  );
}
