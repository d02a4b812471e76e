import { Button, Group, NativeSelect } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconFilter, IconSearch } from '@tabler/icons-react';
import { type ReactNode, useContext } from 'react';
import { argumentTypes } from '../../api/collections';
import type { Option } from '../../api/graphql';
import type { Column } from '../table/column';
import { type Sorting, sortOf } from '../table/data-table';
import { FilterInput, type ListFilter } from './filters';
import { SettledInput } from './settled-input';
import type { AddressState } from './use-address';
import { ListActions, type ListView } from './view';

/** The inputs above a report, laid out like a list's filters. */
export function FilterBar({ children, actions }: { children: ReactNode; actions?: ReactNode }): ReactNode {
  return (
    <div className="toolbar" data-opened>
      <div className="toolbar-filters">{children}</div>
      {actions && <Group ml="auto">{actions}</Group>}
    </div>
  );
}

function sortsOf<Row>(columns: Column<Row>[]): Option[] {
  return columns.flatMap((column) => {
    const name = sortOf(column);
    if (!name) return [];
    return [
      { value: name, label: `${column.label}, ascending` },
      { value: `-${name}`, label: `${column.label}, descending` },
    ];
  });
}

interface ToolbarProps<Row> {
  view: ListView;
  filters: ListFilter[];
  columns: Column<Row>[];
  address: AddressState;
  sorting: Sorting;
}

/** A list's search, filters and actions. A phone has no headings to click, so it gets the sorts here too. */
export function Toolbar<Row>({ view, filters, columns, address, sorting }: ToolbarProps<Row>): ReactNode {
  const actions = useContext(ListActions);
  const active = filters.filter(({ name }) => address.get(name));
  const [opened, { toggle }] = useDisclosure(active.length > 0);
  const shown = filters.filter((filter) => opened || !filter.rare || active.includes(filter));
  const sorts = sortsOf(columns);
  const opener = {
    variant: 'default',
    size: 'xs',
    leftSection: <IconFilter size={14} />,
    onClick: toggle,
    'aria-expanded': opened,
  };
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
        <Button hiddenFrom="sm" {...opener} variant={active.length ? 'light' : 'default'}>
          {filters.length ? 'Filter' : 'Sort'}
        </Button>
      )}
      <div className="toolbar-filters">
        {shown.map((filter) => (
          <FilterInput key={filter.name} collection={view.collection} filter={filter} address={address} />
        ))}
        {sorts.length > 0 && (
          <NativeSelect
            hiddenFrom="sm"
            size="xs"
            label="Sort by"
            data={[{ value: '', label: 'Usual order' }, ...sorts]}
            value={sorting.by}
            onChange={({ target }) => sorting.set(target.value)}
          />
        )}
      </div>
      {shown.length < filters.length && (
        <Button visibleFrom="sm" {...opener}>
          More filters
        </Button>
      )}
      <Group gap="xs" ml="auto">
        {actions.map((Action, i) => (
          <Action key={i} {...view} />
        ))}
      </Group>
    </div>
  );
}
