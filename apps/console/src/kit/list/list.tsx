import { Button, Group, NativeSelect, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconChevronLeft, IconChevronRight, IconFilter, IconSearch } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ComponentType, type ReactNode, createContext, useContext } from 'react';
import {
  type ArgumentOf,
  type Arguments,
  type Collection,
  type RowFragment,
  type RowPage,
  type Variables,
  reversed,
  argumentTypes,
  readCount,
  readPage,
} from '../../api/collections';
import { nodesOf } from '../../api/graphql';
import { useAllowed } from '../../session/session';
import { Panel } from '../page/page';
import { Empty, Loaded } from '../page/states';
import type { Column } from '../table/column';
import { DataTable, sortOf } from '../table/data-table';
import { formatQuantity } from '../table/format';
import { FilterInput, type ListFilter, SettledInput, argumentOf } from './filters';
import { type AddressState, useAddress } from './use-address';

/** What a list is showing, for a toolbar action such as an export. */
export interface ListView {
  label: string;
  collection: Collection;
  /** Its search, filters and sort as the connection's arguments, without paging. */
  args: Record<string, unknown>;
  /** The columns that the user may see. A field is a dotted path, such as `product.title`. */
  columns: { label: string; field: string; args?: string }[];
}

export const ListActions = createContext<ComponentType<ListView>[]>([]);

export interface ListProps<C extends Collection, Row> {
  /** What the rows are, in the plural. */
  label: string;
  collection: C;
  row: RowFragment<Row>;
  columns: Column<NoInfer<Row>>[];
  filters?: (ListFilter<ArgumentOf<C>> | (ListFilter & { own: true }))[];
  /** The variables that the fragment uses. */
  variables?: Variables;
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
  const { label, collection, row, where, part, rowActions, variables, backwards } = props;
  const allowed = useAllowed();
  const address = useAddress(part && `${part}.`);
  const filters = (props.filters ?? []).filter(allowed);
  const columns = props.columns.filter(allowed);
  const active = filters.filter(({ name }) => address.get(name));
  const narrowed = active.length > 0 || !!address.get('search');
  const by = address.get('sort') || props.sort || '';
  const chosen = {
    ...where,
    ...Object.fromEntries(
      active.filter(({ own }) => !own).map((each) => [each.name, argumentOf(collection, each, address.get(each.name))]),
    ),
    ...(address.get('search') && { search: address.get('search') }),
  };
  const args = {
    ...chosen,
    ...(by && { sort: [{ field: by.replace(/^-/, ''), mode: by[0] === '-' ? 'desc' : 'asc' }] }),
  };
  const size = part ? 15 : 50;
  const [after, before] = [address.get('after') || null, address.get('before')];
  const forwards = before ? { last: size, before } : { first: size, after };
  const paging = !backwards ? forwards : before ? { first: size, after: before } : { last: size, before: after };

  const page = useQuery({
    queryKey: ['page', collection, label, args, paging, variables],
    queryFn: () =>
      readPage(collection, row, { ...args, ...paging }, variables).then((found) =>
        backwards ? reversed(found) : found,
      ),
    placeholderData: keepPreviousData,
  });
  const count = useQuery({ queryKey: ['count', collection, chosen], queryFn: () => readCount(collection, chosen) });

  const exported = columns.flatMap(({ label: name, field, args: fieldArgs }) =>
    field ? [{ label: name, field, args: fieldArgs }] : [],
  );
  const view = { label, collection, args, columns: exported };
  const sorts = columns.flatMap((column) => {
    const name = sortOf(column);
    return name
      ? [
          { value: name, label: `${column.label}, ascending` },
          { value: `-${name}`, label: `${column.label}, descending` },
        ]
      : [];
  });
  const clear = (): void => address.set({ search: '', ...Object.fromEntries(active.map(({ name }) => [name, ''])) });
  const nothing = narrowed ? (
    <Empty
      title="Nothing matches"
      action={
        <Button variant="default" size="xs" onClick={clear}>
          Clear search and filters
        </Button>
      }
    />
  ) : (
    <Empty title="Nothing here yet">{props.empty}</Empty>
  );

  return (
    <Panel title={part && label} actions={props.actions} flush>
      {(narrowed || !part || page.data?.edges.length !== 0) && (
        <Toolbar view={view} filters={filters} address={address} sorts={sorts} by={by} />
      )}
      <div aria-busy={page.isFetching} data-stale={page.isPlaceholderData || undefined}>
        <Loaded query={page}>
          {(data) =>
            data.edges.length || after || before ? (
              <>
                <DataTable
                  label={label}
                  rows={nodesOf(data)}
                  columns={columns}
                  rowActions={rowActions}
                  sorting={{ by, set: (sort) => address.set({ sort }) }}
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

interface ToolbarProps {
  view: ListView;
  filters: ListFilter[];
  address: AddressState;
  sorts: { value: string; label: string }[];
  by: string;
}

function Toolbar({ view, filters, address, sorts, by }: ToolbarProps): ReactNode {
  const actions = useContext(ListActions);
  const [opened, { toggle }] = useDisclosure(filters.some(({ name }) => address.get(name)));
  return (
    <div className="toolbar" data-opened={opened || undefined}>
      {'search' in argumentTypes(view.collection) && (
        <SettledInput
          className="toolbar-search"
          size="xs"
          type="search"
          aria-label={`Search ${view.label.toLowerCase()}`}
          placeholder="Search"
          leftSection={<IconSearch size={14} />}
          value={address.get('search')}
          onSettle={(search) => address.set({ search })}
        />
      )}
      {filters.length + sorts.length > 0 && (
        <Button
          hiddenFrom="sm"
          variant="default"
          size="xs"
          leftSection={<IconFilter size={14} />}
          onClick={toggle}
          aria-expanded={opened}
        >
          Filter
        </Button>
      )}
      <div className="toolbar-filters">
        {filters.map((filter) => (
          <FilterInput key={filter.name} collection={view.collection} filter={filter} address={address} />
        ))}
        {sorts.length > 0 && (
          <NativeSelect
            hiddenFrom="sm"
            size="xs"
            label="Sort by"
            data={[{ value: '', label: 'Usual order' }, ...sorts]}
            value={by}
            onChange={({ target }) => address.set({ sort: target.value })}
          />
        )}
      </div>
      <Group gap="xs" ml="auto">
        {actions.map((Action, i) => (
          <Action key={i} {...view} />
        ))}
      </Group>
    </div>
  );
}

interface PagerProps {
  info: RowPage<unknown>['pageInfo'];
  address: AddressState;
  children: ReactNode;
}

function Pager({ info, address, children }: PagerProps): ReactNode {
  const hasPrevious = info.hasPreviousPage || !!address.get('after');
  const hasNext = info.hasNextPage || !!address.get('before');
  return (
    <div className="table-footer">
      <Text size="xs" c="dimmed" mr="auto">
        {children}
      </Text>
      {(hasPrevious || hasNext) && (
        <Group gap="xs">
          <Button
            variant="default"
            size="xs"
            leftSection={<IconChevronLeft size={14} />}
            disabled={!hasPrevious}
            onClick={() => address.set({ before: info.startCursor ?? '' })}
          >
            Previous
          </Button>
          <Button
            variant="default"
            size="xs"
            rightSection={<IconChevronRight size={14} />}
            disabled={!hasNext}
            onClick={() => address.set({ after: info.endCursor ?? '' })}
          >
            Next
          </Button>
        </Group>
      )}
    </div>
  );
}
