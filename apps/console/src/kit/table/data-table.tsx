import { UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconSelector } from '@tabler/icons-react';
import { Fragment, type MouseEvent, type ReactNode } from 'react';
import { useNavigate } from 'react-router-dom';
import { labelOf } from '../../api/graphql';
import { useAllowed, useSession } from '../../session/session';
import { pageOf } from '../page/links';
import { type Column, cellOf, isNumeric, linkOf, valueAt } from './column';

export interface Sorting {
  /** A sort's name, with `-` before it for descending. */
  by: string;
  set: (by: string) => void;
}

export interface DataTableProps<Row> {
  label: string;
  rows: readonly Row[];
  /** A click anywhere in a row follows the first column's link. */
  columns: Column<NoInfer<Row>>[];
  /** Buttons at the end of each row. */
  rowActions?: (row: Row) => ReactNode;
  sorting?: Sorting;
  /** A last row that sums up the others. */
  total?: NoInfer<Row>;
  problem?: (index: number) => string | undefined;
}

export const sortOf = <Row,>({ sort, field }: Column<Row>): string | undefined => (sort === true ? field : sort);

interface CellProps<Row> {
  row: Row;
  column: Column<Row>;
  corner: boolean;
  children: ReactNode;
}

/** Says what the value is like, for the style sheet to lay it out. */
function Cell<Row>({ row, column, corner, children }: CellProps<Row>): ReactNode {
  const { label, field, kind, detail, wide, minor } = column;
  const value = field && valueAt(row, field);
  const text = typeof value === 'string' && (kind === 'option' ? labelOf(value) : !kind && value);
  const length = text ? text.length : 0;
  return (
    <td
      data-label={label}
      data-kind={kind}
      data-numeric={isNumeric(column) || undefined}
      data-sign={isNumeric(column) && typeof value === 'number' ? Math.sign(value) : undefined}
      data-length={wide || detail || length > 24 ? 'long' : length && length < 19 ? 'short' : undefined}
      data-corner={corner || undefined}
      data-minor={minor}
    >
      {children}
    </td>
  );
}

function Heading<Row>({ column, sorting }: { column: Column<Row>; sorting?: Sorting }): ReactNode {
  const name = sortOf(column);
  const order = sorting?.by === name ? 'ascending' : sorting?.by === `-${name}` ? 'descending' : 'none';
  const Icon = { ascending: IconArrowUp, descending: IconArrowDown, none: IconSelector }[order];
  return (
    <th scope="col" data-numeric={isNumeric(column) || undefined} aria-sort={name && sorting ? order : undefined}>
      {name && sorting ? (
        <UnstyledButton onClick={() => sorting.set(order === 'ascending' ? `-${name}` : name)}>
          {column.label}
          <Icon size={13} aria-hidden />
        </UnstyledButton>
      ) : (
        column.label
      )}
    </th>
  );
}

/** A table that becomes a stack of cards on a phone. */
export function DataTable<Row>(props: DataTableProps<Row>): ReactNode {
  const { label, rows, columns, rowActions, sorting, total, problem } = props;
  const navigate = useNavigate();
  const { timeZone } = useSession().company;
  const shown = columns
    .filter(useAllowed())
    .map((column) => ({ column, cells: rows.map((row) => cellOf(row, column, timeZone)) }))
    .filter(({ column, cells }) => !column.optional || cells.some(Boolean));
  const others = shown.slice(1).map(({ column }) => column);
  const corner = others.find((column) => column.corner) ?? others.find(({ kind }) => kind === 'status');

  const follow = (page: string) => (event: MouseEvent<HTMLElement>) => {
    const target = event.target as HTMLElement;
    const plain = event.currentTarget.contains(target) && !target.closest('a, button, input');
    if (plain && !getSelection()?.toString()) navigate(page);
  };

  return (
    <div className="table-scroll" tabIndex={0} role="group" aria-label={`${label} table`}>
      <table className="data-table" aria-label={label}>
        <thead>
          <tr>
            {shown.map(({ column }) => (
              <Heading key={column.label} column={column} sorting={sorting} />
            ))}
            {rowActions && <th aria-label="Actions" />}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, i) => {
            const page = pageOf(linkOf(row, columns[0]?.link));
            const refused = problem?.(i);
            return (
              <Fragment key={i}>
                <tr
                  onClick={page ? follow(page) : undefined}
                  data-linked={page ? '' : undefined}
                  data-refused={refused}
                >
                  {shown.map(({ column, cells }) => (
                    <Cell key={column.label} row={row} column={column} corner={column === corner}>
                      {cells[i]}
                    </Cell>
                  ))}
                  {rowActions && (
                    <td className="row-actions">
                      <div>{rowActions(row)}</div>
                    </td>
                  )}
                </tr>
                {refused && (
                  <tr className="row-problem">
                    <td colSpan={shown.length + 1}>{refused}</td>
                  </tr>
                )}
              </Fragment>
            );
          })}
        </tbody>
        {total && (
          <tfoot>
            <tr>
              {shown.map(({ column }) => (
                <Cell key={column.label} row={total} column={column} corner={column === corner}>
                  {cellOf(total, column, timeZone)}
                </Cell>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}
