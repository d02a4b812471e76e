import { Group, Input } from '@mantine/core';
import type { ReactNode } from 'react';
import { AddressFields, CheckField, Fields, FormButton, SelectField, TextField, optionsOf } from '../kit';

export const USES = [
  { name: 'allowReceiving', label: 'Receiving' },
  { name: 'allowShipping', label: 'Shipping' },
  { name: 'allowReturns', label: 'Returns' },
  { name: 'allowBuilds', label: 'Builds' },
] as const;

export function LocationFields(): ReactNode {
  return (
    <>
      <Fields>
        <TextField name="name" label="Name" required first />
        <SelectField
          name="tracking"
          label="Tracking"
          description="What goods coming in must name, unless their product says otherwise."
          options={optionsOf('Facility.tracking')}
          required
        />
        <AddressFields name="address" />
      </Fields>
      <Input.Wrapper label="Used for" labelElement="div">
        <Group mt={6}>
          {USES.map((use) => (
            <CheckField key={use.name} {...use} />
          ))}
        </Group>
      </Input.Wrapper>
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
        description="Its stock is not available, and cannot be sold until it is moved out."
      />
    </>
  );
}

export function NewLocation({ opens = true }: { opens?: boolean }): ReactNode {
  const initial = { tracking: 'NONE', ...Object.fromEntries(USES.map(({ name }) => [name, true])) };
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
