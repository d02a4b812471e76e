import type { ReactNode } from 'react';
import { useChargeColumns } from '../currencies/charges';
import { useMoney } from '../currencies/money';
import { DocumentLines, ITEM_COLUMNS, PRODUCT_COLUMN, formatQuantity, nodesOf } from '../kit';
import { pricedAtCost } from './kinds';
import { type Shipment, isSummary } from './shipment';
import { ShipmentList } from './shipment-list';
import { TakenLayers } from '../costing/layers';
import { TakenFrom } from './taken';

function PackageTable({ packages }: Pick<Shipment, 'packages'>): ReactNode {
  if (!packages?.length) return null;
  return (
    <DocumentLines
      title="Packages"
      path="packages"
      rows={packages.map((each, i) => ({ ...each, name: each.description ?? `Package ${i + 1}` }))}
      columns={[
        { label: 'Package', field: 'name' },
        { label: 'Tracking number', field: 'trackingCode', optional: true },
        {
          label: 'Weight',
          render: ({ weight, weightUnit }) => weight !== null && `${formatQuantity(weight)} ${weightUnit}`,
          optional: true,
        },
        {
          label: 'Size',
          render: ({ length, width, height, dimensionUnit }) =>
            (length ?? width ?? height) !== null &&
            `${[length, width, height].map(formatQuantity).join(' × ')} ${dimensionUnit}`,
          optional: true,
        },
      ]}
    />
  );
}

export function ShipmentTables({ shipment }: { shipment: Shipment }): ReactNode {
  const cost = pricedAtCost(shipment.type);
  const money = useMoney();
  const chargeColumns = useChargeColumns(cost);
  const { discrepancies, inTransit, connectionRelationList } = shipment;
  const charges = [
    ...(shipment.adjustments ?? []).map((each) => ({ ...each, kind: null })),
    ...(shipment.miscellaneousCharges ?? []).map((each) => ({ ...each, kind: 'Miscellaneous' })),
  ];
  return (
    <>
      <DocumentLines
        rows={nodesOf(shipment.itemList)}
        columns={[
          PRODUCT_COLUMN,
          ...ITEM_COLUMNS,
          { label: 'Quantity', field: 'quantity', kind: 'quantity' },
          { label: money.label(shipment, 'Unit price'), field: 'unitPrice', kind: 'unitMoney', cost, optional: true },
          { label: money.label(shipment, 'Subtotal'), field: 'subtotal', kind: 'money', cost, optional: true },
          {
            label: money.label(shipment, 'Landed cost', true),
            field:
              (charges.length || money.isForeign(shipment)) && shipment.type !== 'TRANSFER' ? 'landedCost' : undefined,
            kind: 'money',
            cost: true,
            optional: true,
          },
        ]}
      />
      {shipment.pickList?.some(({ lotId, facility }) => lotId || facility?.name !== shipment.origin?.name) && (
        <TakenFrom picks={shipment.pickList} />
      )}
      {shipment.status === 'SHIPMENT_SHIPPED' && shipment.type !== 'TRANSFER' && (
        <TakenLayers shipment={shipment.shipmentUrl ?? ''} />
      )}
      <PackageTable packages={shipment.packages} />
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
      {charges.length > 0 && (
        <DocumentLines
          title="Charges"
          path="adjustments"
          rows={charges}
          columns={[
            { label: 'Charge', render: ({ description }) => description ?? 'Unnamed', detail: 'kind' },
            { label: 'Shared by', field: 'allocateBy', kind: 'option' },
            ...chargeColumns,
          ]}
        />
      )}
      {isSummary(shipment) && shipment.status !== 'SHIPMENT_CANCELLED' && (
        <ShipmentList
          part="members"
          label="Shipments that it sums up"
          where={{ consolidation: shipment.shipmentUrl }}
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
            { label: 'Error', field: 'errorMessage', wide: true, optional: true },
          ]}
        />
      )}
    </>
  );
}
