import { type ReactNode, useState } from 'react';
import { DataTable, type DataTableProps, PageNumbers } from '../kit';

const SIZE = 10;

/** For rows that are all in memory, and may be thousands. */
export function PagedTable<Row>({ rows, ...table }: DataTableProps<Row>): ReactNode {
  const [wanted, setPage] = useState(1);
  const page = Math.min(wanted, Math.ceil(rows.length / SIZE));
  return (
    <>
      <DataTable {...table} rows={rows.slice((page - 1) * SIZE, page * SIZE)} />
      <PageNumbers count={rows.length} size={SIZE} page={page} onTurn={setPage} />
    </>
  );
}
