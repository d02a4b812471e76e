import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { useMoney } from '../../currencies/money';
import {
  DocumentLines,
  DocumentPage,
  Figures,
  Found,
  ITEM_COLUMNS,
  LabeledValues,
  PRODUCT_COLUMN,
  Panel,
  amountOf,
  formatMoney,
  formatQuantity,
  nodesOf,
} from '../../kit';
import { RelatedShipments } from '../../orders/related-shipments';
import { Attachments } from './attachments';
import { HOME, type Return, titleOf, useReturn } from './return';
import { LineSteps, ReturnSteps } from './return-steps';

function Details({ of }: { of: Return }): ReactNode {
  const items = nodesOf(of.itemList);
  const money = useMoney();
  const open = of.status === 'RETURN_CREATED';
  const units = (field: 'quantityReceived' | 'quantityOutstanding'): string =>
    formatQuantity(
      decimal.sum(items.map((item) => decimal.multiply(amountOf(item[field]), amountOf(item.unitsPerCase ?? 1)))),
    );
  return (
    <DocumentPage
      changesOf="return"
      title={titleOf(of)}
      status={of.status}
      back={HOME}
      actions={<ReturnSteps of={of} />}
    >
      <Figures
        figures={[
          { label: 'Units', value: formatQuantity(of.totalUnits) },
          { label: 'Received', value: units('quantityReceived') },
          { label: open ? 'Still to come' : 'Never came', value: units('quantityOutstanding') },
          { label: 'Subtotal', value: money.show(of, of.subtotal) },
          ...(money.isForeign(of)
            ? [{ label: `Subtotal in ${money.home}`, value: formatMoney(of.subtotalInCompanyCurrency) }]
            : []),
        ]}
      />
      <Panel>
        <LabeledValues
          of={of}
          values={[
            { label: 'Customer', field: 'customer.name', link: 'customer.partyUrl' },
            { label: 'Order', field: 'order.orderId', link: 'order.orderUrl' },
            { label: 'Sale shipment', field: 'saleShipment.shipmentId', link: 'saleShipment.shipmentUrl' },
            { label: 'Back to', field: 'location.name', link: 'location.facilityUrl' },
            { label: 'Return date', field: 'returnDate', kind: 'date' },
            { label: 'Closed', field: 'closeDate', kind: 'date' },
            money.rate,
            { label: 'Entered by', field: 'recordCreatedUser.name' },
            { label: 'Public notes', field: 'publicNotes', wide: true },
            { label: 'Notes for staff', field: 'notes', wide: true, unprinted: true },
          ]}
        />
      </Panel>
      <DocumentLines
        rows={items}
        columns={[
          PRODUCT_COLUMN,
          { label: 'Reason', field: 'reason', optional: true },
          { label: 'Disposition', field: 'disposition', kind: 'option' },
          ...ITEM_COLUMNS,
          { label: 'Quantity', field: 'quantity', kind: 'quantity' },
          { label: 'Received', field: 'quantityReceived', kind: 'quantity' },
          { label: money.label(of, 'Subtotal'), field: 'subtotal', kind: 'money', optional: true },
        ]}
        rowActions={open ? (item) => <LineSteps of={of} item={item} /> : undefined}
      />
      <RelatedShipments title="Receipts" shipments={of.shipmentList} />
      <Attachments of={of} />
    </DocumentPage>
  );
}

export const ReturnPage = (): ReactNode => <Found query={useReturn()}>{(it) => <Details of={it} />}</Found>;
