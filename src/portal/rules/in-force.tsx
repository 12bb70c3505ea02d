import type { ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import { Notice } from "../ui/layout.js";
import { text } from "./text.js";

/** Warns of rules that do not hold today, in UTC as the API's `inForce` has it. */
export function InForce({
  rules,
}: {
  rules: { validFrom?: string | null; validUntil?: string | null };
}): ReactElement | null {
  const { t, format } = useLocale();
  const { validFrom, validUntil } = rules;
  const today = new Date().toISOString().slice(0, 10);
  if (validUntil && validUntil < today)
    return <Notice tone="warn">{t(text.ended, { date: format.date(validUntil) })}</Notice>;
  if (validFrom && validFrom > today)
    return <Notice tone="warn">{t(text.notYet, { date: format.date(validFrom) })}</Notice>;
  return null;
}
