import { type UseQueryResult, keepPreviousData, useQuery } from '@tanstack/react-query';
import { useDebouncedValue } from '@mantine/hooks';
import { type Collection, type RowPage, readConnection } from '../../api/collections';
import { nodesOf } from '../../api/graphql';

/** Where a picker finds its records. */
export interface Source {
  collection: Collection;
  /** The fields that name a record and tell it from others. */
  label: string;
  hint?: string;
  where?: Record<string, unknown>;
  /** The status of records that are in use. */
  active?: string;
}

export interface Choice {
  url: string;
  label: string;
  hint?: string | null;
}

const facility = (where: Source['where']): Source => ({
  collection: 'facility',
  label: 'name',
  where,
  active: 'FACILITY_ACTIVE',
});
const party = (role?: string): Source => ({
  collection: 'party',
  label: 'name',
  where: { role },
  active: 'PARTY_ENABLED',
});

export const SOURCES = {
  product: { collection: 'product', label: 'productId', hint: 'title', active: 'PRODUCT_ACTIVE' },
  facility: facility({}),
  location: facility({ type: 'FACILITY_LOCATION' }),
  sublocation: facility({ type: 'FACILITY_SUBLOCATION' }),
  party: party(),
  customer: party('CUSTOMER'),
  supplier: party('SUPPLIER'),
  carrier: party('CARRIER'),
  user: { collection: 'userLogin', label: 'name' },
} satisfies Record<string, Source>;

export type SourceName = keyof typeof SOURCES;

export const binsOf = (location: string | null | undefined): Source =>
  facility({ type: 'FACILITY_SUBLOCATION', parentFacilityUrl: location || undefined });

export async function findChoices(source: Source, args: Record<string, unknown>): Promise<Choice[]> {
  const { collection, label, hint, where, active } = source;
  const selection = `edges { node { url: ${collection}Url label: ${label} ${hint ? `hint: ${hint}` : ''} } }`;
  return nodesOf(
    await readConnection<RowPage<Choice>>(collection, { first: 12, status: active, ...where, ...args }, selection),
  );
}

/** The records that match what is being typed. With null, it asks for none. */
export function useChoices(source: Source, text: string | null): UseQueryResult<Choice[]> {
  const [search] = useDebouncedValue(text, 150);
  return useQuery({
    queryKey: ['choices', source, search ?? ''],
    queryFn: () => findChoices(source, { search: search || undefined }),
    enabled: text !== null && (search !== null || text === ''),
    placeholderData: keepPreviousData,
  });
}
