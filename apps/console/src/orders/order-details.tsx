import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import { usePartyTerms } from '../currencies/currency-fields';
import { ownRateOf } from '../currencies/money';
import { AddressFields, DateField, NotesField, TextField, type Values, useField, useFormValue } from '../kit';
import { KINDS, type OrderType } from './kinds';
import type { Order } from './order';

/** What may still change once an order is committed. */
export function DetailFields(): ReactNode {
  return (
    <>
      <DateField name="dueDate" label="Due date" />
      <TextField name="reference" label="Reference" />
      <NotesField name="publicNotes" label="Public notes" />
      <NotesField name="privateNotes" label="Notes for staff" />
    </>
  );
}

export function detailsOf(order: Order): Record<string, string | null> {
  const { orderUrl: id, dueDate, reference, publicNotes, privateNotes } = order;
  return { id, dueDate, reference, publicNotes, privateNotes, exchangeRate: ownRateOf(order) };
}

/** Terms and address, which may change until an order is closed. */
export function DeliveryFields({ type }: { type: OrderType }): ReactNode {
  const { terms } = usePartyTerms();
  const { value: shipTo, set } = useField<Values | null>('shipTo');
  const isNew = !useFormValue('id');
  if (!KINDS[type].party) return null;
  return (
    <>
      <TextField name="terms" label="Terms" placeholder={isNew ? terms : undefined} />
      <Checkbox
        className="full-row"
        label="Ship to another address"
        checked={!!shipTo}
        onChange={({ target }) => set(target.checked ? {} : null)}
      />
      {shipTo && <AddressFields name="shipTo" />}
    </>
  );
}

export const deliveryOf = ({ terms, shipTo }: Order): Values => ({ terms, shipTo });
