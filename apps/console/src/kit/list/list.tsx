import { Button } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import {
  type ArgumentOf,
  type Arguments,
  type Collection,
  type RowFragment,
  reversed,
  readCount,
  readPage,
} from '../../api/collections';
import { nodesOf } from '../../api/graphql';
import { useAllowed } from '../../session/session';
import { Panel } from '../page/page';
import { Empty, Loaded } from '../page/states';
import type { Column } from '../table/column';
import { DataTable } from '../table/data-table';
import { exportedOf } from '../table/exported';
import { formatQuantity } from '../table/format';
import { type ListFilter, argumentOf } from './filters';
import { Pager, pagingOf } from './pager';
import { Toolbar } from './toolbar';
import { useAddress } from './use-address';

export interface ListProps<C extends Collection, Row> {
  /** What the rows are, in the plural. */
  label: string;
  collection: C;
  row: RowFragment<Row>;
  columns: Column<NoInfer<Row>>[];
  filters?: ListFilter<ArgumentOf<C>>[];
  /** Starts from the collection's end, for one that has no sort. */
  backwards?: boolean;
  /** Arguments that apply unless a filter of the same name is set. */
  where?: Arguments<C>;
  /** The sort until the user chooses one: a name, with `-` before it for descending. */
  sort?: string;
  rowActions?: (row: Row) => ReactNode;
  /** What to say while there are no records. */
  empty?: string;
  /** For a list that is one part of a page: shows the label, and prefixes the list's part of the address. */
  part?: string;
  actions?: ReactNode;
}

/** A collection, searched, filtered, sorted and paged on the server, with all of that kept in the address. */
export function List<C extends Collection, Row>(props: ListProps<C, Row>): ReactNode {
  const { label, collection, row, where, part, rowActions, backwards } = props;
  const allowed = useAllowed();
  const address = useAddress(part && `${part}.`);
  const filters = (props.filters ?? []).filter(allowed);
  const columns = props.columns.filter(allowed);
  const active = filters.filter(({ name }) => address.get(name));
  const narrowed = active.length > 0 || !!address.get('search');
  const by = address.get('sort') || props.sort || '';
  const chosen = {
    ...where,
    ...Object.fromEntries(active.map((each) => [each.name, argumentOf(collection, each, address.get(each.name))])),
    ...(address.get('search') && { search: address.get('search') }),
  };
  const args = {
    ...chosen,
    ...(by && { sort: [{ field: by.replace(/^-/, ''), mode: by[0] === '-' ? 'desc' : 'asc' }] }),
  };
  const paging = pagingOf(address, part ? 15 : 50, backwards);

  const page = useQuery({
    queryKey: ['page', collection, label, args, paging],
    queryFn: () =>
      readPage(collection, row, { ...args, ...paging }).then((found) => (backwards ? reversed(found) : found)),
    placeholderData: keepPreviousData,
  });
  const count = useQuery({ queryKey: ['count', collection, chosen], queryFn: () => readCount(collection, chosen) });

  const view = { label, collection, args, row, columns: columns.flatMap(exportedOf) };
  const sorting = { by, set: (sort: string) => address.set({ sort }) };
  const clear = (): void => address.set({ search: '', ...Object.fromEntries(active.map(({ name }) => [name, ''])) });
  const nothing = narrowed ? (
    <Empty
      title="Nothing matches"
      icon={IconSearch}
      action={
        <Button variant="default" size="xs" onClick={clear}>
          Clear search and filters
        </Button>
      }
    />
  ) : (
    <Empty title="Nothing here yet">{props.empty}</Empty>
  );

  const toolbar = (narrowed || !part || page.data?.edges.length !== 0) && (
    <Toolbar view={view} filters={filters} columns={columns} address={address} sorting={sorting} />
  );
  // With no filters, the toolbar fits beside the title.
  const beside = !!part && !filters.length;

  return (
    <Panel title={part && label} actions={props.actions} tools={beside && toolbar} flush>
      {!beside && toolbar}
      <div aria-busy={page.isFetching} data-stale={page.isPlaceholderData || undefined}>
        <Loaded query={page}>
          {(data) =>
            data.edges.length || address.get('after') || address.get('before') ? (
              <>
                <DataTable
                  label={label}
                  rows={nodesOf(data)}
                  columns={columns}
                  rowActions={rowActions}
                  sorting={sorting}
                />
                <Pager info={data.pageInfo} address={address}>
                  {count.data !== undefined && `${formatQuantity(count.data)} in all`}
                </Pager>
              </>
            ) : (
              nothing
            )
          }
        </Loaded>
      </div>
    </Panel>
  );
}
