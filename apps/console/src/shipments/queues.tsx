import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { LinkButton, List, Page, type ResultOf, graphql, optionsOf, pageOf, withParams } from '../kit';
import { type ShipmentType, isDraft } from './kinds';
import { STATUS_FILTER, ShipmentList } from './shipment-list';

const ORDER_ROW = graphql(`
  fragment OrderToFillRow on Order {
    orderUrl
    orderId
    orderDate
    dueDate
    totalUnits
    shipmentList {
      shipmentUrl
      type
      status
      totalUnits
    }
    customer {
      name
    }
    supplier {
      name
    }
    origin {
      name
    }
    destination {
      name
    }
  }
`);

const DRAFT = ['SHIPMENT_INPUT', 'SHIPMENT_UNPACKED'];
const IN_ROW = { size: 'compact-sm', variant: 'default' };

/** Leads to a shipment that is under way, so that a second one is not made by mistake. */
function NextStep({ order, verb }: { order: ResultOf<typeof ORDER_ROW>; verb: string }): ReactNode {
  const shipments = (order.shipmentList ?? []).flatMap((each) =>
    each && !each.type?.endsWith('RETURN') && each.status !== 'SHIPMENT_CANCELLED' ? [each] : [],
  );
  const moved = decimal.sum(shipments.map(({ totalUnits }) => String(totalUnits ?? 0)));
  const covered = decimal.compare(moved, String(order.totalUnits ?? 0)) >= 0;
  const draft = shipments.find(({ status }) => isDraft(status));
  const packed = covered && shipments.find(({ status }) => status === 'SHIPMENT_PACKED');
  const open = draft ?? packed;
  const to = (open && pageOf(open.shipmentUrl)) || withParams('/shipments/new', { order: order.orderId });
  return (
    <LinkButton to={to} role="operator" {...IN_ROW} variant="light">
      {draft ? 'Open draft' : packed ? 'Ship' : verb}
    </LinkButton>
  );
}

function OpenOrders({
  label,
  type,
  verb,
  empty,
}: {
  label: string;
  type: string;
  verb: string;
  empty: string;
}): ReactNode {
  return (
    <List
      part="orders"
      label={label}
      collection="order"
      row={ORDER_ROW}
      where={{ type, status: 'ORDER_LOCKED' }}
      sort="orderDate"
      empty={empty}
      filters={[{ name: 'location', label: 'Location', pick: 'location' }]}
      columns={[
        { label: 'Order', field: 'orderId', link: 'orderUrl', sort: true },
        { label: 'Customer', field: 'customer.name', optional: true },
        { label: 'Supplier', field: 'supplier.name', optional: true },
        { label: 'From', field: 'origin.name', optional: true },
        { label: 'To', field: 'destination.name', optional: true },
        { label: 'Ordered', field: 'orderDate', kind: 'date', sort: true },
        { label: 'Due', field: 'dueDate', kind: 'date', sort: true, optional: true },
        { label: 'Units', field: 'totalUnits', kind: 'quantity', sort: true },
      ]}
      rowActions={(order) => (
        <>
          {type !== 'PURCHASE_ORDER' && (
            <LinkButton to={withParams('/pick-list', { order: order.orderId })} {...IN_ROW}>
              Pick list
            </LinkButton>
          )}
          <NextStep order={order} verb={verb} />
        </>
      )}
    />
  );
}

function NewButton({ type, children }: { type: ShipmentType; children: string }): ReactNode {
  return (
    <LinkButton to={`/shipments/new?type=${type}`} role="operator">
      {children}
    </LinkButton>
  );
}

const receiveButton = ({ shipmentUrl }: { shipmentUrl: string | null }): ReactNode => (
  <LinkButton to={`${pageOf(shipmentUrl)}/receive`} role="operator" {...IN_ROW} variant="light">
    Receive
  </LinkButton>
);

export function Shipping(): ReactNode {
  return (
    <Page
      title="Shipping"
      about="Pick, pack and ship what has been sold."
      actions={<NewButton type="SALES_SHIPMENT">Pack without an order</NewButton>}
    >
      <OpenOrders label="Orders to pack" type="SALES_ORDER" verb="Pack" empty="Committed sales orders wait here." />
      <ShipmentList
        part="packed"
        label="Shipments to send"
        where={{ type: ['SALES_SHIPMENT', 'PURCHASE_RETURN'], status: [...DRAFT, 'SHIPMENT_PACKED'] }}
        empty="Drafts and packed shipments wait here until they leave."
      />
    </Page>
  );
}

export function Receiving(): ReactNode {
  return (
    <Page
      title="Receiving"
      about="Check in what arrives."
      actions={<NewButton type="PURCHASE_SHIPMENT">Receive without an order</NewButton>}
    >
      <OpenOrders
        label="Orders to receive"
        type="PURCHASE_ORDER"
        verb="Receive"
        empty="Committed purchase orders wait here."
      />
      <ShipmentList
        part="transit"
        label="Transfers in transit"
        where={{ type: 'TRANSFER', status: 'SHIPMENT_SHIPPED' }}
        rowActions={receiveButton}
        empty="No goods are between locations."
      />
      <ShipmentList
        part="expected"
        label="Expected shipments"
        where={{ type: ['PURCHASE_SHIPMENT', 'SALES_RETURN'], status: DRAFT }}
        rowActions={receiveButton}
        empty="A purchase shipment saved as a draft waits here."
      />
    </Page>
  );
}

export const TRANSFER_TABS = [
  { label: 'Between locations', to: '/transfers' },
  { label: 'Quick transfers', to: '/quick-transfers' },
];

export function Transfers(): ReactNode {
  return (
    <Page
      title="Transfers"
      about="Goods sent to another location are in transit until they are received."
      tabs={TRANSFER_TABS}
      actions={<NewButton type="TRANSFER">New transfer</NewButton>}
    >
      <ShipmentList
        part="transfers"
        label="Transfers"
        where={{ type: 'TRANSFER' }}
        filters={[
          STATUS_FILTER,
          { name: 'origin', label: 'From', pick: 'location' },
          { name: 'destination', label: 'To', pick: 'location' },
        ]}
        empty="Send goods from one location to another."
      />
      <OpenOrders
        label="Transfer orders to send"
        type="TRANSFER_ORDER"
        verb="Send"
        empty="Committed transfer orders wait here."
      />
    </Page>
  );
}

export function AllShipments(): ReactNode {
  return (
    <Page title="Shipments" about="Everything that came in, went out or moved between locations.">
      <ShipmentList
        label="Shipments"
        empty="Shipments are made under Receiving, Shipping and Transfers."
        filters={[
          { name: 'type', label: 'Type', options: optionsOf('Shipment.type') },
          STATUS_FILTER,
          { name: 'party', label: 'Party', pick: 'party' },
          { name: 'product', label: 'Product', pick: 'product' },
          { name: 'origin', label: 'From', pick: 'location' },
          { name: 'destination', label: 'To', pick: 'location' },
          { name: 'shipDate', label: 'Shipped' },
          { name: 'receiveDate', label: 'Received' },
        ]}
      />
    </Page>
  );
}
