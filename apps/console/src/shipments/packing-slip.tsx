import type { ReactNode } from 'react';
import { DataTable, Found, LabeledValues, PrintPage, Sheet, formatAddress, nodesOf } from '../kit';
import { type Shipment, pathOf, titleOf, useShipment } from './shipment';

export function Slip({ shipment }: { shipment: Shipment }): ReactNode {
  return (
    <Sheet title="Packing slip" code={shipment.shipmentId ?? ''}>
      <LabeledValues
        of={shipment}
        values={[
          {
            label: 'Ship to',
            render: (it) => `${(it.party ?? it.destination)?.name ?? ''}\n${formatAddress(it.shipTo)}`.trim(),
          },
          { label: 'From', render: (it) => `${it.origin?.name}\n${formatAddress(it.shipFrom)}` },
          { label: 'Order', field: 'order.orderId' },
          { label: 'Your reference', field: 'order.reference' },
          { label: 'Date', field: shipment.shipDateActual ? 'shipDateActual' : 'packDate', kind: 'date' },
          { label: 'Carrier', field: 'carrier.name' },
          { label: 'Tracking number', field: 'trackingCode' },
        ]}
      />
      <DataTable
        label="Contents"
        rows={nodesOf(shipment.itemList)}
        columns={[
          { label: 'SKU', field: 'product.productId' },
          { label: 'Description', field: 'product.title' },
          { label: 'Lot', field: 'lotId', optional: true },
          { label: 'Packing', field: 'packing', optional: true },
          { label: 'Quantity', field: 'quantity', kind: 'quantity' },
        ]}
      />
      <LabeledValues
        of={shipment}
        values={[
          { label: 'Units in all', field: 'totalUnits', kind: 'quantity' },
          { label: 'Packages', render: (it) => it.packages?.length || null },
          { label: 'Notes', field: 'publicNotes', wide: true },
        ]}
      />
    </Sheet>
  );
}

export function PackingSlip(): ReactNode {
  return (
    <Found query={useShipment()}>
      {(shipment) => (
        <PrintPage title="Packing slip" back={{ label: titleOf(shipment), to: pathOf(shipment) }}>
          <Slip shipment={shipment} />
        </PrintPage>
      )}
    </Found>
  );
}
