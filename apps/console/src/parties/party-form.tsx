import type { ReactNode } from 'react';
import { AddressFields, ChecksField, Fields, FormButton, Repeated, TextField, labelOf } from '../kit';

export const PARTY_ROLES = ['CUSTOMER', 'SUPPLIER', 'CARRIER'].map((value) => ({ value, label: labelOf(value) }));

export function PartyFields(): ReactNode {
  return (
    <Fields>
      <div className="full-row">
        <TextField name="name" label="Name" required first />
      </div>
      <ChecksField name="roles" label="Roles" options={PARTY_ROLES} />
      <TextField name="email" label="Email" />
      <TextField name="phone" label="Phone" />
      <Repeated name="addresses" noun="address">
        {(path) => <AddressFields name={path} />}
      </Repeated>
    </Fields>
  );
}

export function NewParty(): ReactNode {
  return (
    <FormButton
      label="New party"
      primary
      mutation="partyCreate"
      initial={{ roles: ['CUSTOMER'] }}
      done="Party saved"
      opens
    >
      <PartyFields />
    </FormButton>
  );
}
