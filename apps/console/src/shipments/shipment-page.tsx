import type { ReactNode } from 'react';
import {
  DocumentLines,
  DocumentPage,
  Facts,
  Found,
  Panel,
  formatAddress,
  ITEM_COLUMNS,
  nodesOf,
  PRODUCT_COLUMN,
} from '../kit';
import { lotPage } from '../stock/stock-items';
import { pricedAtCost } from './kinds';
import { type Shipment, kindOf, titleOf, useShipment } from './shipment';
import { ShipmentSteps } from './shipment-steps';

function Summary({ shipment }: { shipment: Shipment }): ReactNode {
  const priced = shipment.type !== 'TRANSFER';
  return (
    <Panel>
      <Facts
        of={shipment}
        facts={[
          { label: kindOf(shipment).party?.label ?? 'Party', field: 'party.name', link: 'party.partyUrl' },
          { label: 'Order', field: 'order.orderId', link: 'order.orderUrl' },
          { label: 'Reverses sale', field: 'saleShipment.shipmentId', link: 'saleShipment.shipmentUrl' },
          { label: 'From', field: 'origin.name', link: 'origin.facilityUrl' },
          { label: 'To', field: 'destination.name', link: 'destination.facilityUrl' },
          { label: 'Packed', field: 'packDate', kind: 'date' },
          {
            label: 'Packed goods are in',
            render: (it) => it.status === 'SHIPMENT_PACKED' && it.packLastSublocation?.name,
          },
          { label: 'Shipped', field: 'shipDateActual', kind: 'date' },
          { label: 'Expected', field: 'receiveDateEstimated', kind: 'date' },
          { label: 'Received', field: 'receiveDateActual', kind: 'date' },
          { label: 'Carrier', field: 'carrier.name', link: 'carrier.partyUrl' },
          { label: 'Tracking number', field: 'trackingCode' },
          { label: 'Units', field: 'totalUnits', kind: 'quantity' },
          { label: 'Subtotal', field: priced ? 'subtotal' : undefined, kind: 'money' },
          {
            label: 'Landed cost',
            field: shipment.type === 'PURCHASE_SHIPMENT' ? 'totalLandedCost' : undefined,
            kind: 'money',
            cost: true,
          },
          {
            label: 'Cost of goods',
            field:
              shipment.type === 'SALES_SHIPMENT' && shipment.status === 'SHIPMENT_SHIPPED'
                ? 'totalAverageCost'
                : undefined,
            kind: 'money',
            cost: true,
          },
          { label: 'Entered by', field: 'recordCreatedUser.name' },
          { label: 'Ship to', render: (it) => it.origin && formatAddress(it.shipTo) },
          { label: 'Public notes', field: 'publicNotes' },
          { label: 'Notes for staff', field: 'privateNotes' },
        ]}
      />
    </Panel>
  );
}

function Tables({ shipment }: { shipment: Shipment }): ReactNode {
  const cost = pricedAtCost(shipment.type);
  const { adjustments, discrepancies, inTransit, connectionRelationList } = shipment;
  return (
    <>
      <DocumentLines
        rows={nodesOf(shipment.itemList)}
        columns={[
          PRODUCT_COLUMN,
          ...ITEM_COLUMNS,
          { label: 'Quantity', field: 'quantity', kind: 'quantity' },
          { label: 'Unit price', field: 'unitPrice', kind: 'unitMoney', cost, optional: true },
          { label: 'Subtotal', field: 'subtotal', kind: 'money', cost, optional: true },
          {
            label: 'Landed cost',
            field: adjustments?.length ? 'landedCost' : undefined,
            kind: 'money',
            cost: true,
            optional: true,
          },
        ]}
      />
      {shipment.pickList?.some(({ lotId, facility }) => lotId || facility?.name !== shipment.origin?.name) && (
        <DocumentLines
          title="Taken from"
          path="picks"
          rows={shipment.pickList}
          columns={[
            PRODUCT_COLUMN,
            { label: 'Place', field: 'facility.name' },
            { label: 'Lot', field: 'lotId', link: lotPage, optional: true },
            { label: 'Packing', field: 'packing', optional: true },
            { label: 'Units', field: 'units', kind: 'quantity' },
          ]}
        />
      )}
      {!!inTransit?.length && (
        <DocumentLines
          title="Still in transit"
          path="inTransit"
          rows={inTransit}
          columns={[PRODUCT_COLUMN, { label: 'Units', field: 'units', kind: 'quantity' }]}
        />
      )}
      {!!discrepancies?.length && (
        <DocumentLines
          title="Differences from what was expected"
          path="discrepancies"
          rows={discrepancies}
          columns={[
            PRODUCT_COLUMN,
            { label: 'Kind', field: 'kind', kind: 'option' },
            { label: 'Expected', field: 'expectedUnits', kind: 'quantity' },
            { label: 'Actual', field: 'actualUnits', kind: 'quantity' },
            { label: 'Difference', field: 'difference', kind: 'change' },
          ]}
        />
      )}
      {!!adjustments?.length && (
        <DocumentLines
          title="Charges"
          path="adjustments"
          rows={adjustments}
          columns={[
            { label: 'Charge', field: 'description' },
            { label: 'Shared by', field: 'allocateBy', kind: 'option' },
            { label: 'Amount', field: 'amount', kind: 'money', cost },
          ]}
        />
      )}
      {!!connectionRelationList?.length && (
        <DocumentLines
          title="Integrations"
          path="integrations"
          rows={connectionRelationList}
          columns={[
            { label: 'Integration', field: 'name' },
            { label: 'Status', field: 'status', kind: 'status' },
            { label: 'Synced', field: 'syncDate', kind: 'date', optional: true },
            { label: 'Error', field: 'errorMessage', optional: true },
          ]}
        />
      )}
    </>
  );
}

export function ShipmentPage(): ReactNode {
  return (
    <Found query={useShipment()}>
      {(shipment) => (
        <DocumentPage
          title={titleOf(shipment)}
          status={shipment.status}
          back={kindOf(shipment).home}
          actions={<ShipmentSteps shipment={shipment} />}
        >
          <Summary shipment={shipment} />
          <Tables shipment={shipment} />
        </DocumentPage>
      )}
    </Found>
  );
}
