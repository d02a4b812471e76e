import type { ReactNode } from 'react';
import { LinkButton, Page, optionsOf, pageOf } from '../kit';
import { BenchButton } from './bench';
import { DRAFT, type ShipmentType } from './kinds';
import { OpenOrders } from './open-orders';
import { STATUS_FILTER, ShipmentList } from './shipment-list';

function NewButton({ type, children }: { type: ShipmentType; children: string }): ReactNode {
  return (
    <LinkButton to={`/shipments/new?type=${type}`} role="operator">
      {children}
    </LinkButton>
  );
}

const rowButton = (label: string, step = '') =>
  function RowButton({ shipmentUrl }: { shipmentUrl: string | null }): ReactNode {
    return (
      <LinkButton to={`${pageOf(shipmentUrl)}${step}`} role="operator" size="compact-sm" variant="light">
        {label}
      </LinkButton>
    );
  };

const receiveButton = rowButton('Receive', '/receive');

export function Shipping(): ReactNode {
  return (
    <Page
      title="Shipping"
      about="Pick, pack and ship what has been sold."
      actions={
        <>
          <LinkButton to="/shipments/new?type=SALES_SHIPMENT" variant="default" role="operator">
            Pack without an order
          </LinkButton>
          <BenchButton />
        </>
      }
    >
      <OpenOrders label="Orders to pack" type="SALES_ORDER" />
      <ShipmentList
        part="packed"
        label="Shipments to send"
        where={{ type: ['SALES_SHIPMENT', 'PURCHASE_RETURN'], status: [...DRAFT, 'SHIPMENT_PACKED'] }}
        rowActions={rowButton('Open')}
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
      <OpenOrders label="Orders to receive" type="PURCHASE_ORDER" />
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
      <OpenOrders label="Transfer orders to send" type="TRANSFER_ORDER" />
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
    </Page>
  );
}

export const SHIPMENT_TABS = [
  { label: 'All shipments', to: '/shipments' },
  { label: 'Consolidation', to: '/shipments/consolidation', role: 'manager' as const },
];

export function AllShipments(): ReactNode {
  return (
    <Page title="Shipments" about="Everything that came in, went out or moved between locations." tabs={SHIPMENT_TABS}>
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
