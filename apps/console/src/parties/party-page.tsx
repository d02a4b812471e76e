import type { ReactNode } from 'react';
import {
  ADDRESS,
  ActiveSwitch,
  DocumentPage,
  FormButton,
  Found,
  LabeledValues,
  Panel,
  formatAddress,
  graphql,
  useRead,
  useRouteId,
} from '../kit';
import { ShipmentList } from '../shipments/shipment-list';
import { PartyFields } from './party-form';

const PARTY = graphql(
  `
    query Party($id: String!) {
      it: party(partyUrl: $id) {
        name
        roles
        email
        phone
        contactName
        currency
        defaultTerms
        leadTime
        notes
        status
        recordCreated
        addresses {
          ...PostalAddress
        }
      }
    }
  `,
  [ADDRESS],
);

export function PartyPage(): ReactNode {
  const id = useRouteId();
  return (
    <Found query={useRead(PARTY, { id })}>
      {(party) => {
        const { status, recordCreated, ...editable } = party;
        const actions = (
          <>
            <ActiveSwitch kind="party" id={id} status={status} />
            <FormButton
              label="Edit"
              title={`Edit ${party.name}`}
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
            changesOf="party"
            title={party.name ?? id}
            status={status}
            back={{ label: 'Parties', to: '/parties' }}
            actions={actions}
          >
            <Panel>
              <LabeledValues
                of={party}
                values={[
                  { label: 'Roles', field: 'roles', kind: 'option' },
                  { label: 'Contact', field: 'contactName' },
                  { label: 'Email', field: 'email', wide: true },
                  { label: 'Phone', field: 'phone' },
                  ...(party.addresses ?? []).map((address, i) => ({
                    label: i ? `Address ${i + 1}` : 'Address',
                    render: () => formatAddress(address),
                  })),
                  { label: 'Currency', field: 'currency' },
                  { label: 'Usual terms', field: 'defaultTerms' },
                  { label: 'Lead days', field: 'leadTime', kind: 'quantity' },
                  { label: 'Added', field: 'recordCreated', kind: 'date' },
                  { label: 'Notes for staff', field: 'notes', wide: true, unprinted: true },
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
