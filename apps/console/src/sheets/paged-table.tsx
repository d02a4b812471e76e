import { Pagination, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { DataTable, type DataTableProps, formatQuantity } from '../kit';

const SIZE = 10;

/** For rows that are all in memory, and may be thousands. */
export function PagedTable<Row>({ rows, ...table }: DataTableProps<Row>): ReactNode {
  const [wanted, setPage] = useState(1);
  const total = Math.ceil(rows.length / SIZE);
  const page = Math.min(wanted, total);
  return (
    <>
      <DataTable {...table} rows={rows.slice((page - 1) * SIZE, page * SIZE)} />
      {total > 1 && (
        <div className="table-footer">
          <Text size="xs" c="dimmed" mr="auto">
            {formatQuantity(rows.length)} in all
          </Text>
          <Pagination
            size="sm"
            siblings={0}
            total={total}
            value={page}
            onChange={setPage}
            getControlProps={(control) => ({ 'aria-label': `${control} page` })}
          />
        </div>
      )}
    </>
  );
}
