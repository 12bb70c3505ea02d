import { type ReactElement, useState } from "react";
import type { DepotInput } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Button, TextField } from "../ui/controls.js";
import { isNewDepot, isTaken, parsePosition, type Spot, withDepotRenamed } from "./marks.js";
import { NumberField } from "./number-field.js";
import type { OptionProps } from "./options.js";
import { text } from "./text.js";

interface DepotProps extends OptionProps {
  spots: Spot[];
}

function DepotFields({ depot, spots, options, onChange }: DepotProps & { depot: DepotInput }): ReactElement {
  const { t } = useLocale();
  const [typed, setTyped] = useState<string | null>(null);
  const isFree = (code: string): boolean => code === depot.code || (code !== "" && !isTaken(code, spots));
  const move = (to: Partial<DepotInput>): void =>
    onChange({ depots: options.depots?.map((each) => (each === depot ? { ...depot, ...to } : each)) });
  return (
    <fieldset
      className="depot"
      aria-label={depot.code}
      onPaste={(event) => {
        const position = parsePosition(event.clipboardData.getData("text"));
        if (!position) return;
        event.preventDefault();
        // A field shows what was typed in it for as long as it has the focus.
        const field = event.target as HTMLElement;
        field.blur();
        field.focus();
        move(position);
      }}
    >
      <TextField
        label={t(text.depotName)}
        required
        error={typed?.trim() && !isFree(typed.trim()) ? t(text.nameTaken) : undefined}
        value={typed ?? depot.code}
        onChange={(name) => {
          setTyped(name);
          if (isFree(name.trim())) onChange(withDepotRenamed(options, depot.code, name.trim()));
        }}
        onBlur={() => setTyped(null)}
      />
      <NumberField
        label={t(text.latitude)}
        required
        min={-90}
        max={90}
        value={depot.lat}
        onChange={(lat) => lat !== null && move({ lat })}
      />
      <NumberField
        label={t(text.longitude)}
        required
        min={-180}
        max={180}
        value={depot.lon}
        onChange={(lon) => lon !== null && move({ lon })}
      />
      <Button
        icon="cross"
        aria-label={t(words.remove)}
        title={t(words.remove)}
        onClick={() => onChange(withDepotRenamed(options, depot.code, null))}
      />
    </fieldset>
  );
}

/** The depots that are at no stop. */
export function DepotList(props: DepotProps): ReactElement {
  const depots = (props.options.depots ?? []).filter(isNewDepot);
  return (
    <>
      {depots.map((depot, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: its code changes as it is typed, and the field must keep the focus
        <DepotFields key={index} {...props} depot={depot} />
      ))}
    </>
  );
}
