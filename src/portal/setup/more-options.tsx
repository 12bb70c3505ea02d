import type { ReactElement } from "react";
import type { FileInput } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { Button, Checkbox, Field, SelectField, TextField } from "../ui/controls.js";
import type { Submission } from "../ui/submission.js";
import { NumberField } from "./number-field.js";
import { OPTION_LABELS, type OptionName, type OptionProps } from "./options.js";
import type { Setup, SideFile } from "./read-setup.js";
import { text } from "./text.js";

const SIDE_FILES: SideFile[] = ["runEvents", "places", "travelTimes"];
const NUMBERS = [
  "parkAfterMinutes",
  "minLayoverMinutes",
  "maxDeadheadMinutes",
  "overlapToleranceMinutes",
  "travelSpeedKph",
  "groupingMetres",
] as const;

/** These are small, so they travel inside the request. */
async function inline(file: File): Promise<FileInput> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name: file.name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) };
}

interface MoreOptionsProps extends OptionProps {
  setup: Setup;
  errorAt: Submission["errorAt"];
}

function SideFileField({
  name,
  setup,
  options,
  onChange,
  errorAt,
}: MoreOptionsProps & { name: SideFile }): ReactElement {
  const { t } = useLocale();
  const fileName = options[name] === undefined ? setup.keptFiles[name] : options[name]?.name;
  return (
    <Field label={t(OPTION_LABELS[name])} error={errorAt(name)}>
      {(control) =>
        fileName ? (
          <Button
            {...control}
            icon="cross"
            title={t(words.remove)}
            onClick={() => onChange({ [name]: null })}
          >
            {fileName}
          </Button>
        ) : (
          <input
            {...control}
            type="file"
            onChange={async (event) => {
              const file = event.target.files?.[0];
              if (file) onChange({ [name]: await inline(file) });
            }}
          />
        )
      }
    </Field>
  );
}

export function MoreOptions(props: MoreOptionsProps): ReactElement {
  const { setup, options, onChange, errorAt } = props;
  const { t } = useLocale();
  // The server's defaults, which a box must show while its option is absent.
  const isFeed = setup.feed !== null;
  const part = (name: OptionName, control: ReactElement): ReactElement => (
    <div key={name} data-option={name}>
      {control}
    </div>
  );
  const flag = (name: "midTripRelief" | "joinBlocks" | "onlyCrewed", absent: boolean): ReactElement =>
    part(
      name,
      <Checkbox
        label={t(OPTION_LABELS[name])}
        checked={options[name] ?? absent}
        onChange={(on) => onChange({ [name]: on })}
      />,
    );
  return (
    <details className="card">
      <summary>{t(text.more)}</summary>
      <div className="stack">
        <div className="fields wide-fields">
          {SIDE_FILES.map((name) => part(name, <SideFileField {...props} name={name} />))}
        </div>
        <div className="fields">
          {NUMBERS.filter((name) => isFeed || name !== "groupingMetres").map((name) =>
            part(
              name,
              <NumberField
                label={t(OPTION_LABELS[name])}
                min={0}
                placeholder={t(text.usual)}
                error={errorAt(name)}
                value={options[name]}
                onChange={(value) => onChange({ [name]: value })}
              />,
            ),
          )}
          {part(
            "attendLayovers",
            <SelectField
              label={t(OPTION_LABELS.attendLayovers)}
              value={String(options.attendLayovers ?? (isFeed || ""))}
              choices={[
                ...(isFeed ? [] : [{ value: "", label: t(text.asPlacesSay) }]),
                { value: "true", label: t(text.yes) },
                { value: "false", label: t(text.no) },
              ]}
              onChange={(value) => onChange({ attendLayovers: value === "" ? null : value === "true" })}
            />,
          )}
          {part(
            "encoding",
            <TextField
              label={t(OPTION_LABELS.encoding)}
              placeholder="UTF-8"
              error={errorAt("encoding")}
              value={options.encoding ?? ""}
              onChange={(encoding) => onChange({ encoding: encoding || null })}
            />,
          )}
        </div>
        <div className="row loose">
          {isFeed && flag("midTripRelief", true)}
          {part(
            "overlaps",
            <Checkbox
              label={t(OPTION_LABELS.overlaps)}
              checked={options.overlaps ? options.overlaps === "SPLIT" : isFeed}
              onChange={(on) => onChange({ overlaps: on ? "SPLIT" : "REFUSE" })}
            />,
          )}
          {flag("joinBlocks", isFeed)}
          {flag("onlyCrewed", false)}
        </div>
      </div>
    </details>
  );
}
