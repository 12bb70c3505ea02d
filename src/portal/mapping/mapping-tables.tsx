import type { ReactElement } from "react";
import type { RowKind, TableMappingInput, TablePreviewFragment, TripColumn } from "../generated/graphql.js";
import { useLocale } from "../locale/locale.js";
import { Table } from "../ui/table.js";
import { headersOf, type PreviewColumn, withColumn, withKind } from "./changes.js";
import { COLUMN_NAMES, KIND_NAMES, text } from "./text.js";

/** A garage and a number make one code, and a date and a time one time. */
const JOINABLE: TripColumn[] = ["DUTY", "BLOCK", "ID", "START", "END"];
const JOIN = "+";

export interface MappingProps {
  preview: TablePreviewFragment;
  mapping: TableMappingInput;
  onChange(mapping: TableMappingInput): void;
}

function ColumnChoice({
  preview,
  mapping,
  onChange,
  own,
}: MappingProps & { own: PreviewColumn }): ReactElement {
  const { t } = useLocale();
  const { columns } = preview;
  const joinable = JOINABLE.filter(
    (column) => column !== own.column && headersOf(columns, column).length > 0,
  );
  return (
    <select
      className="control"
      aria-label={t(text.readHeaderAs, { header: own.header })}
      value={own.column ?? ""}
      onChange={({ target: { value } }) => {
        const next = (value.replace(JOIN, "") || null) as TripColumn | null;
        onChange(withColumn(mapping, columns, own, next, value.startsWith(JOIN)));
      }}
    >
      <option value="">
        {own.suggested ? t(text.notReadBut, { column: t(COLUMN_NAMES[own.suggested]) }) : t(text.notRead)}
      </option>
      {Object.entries(COLUMN_NAMES).map(([column, name]) => (
        <option key={column} value={column}>
          {t(name)}
        </option>
      ))}
      {joinable.length > 0 && (
        <optgroup label={t(text.joinTo)}>
          {joinable.map((column) => (
            <option key={column} value={JOIN + column}>
              {t(text.joined, { column: t(COLUMN_NAMES[column]), header: headersOf(columns, column)[0] })}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}

export function ColumnTable(props: MappingProps): ReactElement {
  const { t } = useLocale();
  return (
    <Table
      label={t(text.columns)}
      rows={props.preview.columns}
      rowKey={({ header }) => header}
      columns={[
        { heading: t(text.header), cell: ({ header }) => header },
        { heading: t(text.readAs), cell: (own) => <ColumnChoice {...props} own={own} /> },
        {
          heading: t(text.samples),
          cell: ({ samples }) => <span className="muted">{samples.join(" · ")}</span>,
        },
      ]}
    />
  );
}

export function KindTable({ preview, mapping, onChange }: MappingProps): ReactElement {
  const { t } = useLocale();
  const choice = ({ word, kind }: TablePreviewFragment["kinds"][number]): ReactElement => (
    <select
      className="control"
      aria-label={t(text.wordMeans, { word })}
      aria-invalid={kind ? undefined : true}
      value={kind ?? ""}
      onChange={({ target }) => onChange(withKind(mapping, word, target.value as RowKind))}
    >
      {!kind && <option value="">{t(text.unknown)}</option>}
      {Object.entries(KIND_NAMES).map(([value, name]) => (
        <option key={value} value={value}>
          {t(name)}
        </option>
      ))}
    </select>
  );
  return (
    <Table
      label={t(text.kinds)}
      rows={preview.kinds}
      rowKey={({ word }) => word}
      columns={[
        { heading: t(text.word), cell: ({ word }) => word },
        { heading: t(text.means), cell: choice },
        { heading: t(text.rows), numeric: true, cell: ({ rowCount }) => rowCount },
      ]}
    />
  );
}
