import type { ResultOf } from 'gql.tada';
import { graphql } from '../../api/graphql';

export const ADDRESS = graphql(`
  fragment PostalAddress on Address {
    street1
    street2
    city
    stateRegion
    postalCode
    country
  }
`);

export type Address = ResultOf<typeof ADDRESS>;

export function formatAddress(address: Address | null | undefined): string {
  if (!address) return '';
  const { street1, street2, city, stateRegion, postalCode, country } = address;
  return [street1, street2, [city, stateRegion, postalCode].filter(Boolean).join(' '), country]
    .filter(Boolean)
    .join('\n');
}
