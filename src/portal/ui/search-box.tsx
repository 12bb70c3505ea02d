import { type ReactElement, useEffect, useState } from "react";

const PAUSE_MILLISECONDS = 200;

/** Tells `onSearch`, which must be a stable function, once the typing pauses. */
export function SearchBox({
  label,
  onSearch,
}: {
  label: string;
  onSearch(text: string): void;
}): ReactElement {
  const [typed, setTyped] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => onSearch(typed.trim()), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [typed, onSearch]);
  return (
    <input
      className="control"
      type="search"
      aria-label={label}
      placeholder={label}
      value={typed}
      onChange={(event) => setTyped(event.target.value)}
    />
  );
}
