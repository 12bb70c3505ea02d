import { type Dispatch, type ReactElement, type SetStateAction, useCallback } from "react";
import type { ChartDutyFragment } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import type { Choice } from "../ui/controls.js";
import { SearchBox } from "../ui/search-box.js";
import { text } from "./text.js";
import { SORTS, VERDICTS, type View, valuesOf } from "./view.js";

interface ViewControlsProps {
  duties: ChartDutyFragment[];
  view: View;
  sortable: boolean;
  onChange: Dispatch<SetStateAction<View>>;
}

export function ViewControls({ duties, view, sortable, onChange }: ViewControlsProps): ReactElement {
  const { t } = useLocale();
  const onSearch = useCallback((search: string) => onChange((last) => ({ ...last, search })), [onChange]);
  const select = (key: keyof View, label: Phrase, choices: Choice[]): ReactElement => (
    <select
      className="control"
      aria-label={t(label)}
      value={view[key]}
      onChange={(event) => onChange({ ...view, [key]: event.target.value })}
    >
      {choices.map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ))}
    </select>
  );
  const filter = (key: "depot" | "type", all: Phrase): ReactElement | false => {
    // An edit may take away the last duty of the chosen kind, and the choice must still show.
    const values = [...new Set([...valuesOf(duties, key), view[key]])].filter(Boolean);
    const choices = [{ value: "", label: t(all) }, ...values.map((value) => ({ value, label: value }))];
    return values.length > 0 && select(key, text[key], choices);
  };
  return (
    <>
      <SearchBox label={t(text.find)} onSearch={onSearch} />
      {select("verdict", text.show, [
        { value: "", label: t(text.showAll) },
        ...Object.entries(VERDICTS).map(([value, [label]]) => ({ value, label: t(label) })),
      ])}
      {filter("depot", text.allDepots)}
      {filter("type", text.allTypes)}
      {sortable &&
        select(
          "sort",
          text.sort,
          Object.entries(SORTS).map(([value, [key]]) => ({
            value,
            label: t(text.sortedBy, { key: t(key).toLowerCase() }),
          })),
        )}
    </>
  );
}
