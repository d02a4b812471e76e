import type { ReactNode } from 'react';
import { CURRENCY_OPTIONS } from '../currencies/money';
import {
  AddressFields,
  ChecksField,
  Fields,
  FormButton,
  NotesField,
  Repeated,
  SelectField,
  TextField,
  WholeNumberField,
  labelOf,
  useFormValue,
} from '../kit';

export const PARTY_ROLES = ['CUSTOMER', 'SUPPLIER', 'CARRIER'].map((value) => ({ value, label: labelOf(value) }));

export function PartyFields(): ReactNode {
  const isSupplier = (useFormValue('roles') as string[] | undefined)?.includes('SUPPLIER');
  return (
    <Fields>
      <div className="full-row">
        <TextField name="name" label="Name" required first />
      </div>
      <ChecksField name="roles" label="Roles" options={PARTY_ROLES} />
      <TextField name="contactName" label="Contact" />
      <TextField name="email" label="Email" />
      <TextField name="phone" label="Phone" />
      <SelectField name="currency" label="Currency" placeholder="The company's" options={CURRENCY_OPTIONS} />
      <TextField name="defaultTerms" label="Usual terms" placeholder="Net 30" />
      {isSupplier && <WholeNumberField name="leadTime" label="Lead days" />}
      <NotesField name="notes" label="Notes for staff" />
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
