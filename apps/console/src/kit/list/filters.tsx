import { NativeSelect } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type Collection, argumentTypes, readGroups } from '../../api/collections';
import { type Option, plainOptions } from '../../api/graphql';
import type { Needs } from '../../session/session';
import { Picker } from '../form/picker';
import type { SourceName } from '../form/sources';
import { SettledInput } from './settled-input';
import type { AddressState } from './use-address';

/**
 * A filter on one argument of the collection. With no `options` or `pick`, the argument's type decides: a date range,
 * a day, yes or no, or text. An option's value may hold several codes, with commas between.
 */
export interface ListFilter<Name extends string = string> extends Needs {
  name: Name;
  label: string;
  options?: Option[];
  pick?: SourceName;
  day?: boolean;
  /** Offers the values in use. The collection must have a group of the same name. */
  grouped?: boolean;
  /** What no choice means; by default "All". */
  blank?: string;
  /** Hidden until the user asks for more filters. */
  rare?: boolean;
}

const YES_OR_NO = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];

const isRange = (collection: Collection, { name }: ListFilter): boolean =>
  /^dateRange/.test(argumentTypes(collection)[name] ?? '');

const isFlag = (collection: Collection, { name }: ListFilter): boolean => argumentTypes(collection)[name] === 'Boolean';

/** The argument that a filter's part of the address stands for. */
export function argumentOf(collection: Collection, filter: ListFilter, text: string): unknown {
  if (!text) return undefined;
  if (isFlag(collection, filter)) return text === 'true';
  if (filter.options && text.includes(',')) return text.split(',');
  if (!isRange(collection, filter)) return text;
  const [begin, end] = text.split('..');
  return { begin: begin || undefined, end: end || undefined };
}

interface FilterInputProps {
  collection: Collection;
  filter: ListFilter;
  address: AddressState;
}

export function FilterInput({ collection, filter, address }: FilterInputProps): ReactNode {
  const { name, label, pick, day, grouped } = filter;
  const value = address.get(name);
  const set = (text: string): void => address.set({ [name]: text });
  const groups = useQuery({
    queryKey: ['groups', collection, name],
    queryFn: () => readGroups(collection, name),
    enabled: !!grouped,
  });
  // With more values than a summary gives, they are typed instead.
  const inUse = grouped && !groups.isError ? plainOptions(groups.data ?? []) : null;
  const options = filter.options ?? inUse ?? (isFlag(collection, filter) ? YES_OR_NO : null);
  if (pick)
    return <Picker size="xs" label={label} placeholder="All" source={pick} value={value} onChange={set} anyStatus />;
  if (options) {
    // An address may hold a value that is not on offer, and the user must be able to see it and clear it.
    const other = value && !options.some((option) => option.value === value) ? [{ value, label: value }] : [];
    const data = [{ value: '', label: filter.blank ?? 'All' }, ...options, ...other];
    return (
      <NativeSelect
        size="xs"
        label={label}
        data-blank={!value || undefined}
        data={data}
        value={value}
        onChange={({ target }) => set(target.value)}
      />
    );
  }
  if (!isRange(collection, filter))
    return (
      <SettledInput
        size="xs"
        type={day ? 'date' : 'text'}
        placeholder="All"
        label={label}
        value={value}
        onSettle={set}
      />
    );
  const [begin = '', end = ''] = value.split('..');
  const setRange = (from: string, to: string): void => set(from || to ? `${from}..${to}` : '');
  return (
    <>
      <SettledInput
        size="xs"
        type="date"
        label={`${label} from`}
        value={begin}
        onSettle={(from) => setRange(from, end)}
      />
      <SettledInput size="xs" type="date" label={`${label} to`} value={end} onSettle={(to) => setRange(begin, to)} />
    </>
  );
}
