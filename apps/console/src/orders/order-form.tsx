import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { ChargeList, chargeValues } from '../currencies/charges';
import { CurrencyFields, useFormCurrency } from '../currencies/currency-fields';
import {
  CheckField,
  DateField,
  Fields,
  FormPage,
  Found,
  type Line,
  LineEditor,
  Only,
  Panel,
  PickerField,
  TextField,
  type Values,
  amountOf,
  graphql,
  lineOf,
  newLine,
  nodesOf,
  pageOf,
  textOf,
  useFormValue,
  useParam,
  useRead,
  useSession,
} from '../kit';
import { PartyPicker } from '../parties/party-picker';
import { useAvailabilityNotes } from '../stock/availability-notes';
import { KINDS, type OrderType, orderTypeOf } from './kinds';
import { type Order, titleOf, useOrder } from './order';
import { DeliveryFields, DetailFields, deliveryOf, detailsOf } from './order-details';
import { useShortages } from './shortages';

const SUPPLIER_SKU = { name: 'supplierSku', label: 'Supplier SKU' };

const PRICE_LIST = graphql(`
  query HasPriceList($supplier: [String]) {
    it: supplierPriceViewConnection(first: 1, supplier: $supplier) {
      edges {
        cursor
      }
    }
  }
`);

function Adjustments({ type, committed }: { type: OrderType; committed?: Order }): ReactNode {
  const { party, cost } = KINDS[type];
  const currency = useFormCurrency(committed?.currency);
  return (
    party && (
      <Only cost={cost}>
        <Panel title="Adjustments" about="Freight, fees and tax count in the total. A discount is a negative amount.">
          <ChargeList name="adjustments" noun="adjustment" example="Freight" currency={currency} />
        </Panel>
      </Only>
    )
  );
}

/** `committed` is the order whose lines these are, if it holds stock already. */
function OrderLines({ type, committed }: { type: OrderType; committed?: Order }): ReactNode {
  const { party, columns, cost } = KINDS[type];
  const origin = textOf(useFormValue('origin')) || committed?.origin?.location?.facilityUrl;
  const shortOf = useShortages(committed);
  const items = new Map(nodesOf(committed?.itemList).map((item) => [item.product?.productId, item]));
  const held = (sku: string): string =>
    decimal.subtract(amountOf(items.get(sku)?.productUnitsOrdered), shortOf?.(committed?.orderUrl ?? '', sku) ?? '0');
  const chosen = textOf(useFormValue('party'));
  const supplier = cost && (chosen || committed?.supplier?.partyUrl);
  const hasPriceList =
    !!useRead(PRICE_LIST, supplier ? { supplier: [supplier] } : null).data?.it?.edges.length && !!supplier;
  const currency = useFormCurrency(committed?.currency);
  const isForeign = currency !== useSession().company.currency;
  // A product's own prices are in the company's currency, and would stand in the way of the supplier's.
  const suggestsPrices = party && !isForeign && !hasPriceList;
  const title = ['Lines', isForeign && `in ${currency}`].filter(Boolean).join(', ');
  return (
    <LineEditor
      title={hasPriceList ? `${title}. A blank price takes the supplier's` : title}
      columns={cost ? [...columns, SUPPLIER_SKU] : columns}
      autoFocus={!!committed}
      notes={useAvailabilityNotes(useFormValue('lines') as Line[], origin ?? '', held)}
      defaults={({ itemPrice, standardCost }) => (suggestsPrices ? { unitPrice: cost ? standardCost : itemPrice } : {})}
    />
  );
}

function OrderFields({ type, isNew }: { type: OrderType; isNew?: boolean }): ReactNode {
  const { party, origin, destination } = KINDS[type];
  return (
    <>
      <Panel>
        <Fields>
          {party && <PartyPicker {...party} first={isNew} />}
          {origin && <PickerField name="origin" label="From" source="location" required />}
          {destination && <PickerField name="destination" label="To" source="location" required />}
          {party && <CurrencyFields />}
        </Fields>
      </Panel>
      <OrderLines type={type} />
      <Adjustments type={type} />
      <Panel title="Details">
        <Fields>
          {isNew && <TextField name="orderId" label="Order number" placeholder="The next number" />}
          <DateField name="orderDate" label={isNew ? 'Order date, if not today' : 'New order date'} />
          <DetailFields />
          <DeliveryFields type={type} />
        </Fields>
        {origin && (
          <CheckField
            name="allowBackorder"
            label="Allow a backorder"
            description="Otherwise it can be committed only when all of it is available."
          />
        )}
      </Panel>
    </>
  );
}

/** Who an order is with, and where its goods go. */
const termsOf = (order: Order): Values => ({
  party: (order.customer ?? order.supplier)?.partyUrl,
  origin: order.origin?.facilityUrl,
  destination: order.destination?.facilityUrl,
  allowBackorder: order.allowBackorder,
  currency: order.currency,
  ...deliveryOf(order),
});

/** Lots, bins, dates and the reference belong to the one order, and are not copied. */
const copyOf = (order: Order): Values => ({
  ...termsOf(order),
  publicNotes: order.publicNotes,
  adjustments: chargeValues(order.adjustments)?.map((charge) => ({ ...charge, exchangeRate: null })),
  lines: nodesOf(order.itemList).map(({ product, quantity, packing, unitPrice, supplierSku }) =>
    newLine(product, { quantity, packing, unitPrice, supplierSku }),
  ),
});

function Form({ type, source }: { type: OrderType; source?: Order }): ReactNode {
  const { noun, about, home } = KINDS[type];
  return (
    <FormPage
      key={type}
      title={`New ${noun.toLowerCase()}`}
      about={source ? `A copy of order ${source.orderId}, at its prices.` : about}
      back={home}
      mutation="orderCreate"
      initial={{ type, allowBackorder: true, lines: [], ...(source && copyOf(source)) }}
      submit={[{ label: 'Save draft' }, { label: 'Commit', with: { commit: true } }]}
      done="Order saved"
    >
      <OrderFields type={type} isNew />
    </FormPage>
  );
}

export const NewOrder = (): ReactNode => <Form type={orderTypeOf(useParam('type'))} />;

export const CopyOrder = (): ReactNode => (
  <Found query={useOrder()}>{(order) => <Form type={orderTypeOf(order.type)} source={order} />}</Found>
);

/** Of a committed order, it edits only the lines and adjustments. */
export function EditOrder(): ReactNode {
  return (
    <Found query={useOrder()}>
      {(order) => {
        const type = orderTypeOf(order.type);
        const lines = nodesOf(order.itemList).map((item) =>
          lineOf(item, { quantity: item.quantity, unitPrice: item.unitPrice, supplierSku: item.supplierSku }),
        );
        const draft = order.status === 'ORDER_CREATED';
        const heading = { ...detailsOf(order), ...termsOf(order) };
        return (
          <FormPage
            title={draft ? 'Edit order' : 'Edit lines'}
            about={draft ? undefined : 'Saving changes what is reserved or on order.'}
            back={{ label: titleOf(order), to: `${pageOf(order.orderUrl)}` }}
            mutation="orderUpdate"
            update
            initial={{ ...(draft && heading), id: order.orderUrl, lines, adjustments: chargeValues(order.adjustments) }}
            submit="Save"
            done="Order saved"
          >
            {draft ? (
              <OrderFields type={type} />
            ) : (
              <>
                <OrderLines type={type} committed={order} />
                <Adjustments type={type} committed={order} />
              </>
            )}
          </FormPage>
        );
      }}
    </Found>
  );
}
