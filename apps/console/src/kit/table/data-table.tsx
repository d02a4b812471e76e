import { UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconSelector } from '@tabler/icons-react';
import { Fragment, type MouseEvent, type ReactNode } from 'react';
import { useNavigate } from 'react-router-dom';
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
  problem?: (index: number) => string | undefined;
}

export const sortOf = <Row,>({ sort, field }: Column<Row>): string | undefined => (sort === true ? field : sort);

/** On a phone, such a value gets a line of its own. */
function isLong<Row>(row: Row, { field, detail, kind }: Column<Row>): boolean {
  const value = field && !kind && valueAt(row, field);
  return !!detail || (typeof value === 'string' && value.length > 24);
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
export function DataTable<Row>({ label, rows, columns, rowActions, sorting, problem }: DataTableProps<Row>): ReactNode {
  const navigate = useNavigate();
  const { timeZone } = useSession().company;
  const shown = columns
    .filter(useAllowed())
    .map((column) => ({ column, cells: rows.map((row) => cellOf(row, column, timeZone)) }))
    .filter(({ column, cells }) => !column.optional || cells.some(Boolean));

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
                    <td
                      key={column.label}
                      data-label={column.label}
                      data-kind={column.kind}
                      data-long={isLong(row, column) || undefined}
                      data-numeric={isNumeric(column) || undefined}
                    >
                      {cells[i]}
                    </td>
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
      </table>
    </div>
  );
}
