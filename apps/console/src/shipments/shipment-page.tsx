import { Anchor } from '@mantine/core';
import { IconPrinter } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { useMoney } from '../currencies/money';
import { DocumentPage, Found, LabeledValues, Panel, formatAddress } from '../kit';
import { isDraft } from './kinds';
import { type Shipment, isSummary, kindOf, pathOf, titleOf, useShipment } from './shipment';
import { ShipmentSteps } from './shipment-steps';
import { ShipmentTables } from './shipment-tables';

/** What goes under the title: links to the shipment's papers, or what a summary is. */
function aboutOf(shipment: Shipment): ReactNode {
  const { status } = shipment;
  if (isSummary(shipment)) return 'A summary of other shipments. It moves no stock.';
  if (!kindOf(shipment).origin || status === 'SHIPMENT_CANCELLED') return null;
  const paper = (label: string, page: string): ReactNode => (
    <Anchor component={Link} to={`${pathOf(shipment)}/${page}`} inherit fw={550} mr="md" py={4} display="inline-block">
      <IconPrinter size={15} style={{ verticalAlign: -3 }} aria-hidden /> {label}
    </Anchor>
  );
  return (
    <>
      {(isDraft(status) || status === 'SHIPMENT_PACKED') && paper('Pick list', 'pick-list')}
      {!isDraft(status) && paper('Packing slip', 'packing-slip')}
    </>
  );
}

function Summary({ shipment }: { shipment: Shipment }): ReactNode {
  const sold = shipment.type === 'SALES_SHIPMENT' && shipment.status === 'SHIPMENT_SHIPPED' && !isSummary(shipment);
  const money = useMoney();
  const priced = shipment.type !== 'TRANSFER';
  return (
    <Panel>
      <LabeledValues
        of={shipment}
        values={[
          { label: kindOf(shipment).party?.label ?? 'Party', field: 'party.name', link: 'party.partyUrl' },
          { label: 'Order', field: 'order.orderId', link: 'order.orderUrl' },
          { label: 'Reverses sale', field: 'saleShipment.shipmentId', link: 'saleShipment.shipmentUrl' },
          { label: 'Consolidated into', field: 'consolidation.shipmentId', link: 'consolidation.shipmentUrl' },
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
          { label: money.label(shipment, 'Subtotal'), field: priced ? 'subtotal' : undefined, kind: 'money' },
          money.rate,
          {
            label: `Subtotal (${money.home})`,
            field: priced && money.isForeign(shipment) ? 'subtotalInCompanyCurrency' : undefined,
            kind: 'money',
          },
          {
            label: money.label(shipment, 'Landed cost', true),
            field: shipment.type === 'PURCHASE_SHIPMENT' ? 'totalLandedCost' : undefined,
            kind: 'money',
            cost: true,
          },
          {
            label: money.label(shipment, 'Cost of goods', true),
            field: sold ? 'totalAverageCost' : undefined,
            kind: 'money',
            cost: true,
          },
          { label: 'Entered by', field: 'recordCreatedUser.name' },
          { label: 'Ship to', render: (it) => it.origin && formatAddress(it.shipTo) },
          { label: 'Public notes', field: 'publicNotes', wide: true },
          { label: 'Notes for staff', field: 'privateNotes', wide: true, unprinted: true },
        ]}
      />
    </Panel>
  );
}

export function ShipmentPage(): ReactNode {
  return (
    <Found query={useShipment()}>
      {(shipment) => (
        <DocumentPage
          changesOf="shipment"
          title={titleOf(shipment)}
          about={aboutOf(shipment)}
          status={shipment.status}
          back={kindOf(shipment).home}
          actions={<ShipmentSteps shipment={shipment} />}
        >
          <Summary shipment={shipment} />
          <ShipmentTables shipment={shipment} />
        </DocumentPage>
      )}
    </Found>
  );
}
