import { IconSearch } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import {
  type Column,
  DataTable,
  Empty,
  FilterBar,
  PageNumbers,
  Panel,
  SettledInput,
  exportedOf,
  isNumeric,
  useAddress,
  useAllowed,
  valueAt,
} from '../kit';
import { ExportMenu } from '../sheets/export-menu';

const PAGE = 50;
const byText = new Intl.Collator(undefined, { numeric: true });

interface ReportTableProps<Row> {
  /** The title, and the name of an exported file. */
  label: string;
  about?: string;
  rows: Row[];
  /** Each that has a field can be sorted by. */
  columns: Column<NoInfer<Row>>[];
  total?: NoInfer<Row>;
  empty: string;
  /** Inputs beside the search. */
  children?: ReactNode;
}

/** Rows with no value come last, whichever the direction. */
function sorted<Row>(rows: Row[], by: string): Row[] {
  const [path, sign] = by.startsWith('-') ? [by.slice(1), -1] : [by, 1];
  return rows.toSorted((a, b) => {
    const [x, y] = [valueAt(a, path), valueAt(b, path)] as (string | number | null | undefined)[];
    if (x == null || y == null) return Number(x == null) - Number(y == null);
    return sign * (typeof x === 'number' ? x - Number(y) : byText.compare(x, String(y)));
  });
}

function matching<Row>(rows: Row[], columns: Column<Row>[], search: string): Row[] {
  const texts = columns.filter((column) => !isNumeric(column)).flatMap(exportedOf);
  const words = search.toLowerCase().split(/\s+/);
  return rows.filter((row) => {
    const text = texts.map(({ read }) => read(row) ?? '').join(' ');
    return words.every((word) => text.toLowerCase().includes(word));
  });
}

/** A report comes whole, so it is searched, sorted and paged here. An export has every row that the search keeps. */
export function ReportTable<Row>(props: ReportTableProps<Row>): ReactNode {
  const { label, about, total, empty, children } = props;
  const { get, set } = useAddress();
  const [search, by] = [get('search').trim(), get('sort')];
  const [turned, turn] = useState({ to: 1, of: '' });
  const columns = props.columns.filter(useAllowed());
  const found = search ? matching(props.rows, columns, search) : props.rows;
  const rows = by ? sorted(found, by) : found;
  const view = `${search} ${by} ${rows.length}`;
  const page = turned.of === view ? turned.to : 1;
  const menu = (
    <ExportMenu
      choices={[{ run: ({ exportReport }, job) => exportReport(label, columns.flatMap(exportedOf), rows, job) }]}
    />
  );
  return (
    <Panel title={label} about={about} flush>
      <FilterBar actions={menu}>
        {children}
        <SettledInput
          size="xs"
          type="search"
          label="Search"
          leftSection={<IconSearch size={14} />}
          value={get('search')}
          onSettle={(text) => set({ search: text })}
        />
      </FilterBar>
      {rows.length ? (
        <>
          <DataTable
            label={label}
            rows={rows.slice((page - 1) * PAGE, page * PAGE)}
            columns={columns.map((column) => (column.field ? { ...column, sort: true } : column))}
            sorting={{ by, set: (sort) => set({ sort }) }}
            total={search ? undefined : total}
          />
          <PageNumbers count={rows.length} size={PAGE} page={page} onTurn={(to) => turn({ to, of: view })} />
        </>
      ) : (
        <Empty title={search ? 'Nothing matches' : empty} />
      )}
    </Panel>
  );
}
