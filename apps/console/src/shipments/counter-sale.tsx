import { type ReactNode, useEffect } from 'react';
import { Fields, FormPage, type Line, LineEditor, Panel, PickerField, textOf, useFormValue } from '../kit';
import { PartyPicker } from '../parties/party-picker';
import { useAvailabilityNotes } from '../stock/availability-notes';

/** A counter stays where it is, so the browser remembers its location. */
const REMEMBERED = 'tallyhouse.counter';

function SaleFields(): ReactNode {
  const origin = textOf(useFormValue('origin'));
  useEffect(() => localStorage.setItem(REMEMBERED, origin), [origin]);
  return (
    <>
      <Panel>
        <Fields>
          <PickerField name="origin" label="From" source="location" required />
          <PartyPicker label="Customer" source="customer" />
        </Fields>
      </Panel>
      <LineEditor
        columns={['unitPrice', 'packing', 'lotId']}
        notes={useAvailabilityNotes(useFormValue('lines') as Line[], origin)}
        defaults={({ itemPrice }) => ({ unitPrice: itemPrice })}
        autoFocus
      />
    </>
  );
}

export function CounterSale(): ReactNode {
  return (
    <FormPage
      title="Counter sale"
      about="The customer takes the goods now, so there is no order and nothing to pack."
      back={{ label: 'Sales orders', to: '/sales-orders' }}
      mutation="shipmentCreate"
      initial={{
        type: 'SALES_SHIPMENT',
        advanceTo: 'SHIPMENT_SHIPPED',
        origin: localStorage.getItem(REMEMBERED) ?? '',
        lines: [],
      }}
      submit="Sell"
      done="Sold"
    >
      <SaleFields />
    </FormPage>
  );
}
