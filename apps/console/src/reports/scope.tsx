import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useLocation } from 'react-router-dom';
import {
  FilterInput,
  type ListFilter,
  SettledInput,
  dayFromToday,
  monthOf,
  useAddress,
  useAllowed,
  useSession,
  withParams,
} from '../kit';

/** In the address, it stands for the rows that have no category or no customer. */
export const NONE = '(none)';

/** One of the address's filters, as a report's argument. */
export const listOf = (text: string): string[] | null => (text ? [text === NONE ? '' : text] : null);

/** A filter that a report keeps in the address. */
export function Filter(filter: ListFilter): ReactNode {
  const address = useAddress();
  const isNone = address.get(filter.name) === NONE;
  const shown = isNone ? { ...filter, pick: undefined, options: [{ value: NONE, label: 'None' }] } : filter;
  // Only `grouped` looks into the collection, for the categories that are in use.
  return useAllowed()(filter) && <FilterInput collection="product" filter={shown} address={address} />;
}

export function StockFilters(): ReactNode {
  return (
    <>
      <Filter name="location" label="Location" pick="location" />
      <Filter name="category" label="Category" grouped />
    </>
  );
}

/** Gives the path of this page with some of its filters changed. */
export function useNarrowed(): (changes: Record<string, string | null | undefined>) => string {
  const { pathname, search } = useLocation();
  const kept = Object.fromEntries(new URLSearchParams(search));
  return (changes) => withParams(pathname, { ...kept, sort: '', search: '', ...changes });
}

export interface Days {
  begin: string | null;
  end: string | null;
}

function periodsIn(timeZone: string): Record<string, Days> {
  const end = dayFromToday(timeZone);
  const year = Number(end.slice(0, 4));
  return {
    'This month': { begin: monthOf(end).begin, end },
    'Last month': monthOf(end, -1),
    'Last 30 days': { begin: dayFromToday(timeZone, -29), end },
    'Last 90 days': { begin: dayFromToday(timeZone, -89), end },
    'Last 12 months': { begin: monthOf(end, -11).begin, end },
    'This year': { begin: `${year}-01-01`, end },
    'Last year': { begin: `${year - 1}-01-01`, end: `${year - 1}-12-31` },
  };
}

/** As the address spells a range. */
export const spelled = ({ begin, end }: Days): string => `${begin ?? ''}..${end ?? ''}`;

const ANY_TIME = 'Any time';

/** The address's range of days, and the inputs that change it. With no `usual` period, it starts with all days. */
export function usePeriod(usual?: string, label = 'Period'): [Days, ReactNode] {
  const { get, set } = useAddress();
  const periods = periodsIn(useSession().company.timeZone);
  if (!usual) periods[ANY_TIME] = { begin: null, end: null };
  const [begin, end] = get('days').split('..');
  const chosen = { begin: begin || null, end: end || null };
  const days = get('days') ? chosen : (periods[usual ?? ANY_TIME] ?? chosen);
  // Two periods can be the same days, as this year and the last 12 months are in December.
  const named = [get('period'), usual ?? '', ...Object.keys(periods)].find(
    (name) => periods[name] && spelled(periods[name]) === spelled(days),
  );
  const choose = (changes: Partial<Days>, period = ''): void => set({ days: spelled({ ...days, ...changes }), period });
  const inputs = (
    <>
      <NativeSelect
        size="xs"
        label={label}
        data={[...Object.keys(periods), ...(named ? [] : ['Other days'])]}
        value={named ?? 'Other days'}
        onChange={({ target }) => choose(periods[target.value] ?? {}, target.value)}
      />
      <SettledInput
        size="xs"
        type="date"
        label="From"
        value={days.begin ?? ''}
        onSettle={(day) => choose({ begin: day })}
      />
      <SettledInput size="xs" type="date" label="To" value={days.end ?? ''} onSettle={(day) => choose({ end: day })} />
    </>
  );
  return [days, inputs];
}
