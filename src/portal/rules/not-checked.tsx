import type { ReactElement } from "react";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";

export function NotChecked({
  items,
  open,
}: {
  items: readonly string[];
  open?: boolean;
}): ReactElement | null {
  const { t } = useLocale();
  if (items.length === 0) return null;
  return (
    <details open={open}>
      <summary>{t(words.notChecked)}</summary>
      <ul className="bullets muted">
        {items.map((item) => (
          <li key={item}>{item}</li>
        ))}
      </ul>
    </details>
  );
}
