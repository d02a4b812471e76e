import type { ReactNode } from 'react';
import { type InputOf, PickerField, TextField, formatAddress, useFormValue } from '../../kit';
import type { Allocation } from './supplier-return';

type Address = NonNullable<InputOf<'allocationCreate'>['shippingAddress']>;

/** An allocation as a form holds it. */
export interface Delivery {
  locationId: string;
  serviceCode?: string | null;
  shippingAddress?: (Omit<Address, 'lines'> & { street1: string; street2?: string }) | null;
}

export function deliveryOf({ location, serviceCode, shippingAddress }: Allocation): Record<string, unknown> {
  const { lines = [], ...address } = shippingAddress ?? {};
  return {
    locationId: location?.facilityUrl,
    serviceCode,
    shippingAddress: { ...address, street1: lines[0], street2: lines.slice(1).join(', ') },
  };
}

export function allocationInput({
  locationId,
  serviceCode = null,
  shippingAddress,
}: Delivery): InputOf<'allocationCreate'> {
  if (!shippingAddress) return { method: 'SHIP', locationId, serviceCode, shippingAddress: null };
  const { street1, street2, ...address } = shippingAddress;
  return {
    method: 'SHIP',
    locationId,
    serviceCode,
    shippingAddress: { ...address, lines: street2 ? [street1, street2] : [street1] },
  };
}

export function describeAddress({ shippingAddress: address }: Allocation): string {
  if (!address) return "The supplier's address";
  const { lines, suburb: city, state: stateRegion, postalCode, countryCode: country, contactPerson } = address;
  return formatAddress({
    street1: contactPerson?.name ?? null,
    street2: lines.join('\n'),
    city,
    stateRegion,
    postalCode,
    country,
  });
}

export const OriginField = (): ReactNode => (
  <PickerField name="locationId" label="From location or bin" source="facility" required />
);

const isFilled = (value: unknown): boolean =>
  value && typeof value === 'object' ? Object.values(value).some(isFilled) : !!value;

export function DeliveryFields(): ReactNode {
  const required = isFilled(useFormValue('shippingAddress'));
  return (
    <>
      <TextField name="shippingAddress.street1" label="Street" required={required} />
      <TextField name="shippingAddress.street2" label="Street, second line" />
      <TextField name="shippingAddress.suburb" label="City" />
      <TextField name="shippingAddress.state" label="State or region" />
      <TextField name="shippingAddress.postalCode" label="Postal code" />
      <TextField
        name="shippingAddress.countryCode"
        label="Country code"
        placeholder="Two letters"
        required={required}
      />
      <TextField name="shippingAddress.contactPerson.name" label="Contact" />
      <TextField name="shippingAddress.contactPerson.email" label="Contact's email" />
      <TextField name="serviceCode" label="Shipping service" />
    </>
  );
}
