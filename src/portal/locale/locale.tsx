import {
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useMemo,
  useState,
} from "react";
import { createFormat, type Format } from "./format.js";
import { LANGUAGES, type Language, type Phrase, translate, type Values } from "./phrase.js";

const STORAGE_NAME = "jornada.language";

export interface Locale {
  language: Language;
  /** The same language, as the API names it. */
  apiLanguage: "EN" | "PT_BR";
  setLanguage(language: Language): void;
  t(phrase: Phrase, values?: Values): string;
  format: Format;
}

const LocaleContext = createContext<Locale | null>(null);

function firstLanguage(): Language {
  const chosen = LANGUAGES.find((language) => language === localStorage.getItem(STORAGE_NAME));
  return chosen ?? (navigator.language.startsWith("pt") ? "pt-BR" : "en");
}

export function LocaleProvider({ children }: { children: ReactNode }): ReactElement {
  const [language, setLanguage] = useState(firstLanguage);
  useEffect(() => {
    document.documentElement.lang = language;
  }, [language]);
  const locale = useMemo<Locale>(
    () => ({
      language,
      apiLanguage: language === "en" ? "EN" : "PT_BR",
      setLanguage(next) {
        localStorage.setItem(STORAGE_NAME, next);
        setLanguage(next);
      },
      t: (phrase, values) => translate(language, phrase, values),
      format: createFormat(language),
    }),
    [language],
  );
  return <LocaleContext.Provider value={locale}>{children}</LocaleContext.Provider>;
}

export function useLocale(): Locale {
  const locale = useContext(LocaleContext);
  if (!locale) throw new Error("useLocale needs a LocaleProvider above it.");
  return locale;
}
