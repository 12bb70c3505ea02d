import type { ReactElement } from "react";
import type { FileInput, ImportOptionsInput } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { Checkbox, Field, TextField } from "../ui/controls.js";
import type { Submission } from "../ui/submission.js";
import { text } from "./text.js";

const SIDE_FILES = {
  places: text.placesFile,
  travelTimes: text.travelTimesFile,
  runEvents: text.runEventsFile,
};
const CODE_LISTS = { routes: text.routes, reliefPoints: text.reliefPoints, depots: text.depots };
const NUMBERS = { minLayoverMinutes: text.minLayover, travelSpeedKph: text.travelSpeed };
const FLAGS = { splitOverlaps: text.splitOverlaps, midTripRelief: text.midTripRelief };

export type OptionValues = Partial<
  Record<keyof typeof SIDE_FILES, File> &
    Record<keyof typeof CODE_LISTS | keyof typeof NUMBERS, string> &
    Record<keyof typeof FLAGS, boolean>
>;

const keysOf = <T extends object>(object: T): (keyof T)[] => Object.keys(object) as (keyof T)[];

/** These are small, so they travel inside the mutation. */
async function inline(file: File | undefined): Promise<FileInput | undefined> {
  if (!file) return undefined;
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name: file.name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) };
}

function codes(typed = ""): string[] | undefined {
  const list = typed.split(",").flatMap((code) => code.trim() || []);
  return list.length > 0 ? list : undefined;
}

/** Leaves out whatever was not set, so that the server's defaults hold. */
export async function toImportOptions(values: OptionValues): Promise<ImportOptionsInput> {
  return {
    places: await inline(values.places),
    travelTimes: await inline(values.travelTimes),
    runEvents: await inline(values.runEvents),
    routes: codes(values.routes),
    reliefPoints: codes(values.reliefPoints),
    depots: codes(values.depots)?.map((code) => ({ code })),
    minLayoverMinutes: values.minLayoverMinutes ? Number(values.minLayoverMinutes) : undefined,
    travelSpeedKph: values.travelSpeedKph ? Number(values.travelSpeedKph) : undefined,
    overlaps: values.splitOverlaps ? "SPLIT" : undefined,
    midTripRelief: values.midTripRelief || undefined,
  };
}

interface ImportOptionsProps {
  values: OptionValues;
  errorAt: Submission["errorAt"];
  onChange(values: OptionValues): void;
}

export function ImportOptions({ values, errorAt, onChange }: ImportOptionsProps): ReactElement {
  const { t } = useLocale();
  const set = (name: keyof OptionValues) => (value: unknown) => onChange({ ...values, [name]: value });
  return (
    <details>
      <summary>{t(text.more)}</summary>
      <div className="stack">
        <div className="fields">
          {keysOf(SIDE_FILES).map((name) => (
            <Field key={name} label={t(SIDE_FILES[name])} error={errorAt(name)}>
              {(control) => (
                <input {...control} type="file" onChange={(event) => set(name)(event.target.files?.[0])} />
              )}
            </Field>
          ))}
        </div>
        <div className="fields">
          {keysOf(CODE_LISTS).map((name) => (
            <TextField
              key={name}
              label={t(CODE_LISTS[name])}
              hint={t(text.codesHint)}
              error={errorAt(name)}
              value={values[name] ?? ""}
              onChange={set(name)}
            />
          ))}
          {keysOf(NUMBERS).map((name) => (
            <TextField
              key={name}
              label={t(NUMBERS[name])}
              type="number"
              step="any"
              error={errorAt(name)}
              value={values[name] ?? ""}
              onChange={set(name)}
            />
          ))}
        </div>
        <div className="row loose">
          {keysOf(FLAGS).map((name) => (
            <Checkbox
              key={name}
              label={t(FLAGS[name])}
              checked={values[name] ?? false}
              onChange={set(name)}
            />
          ))}
        </div>
      </div>
    </details>
  );
}
