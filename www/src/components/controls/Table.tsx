import type { ComponentChildren, VNode } from "preact";

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ComponentChildren;
  /** Figures line up on the right. */
  figure?: boolean;
  /** A narrow screen does without it. */
  minor?: boolean;
  total?: string | number;
}

interface Props<Row> {
  caption: string;
  rows: readonly Row[];
  /** A column that does not apply may be given as `false`. */
  columns: (Column<Row> | false)[];
}

export function Table<Row>({ caption, rows, columns: given }: Props<Row>): VNode {
  const columns = given.filter((column) => column !== false);
  const kindOf = ({ figure, minor }: Column<Row>): string => `${figure ? "figure" : ""} ${minor ? "minor" : ""}`;
  return (
    <table class="table">
      <caption>{caption}</caption>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column.title} class={kindOf(column)}>
              {column.title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            {columns.map((column) => (
              <td key={column.title} class={kindOf(column)}>
                {column.cell(row)}
              </td>
            ))}
          </tr>
        ))}
        {/* A table's foot would be printed again on each page. */}
        {columns.some(({ total }) => total !== undefined) && (
          <tr class="total">
            {columns.map((column) => (
              <td key={column.title} class={kindOf(column)}>
                {column.total}
              </td>
            ))}
          </tr>
        )}
      </tbody>
    </table>
  );
}
