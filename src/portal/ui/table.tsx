import type { ReactElement, ReactNode } from "react";

export interface Column<Row> {
  heading: string;
  cell(row: Row): ReactNode;
  numeric?: boolean;
  /** Shown under the column, as its total. */
  footer?: ReactNode;
}

interface TableProps<Row> {
  label: string;
  rows: readonly Row[];
  rowKey(row: Row, index: number): string | number;
  /** The first one names each row. */
  columns: (Column<Row> | false)[];
  /** Keeps a long table to one screen. */
  scroll?: boolean;
}

export function Table<Row>({ label, rows, rowKey, columns, scroll }: TableProps<Row>): ReactElement {
  // Two columns may share a heading: scenarios can have the same name.
  const shown = columns.flatMap((column, key) => (column ? { ...column, key } : []));
  const cells = (content: (column: Column<Row>) => ReactNode): ReactElement[] =>
    shown.map((column, index) =>
      index === 0 ? (
        <th key={column.key} scope="row">
          {content(column)}
        </th>
      ) : (
        <td key={column.key} className={column.numeric ? "numeric" : undefined}>
          {content(column)}
        </td>
      ),
    );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable by keyboard
    <div className={scroll ? "table-box scroll" : "table-box"} tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {shown.map((column) => (
              <th key={column.key} scope="col" className={column.numeric ? "numeric" : undefined}>
                {column.heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={rowKey(row, index)}>{cells((column) => column.cell(row))}</tr>
          ))}
        </tbody>
        {shown.some((column) => column.footer) && (
          <tfoot>
            <tr>{cells((column) => column.footer)}</tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}
