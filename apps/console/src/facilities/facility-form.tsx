import type { ReactNode } from 'react';
import { AddressFields, CheckField, Fields, FormButton, SelectField, TextField, optionsOf } from '../kit';

export function LocationFields(): ReactNode {
  return (
    <>
      <Fields>
        <TextField name="name" label="Name" required first />
        <SelectField
          name="tracking"
          label="Tracking"
          description="What goods coming in must name."
          options={optionsOf('Facility.tracking')}
          required
        />
        <AddressFields name="address" />
      </Fields>
      <Fields>
        <CheckField name="allowReceiving" label="Receives purchases" />
        <CheckField name="allowShipping" label="Ships sales" />
        <CheckField name="allowReturns" label="Takes returns" />
        <CheckField name="allowBuilds" label="Builds products" />
      </Fields>
      <CheckField
        name="allowNegativeStock"
        label="Allow negative stock"
        description="Goods may leave before they are recorded as received. Such entries carry a warning."
      />
    </>
  );
}

export function BinFields(): ReactNode {
  return (
    <>
      <TextField name="name" label="Name" description="No other bin or location may have it." required first />
      <CheckField
        name="quarantine"
        label="Quarantine"
        description="Its stock is only picked when a line names this bin."
      />
    </>
  );
}

export function NewLocation({ opens = true }: { opens?: boolean }): ReactNode {
  const initial = {
    tracking: 'NONE',
    allowReceiving: true,
    allowShipping: true,
    allowReturns: true,
    allowBuilds: true,
  };
  return (
    <FormButton
      label="New location"
      primary
      role="manager"
      mutation="facilityCreate"
      initial={initial}
      done="Location saved"
      opens={opens}
    >
      <LocationFields />
    </FormButton>
  );
}

export function NewBin({ parent }: { parent: string }): ReactNode {
  return (
    <FormButton label="New bin" small role="manager" mutation="facilityCreate" initial={{ parent }} done="Bin saved">
      <BinFields />
    </FormButton>
  );
}
