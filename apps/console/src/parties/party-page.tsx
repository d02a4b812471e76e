import type { ReactNode } from 'react';
import {
  DocumentPage,
  Facts,
  FormButton,
  Found,
  Panel,
  StepButton,
  formatAddress,
  graphql,
  useRead,
  useRouteId,
} from '../kit';
import { ShipmentList } from '../shipments/shipment-list';
import { PartyFields } from './party-form';

const PARTY = graphql(`
  query Party($id: String!) {
    it: party(partyUrl: $id) {
      name
      roles
      email
      phone
      status
      recordCreated
      addresses {
        street1
        street2
        city
        stateRegion
        postalCode
        country
      }
    }
  }
`);

export function PartyPage(): ReactNode {
  const id = useRouteId();
  return (
    <Found query={useRead(PARTY, { id })}>
      {(party) => {
        const { status, recordCreated, ...editable } = party;
        const active = status === 'PARTY_ENABLED';
        const actions = (
          <>
            <StepButton
              label={active ? 'Deactivate' : 'Reactivate'}
              mutation="partyUpdate"
              input={{ id, status: active ? 'PARTY_DISABLED' : 'PARTY_ENABLED' }}
              done="Party saved"
            />
            <FormButton
              label="Edit"
              title="Edit party"
              mutation="partyUpdate"
              update
              initial={{ id, ...editable }}
              done="Party saved"
            >
              <PartyFields />
            </FormButton>
          </>
        );
        return (
          <DocumentPage
            title={party.name ?? id}
            status={status}
            back={{ label: 'Parties', to: '/parties' }}
            actions={actions}
          >
            <Panel>
              <Facts
                of={party}
                facts={[
                  { label: 'Roles', field: 'roles', kind: 'option' },
                  { label: 'Email', field: 'email' },
                  { label: 'Phone', field: 'phone' },
                  ...(party.addresses ?? []).map((address, i) => ({
                    label: i ? `Address ${i + 1}` : 'Address',
                    render: () => formatAddress(address),
                  })),
                  { label: 'Added', field: 'recordCreated', kind: 'date' },
                ]}
              />
            </Panel>
            <ShipmentList
              part="shipments"
              label="Shipments"
              where={party.roles?.join() === 'CARRIER' ? { carrier: id } : { party: id }}
            />
          </DocumentPage>
        );
      }}
    </Found>
  );
}
