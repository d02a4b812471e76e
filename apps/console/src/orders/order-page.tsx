import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { useChargeColumns } from '../currencies/charges';
import { useMoney } from '../currencies/money';
import {
  DocumentLines,
  DocumentPage,
  Figures,
  Found,
  ITEM_COLUMNS,
  LabeledValues,
  PRODUCT_COLUMN,
  Panel,
  Tag,
  formatAddress,
  formatMoney,
  formatQuantity,
  nodesOf,
} from '../kit';
import { KINDS, orderTypeOf } from './kinds';
import { type Order, titleOf, useOrder } from './order';
import { OrderSteps } from './order-steps';
import { type Progress, openUnits, progressOfOrder } from './progress';
import { RelatedShipments } from './related-shipments';
import { Shortages } from './shortages';

function Summary({ order }: { order: Order }): ReactNode {
  const { rate } = useMoney();
  return (
    <Panel>
      <LabeledValues
        of={order}
        values={[
          { label: 'Customer', field: 'customer.name', link: 'customer.partyUrl' },
          { label: 'Supplier', field: 'supplier.name', link: 'supplier.partyUrl' },
          { label: 'From', field: 'origin.name', link: 'origin.facilityUrl' },
          { label: 'To', field: 'destination.name', link: 'destination.facilityUrl' },
          { label: 'Reference', field: 'reference' },
          { label: 'Ordered', field: 'orderDate', kind: 'date' },
          { label: 'Due', field: 'dueDate', kind: 'date' },
          { label: 'Closed', field: 'closeDate', kind: 'date' },
          { label: 'Terms', field: 'terms' },
          { label: 'Ship to', render: (it) => formatAddress(it.shipTo) },
          rate,
          { label: 'Backorder', render: (it) => it.allowBackorder === false && 'Not allowed' },
          { label: 'Entered by', field: 'recordCreatedUser.name' },
          { label: 'Public notes', field: 'publicNotes', wide: true },
          { label: 'Notes for staff', field: 'privateNotes', wide: true, unprinted: true },
        ]}
      />
    </Panel>
  );
}

function Discrepancy({ row, closed }: { row: Progress; closed: boolean }): ReactNode {
  if (decimal.isZero(row.ordered)) return <Tag tone="warning">Not ordered</Tag>;
  if (decimal.compare(row.difference, '0') > 0) return <Tag tone="warning">Over</Tag>;
  if (!decimal.isZero(row.inTransit)) return <Tag tone="busy">In transit</Tag>;
  return closed || decimal.isZero(openUnits([row])) ? <Tag tone="bad">Short</Tag> : <Tag tone="busy">Outstanding</Tag>;
}

function Details({ order }: { order: Order }): ReactNode {
  const { home, party, origin, destination, cost } = KINDS[orderTypeOf(order.type)];
  const money = useMoney();
  const chargeColumns = useChargeColumns(cost);
  const progress = progressOfOrder(order);
  const open = openUnits(progress);
  const closed = !!order.closeDate;
  const filled = decimal.sum(progress.map((row) => row.filled));
  const transfer = origin && destination;
  const arrived = decimal.sum(progress.map((row) => row.arrived));
  const filledLabel = origin ? (transfer ? 'Sent' : 'Packed or shipped') : 'Received';
  const differences = progress.filter(({ difference }) => !decimal.isZero(difference));
  return (
    <DocumentPage
      changesOf="order"
      title={titleOf(order)}
      status={order.status}
      back={home}
      actions={<OrderSteps order={order} open={open} />}
    >
      <Figures
        figures={[
          { label: 'Units ordered', value: formatQuantity(order.totalUnits) },
          { label: filledLabel, value: formatQuantity(filled) },
          ...(transfer ? [{ label: 'Received', value: formatQuantity(arrived) }] : []),
          { label: closed ? 'Not filled' : 'Outstanding', value: formatQuantity(open) },
          ...(party ? [{ label: 'Total', value: money.show(order, order.total), cost }] : []),
          ...(money.isForeign(order)
            ? [{ label: `Total in ${money.home}`, value: formatMoney(order.totalInCompanyCurrency), cost }]
            : []),
        ]}
      />
      <Summary order={order} />
      <Shortages order={order} />
      <DocumentLines
        rows={nodesOf(order.itemList)}
        columns={[
          PRODUCT_COLUMN,
          { label: 'Supplier SKU', field: 'supplierSku', optional: true },
          ...ITEM_COLUMNS,
          { label: 'Quantity', field: 'quantity', kind: 'quantity' },
          { label: money.label(order, 'Unit price'), field: 'unitPrice', kind: 'unitMoney', cost, optional: true },
          { label: money.label(order, 'Subtotal'), field: party && 'subtotal', kind: 'money', cost, optional: true },
        ]}
      />
      {!!order.adjustments?.length && (
        <DocumentLines
          title="Adjustments"
          path="adjustments"
          rows={order.adjustments}
          columns={[{ label: 'Adjustment', render: ({ description }) => description ?? 'Unnamed' }, ...chargeColumns]}
          footer={`Lines ${money.show(order, order.subtotal)} · Total ${money.show(order, order.total)}`}
        />
      )}
      {differences.length > 0 && !decimal.isZero(filled) && (
        <DocumentLines
          title="Differences from the order"
          path="differences"
          rows={differences}
          columns={[
            PRODUCT_COLUMN,
            { label: 'Kind', render: (row) => <Discrepancy row={row} closed={closed} />, corner: true },
            { label: 'Ordered', field: 'ordered', kind: 'quantity' },
            { label: filledLabel, field: 'filled', kind: 'quantity' },
            ...(transfer ? [{ label: 'Received', field: 'arrived', kind: 'quantity' } as const] : []),
            { label: 'Difference', field: 'difference', kind: 'change' },
          ]}
        />
      )}
      <RelatedShipments shipments={order.shipmentList} />
    </DocumentPage>
  );
}

export const OrderPage = (): ReactNode => <Found query={useOrder()}>{(order) => <Details order={order} />}</Found>;
