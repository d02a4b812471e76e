import type { ReactNode } from 'react';
import { List, Page, graphql, optionsOf } from '../kit';
import { NewParty, PARTY_ROLES } from './party-form';

const ROW = graphql(`
  fragment PartyRow on Party {
    partyUrl
    name
    roles
    email
    phone
    status
    address {
      city
    }
  }
`);

export function PartyList(): ReactNode {
  return (
    <Page title="Parties" about="Customers, suppliers and carriers." actions={<NewParty />}>
      <List
        label="Parties"
        collection="party"
        row={ROW}
        sort="name"
        empty="Add the customers you sell to, the suppliers you buy from and the carriers you ship with."
        filters={[
          { name: 'role', label: 'Role', options: PARTY_ROLES },
          { name: 'status', label: 'Status', options: optionsOf('Party.status') },
        ]}
        columns={[
          { label: 'Name', field: 'name', link: 'partyUrl', sort: true },
          { label: 'Roles', field: 'roles', kind: 'option' },
          { label: 'City', field: 'address.city', optional: true },
          { label: 'Email', field: 'email', wide: true, optional: true },
          { label: 'Phone', field: 'phone', optional: true },
          { label: 'Status', field: 'status', kind: 'status' },
        ]}
      />
    </Page>
  );
}
