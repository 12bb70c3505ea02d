import { useQuery } from "@apollo/client/react";
import { type ReactElement, useState } from "react";
import {
  PreviewTableDocument,
  type TableMappingInput,
  type TablePreviewFragment,
} from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import type { Phrase } from "../locale/phrase.js";
import { Button, type Choice, SelectField } from "../ui/controls.js";
import { Notice } from "../ui/layout.js";
import { describeError } from "../ui/states.js";
import { withSuggestions } from "./changes.js";
import { ColumnTable, KindTable } from "./mapping-tables.js";
import { FittingMappings, SaveMapping } from "./saved-mappings.js";
import { DATE_ORDER_NAMES, TIME_FORMAT_NAMES, text } from "./text.js";

const PROBLEMS_SHOWN = 5;
const NO_MAPPING: TableMappingInput = {};

/** `serviceDate` goes into the import's input, and the rest into its `options`. */
export interface TableChoices {
  mapping?: TableMappingInput;
  sheet?: string;
  dayTypes?: string[];
  serviceDate?: string;
}

interface ChoiceProps {
  value: TableChoices;
  onChange(value: TableChoices): void;
}

function ReadingFields({
  preview,
  value,
  onChange,
}: ChoiceProps & { preview: TablePreviewFragment }): ReactElement {
  const { t, format } = useLocale();
  const { mapping } = value;
  const automatic = { value: "" as const, label: t(text.automatic) };
  const named = <Value extends string>(names: Record<Value, Phrase>): Choice<Value | "">[] => [
    automatic,
    ...(Object.keys(names) as Value[]).map((key) => ({ value: key, label: t(names[key]) })),
  ];
  return (
    <div className="fields">
      {preview.sheets.length > 1 && (
        <SelectField
          label={t(text.sheet)}
          value={preview.sheet ?? ""}
          choices={preview.sheets.map((name) => ({ value: name, label: name }))}
          onChange={(sheet) => onChange({ mapping, sheet })}
        />
      )}
      {preview.dayTypes.length > 1 && (
        <SelectField
          label={t(text.dayType)}
          value={value.dayTypes?.[0] ?? ""}
          choices={[automatic, ...preview.dayTypes.map((name) => ({ value: name, label: name }))]}
          onChange={(name) => onChange({ ...value, dayTypes: name ? [name] : undefined })}
        />
      )}
      {(preview.dates.length > 1 || value.serviceDate) && (
        <SelectField
          label={t(text.date)}
          value={value.serviceDate ?? ""}
          choices={[automatic, ...preview.dates.map((date) => ({ value: date, label: format.date(date) }))]}
          onChange={(date) => onChange({ ...value, serviceDate: date || undefined })}
        />
      )}
      <SelectField
        label={t(text.timeFormat)}
        wide
        value={mapping?.timeFormat ?? ""}
        choices={named(TIME_FORMAT_NAMES)}
        onChange={(chosen) =>
          onChange({ ...value, mapping: { ...mapping, timeFormat: chosen || undefined } })
        }
      />
      <SelectField
        label={t(text.dateOrder)}
        value={mapping?.dateOrder ?? ""}
        choices={named(DATE_ORDER_NAMES)}
        onChange={(chosen) => onChange({ ...value, mapping: { ...mapping, dateOrder: chosen || undefined } })}
      />
    </div>
  );
}

function Problems({
  preview: { problems, columns },
}: {
  preview: TablePreviewFragment;
}): ReactElement | null {
  const { t } = useLocale();
  const has = (...wanted: string[]): boolean => columns.some(({ column }) => wanted.includes(column ?? ""));
  // The server's advice on these is in the command line's terms, and the tables below give the same.
  const messages =
    has("START") && has("END", "DURATION")
      ? problems.filter(({ code }) => code !== "MAPPING_NEEDED").map(({ message }) => message)
      : [t(text.noTimes)];
  if (messages.length === 0) return null;
  return (
    <Notice tone="warn">
      {[...new Set(messages.slice(0, PROBLEMS_SHOWN))].map((message) => (
        <p key={message}>{message}</p>
      ))}
      {messages.length > PROBLEMS_SHOWN && (
        <p>{t(text.moreProblems, { count: messages.length - PROBLEMS_SHOWN })}</p>
      )}
    </Notice>
  );
}

/** Shows how an uploaded trip table is read, and lets the planner change that. Nothing shows for a feed. */
export function TableMappingPanel({
  source,
  encoding,
  value,
  onChange,
}: ChoiceProps & {
  source: { uploadId?: string; basedOnId?: string };
  encoding?: string;
}): ReactElement | null {
  const locale = useLocale();
  const { t, apiLanguage: language } = locale;
  // Null, since what is absent would be taken from an earlier version.
  const { serviceDate, sheet = null, dayTypes = null } = value;
  const options = { mapping: value.mapping ?? null, sheet, dayTypes, encoding };
  const query = useQuery(PreviewTableDocument, {
    variables: { input: { ...source, serviceDate: serviceDate ?? null, options }, language },
  });
  const [opened, setOpened] = useState(false);
  // A file that cannot be opened at all is the import's to refuse.
  const preview = (query.data ?? query.previousData)?.previewTable;
  if (!preview) return null;

  const { tripCount, columns } = preview;
  const unread = columns.filter(({ column }) => !column).length;
  const mapping = value.mapping ?? NO_MAPPING;
  const shared = {
    preview,
    mapping,
    onChange: (next: TableMappingInput) =>
      onChange({ ...value, mapping: Object.keys(next).length > 0 ? next : undefined }),
  };
  const summary = [
    tripCount == null ? t(text.needsMapping) : t(text.tripsRead, { count: tripCount }),
    ...(unread > 0 ? [t(text.unreadCount, { count: unread })] : []),
  ];
  return (
    <details
      open={opened || tripCount == null || preview.savedMappings.length > 0}
      onToggle={({ currentTarget }) => setOpened(currentTarget.open)}
    >
      <summary>
        {t(text.title)} <span className="muted regular">· {summary.join(" · ")}</span>
      </summary>
      <div className="stack" aria-busy={query.loading}>
        {query.error ? (
          <Notice tone="bad">{describeError(query.error, locale)}</Notice>
        ) : (
          <Problems preview={preview} />
        )}
        {preview.savedMappings.length > 0 && <FittingMappings {...shared} />}
        {columns.some(({ suggested }) => suggested) && (
          <div>
            <Button onClick={() => shared.onChange(withSuggestions(mapping, columns))}>
              {t(text.useSuggestions)}
            </Button>
          </div>
        )}
        <ColumnTable {...shared} />
        {preview.kinds.length > 0 && <KindTable {...shared} />}
        <ReadingFields {...{ preview, value, onChange }} />
        {Object.values(mapping).some(Boolean) && <SaveMapping {...shared} />}
      </div>
    </details>
  );
}
