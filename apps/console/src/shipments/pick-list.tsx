import { Checkbox } from '@mantine/core';
import { unitsOf } from '@tallyhouse/domain';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import {
  DataTable,
  Empty,
  Found,
  LabeledValues,
  Loaded,
  PrintPage,
  Sheet,
  Tag,
  nodesOf,
  textOf,
  useParam,
  useRead,
} from '../kit';
import { isDraft } from './kinds';
import { ORDER, outstandingLines } from './outstanding';
import { type Pick, type Wanted, suggestPicks } from './picks';
import { pathOf, titleOf, useShipment } from './shipment';

/** Sorted by bin, so that it is one walk. What is not available comes last. */
function Picks({ picks }: { picks: Pick[] }): ReactNode {
  if (!picks.length) return <Empty title="There is nothing left to pick" />;
  const rows = picks.toSorted(
    (a, b) =>
      Number(!a.place) - Number(!b.place) || (a.place ?? '').localeCompare(b.place ?? '', undefined, { numeric: true }),
  );
  return (
    <DataTable
      label="Picks"
      rows={rows}
      columns={[
        {
          label: 'From',
          render: ({ place }) => (place ? <strong>{place}</strong> : <Tag tone="warning">Not available</Tag>),
        },
        { label: 'Product', field: 'sku', detail: 'title' },
        { label: 'Lot', field: 'lotId', optional: true },
        { label: 'Expires', field: 'expiryDate', kind: 'date', optional: true },
        { label: 'Packing', field: 'packing', optional: true },
        { label: 'Units', field: 'units', kind: 'quantity' },
        {
          label: 'Picked',
          corner: true,
          render: ({ place, sku }) =>
            place && (
              <Checkbox
                display="inline-block"
                styles={{ input: { borderColor: 'var(--quiet)' } }}
                aria-label={`Picked ${sku} from ${place}`}
              />
            ),
        },
      ]}
    />
  );
}

function Suggested({ facility, wanted }: { facility: string; wanted: Wanted[] }): ReactNode {
  const query = useQuery({
    queryKey: ['picks', facility, wanted],
    queryFn: () => suggestPicks(facility, wanted),
  });
  return <Loaded query={query}>{(picks) => <Picks picks={picks} />}</Loaded>;
}

export function OrderPickList(): ReactNode {
  return (
    <Found query={useRead(ORDER, { id: useParam('order') })}>
      {(order) => (
        <PrintPage
          title="Pick list"
          back={{ label: `Order ${order.orderId}`, to: `/orders/${encodeURIComponent(order.orderId ?? '')}` }}
        >
          <Sheet title="Pick list" code={order.orderId ?? ''}>
            <LabeledValues
              of={order}
              values={[
                { label: 'Order', field: 'orderId' },
                { label: 'For', render: (it) => (it.customer ?? it.destination)?.name },
                { label: 'From', field: 'origin.name' },
                { label: 'Due', field: 'dueDate', kind: 'date' },
              ]}
            />
            <Suggested
              facility={order.origin?.facilityUrl ?? ''}
              wanted={outstandingLines(order).map((line) => ({
                sku: line.product,
                title: line._title,
                units: unitsOf(line._expected ?? '0', textOf(line['packing'])),
                lotId: textOf(line['lotId']),
                bin: textOf(line['sublocation']),
                selling: order.type === 'SALES_ORDER',
              }))}
            />
          </Sheet>
        </PrintPage>
      )}
    </Found>
  );
}

export function ShipmentPickList(): ReactNode {
  return (
    <Found query={useShipment()}>
      {(shipment) => (
        <PrintPage title="Pick list" back={{ label: titleOf(shipment), to: pathOf(shipment) }}>
          <Sheet title="Pick list" code={shipment.shipmentId ?? ''}>
            <LabeledValues
              of={shipment}
              values={[
                { label: 'Order', field: 'order.orderId' },
                { label: 'For', render: (it) => (it.party ?? it.destination)?.name },
                { label: 'From', field: 'origin.name' },
              ]}
            />
            {isDraft(shipment.status) ? (
              <Suggested
                facility={shipment.origin?.facilityUrl ?? ''}
                wanted={nodesOf(shipment.itemList).map(({ product, units, lotId, sublocation }) => ({
                  sku: product?.productId ?? '',
                  title: product?.title ?? null,
                  units: String(units),
                  lotId,
                  bin: sublocation?.facilityUrl ?? null,
                  selling: shipment.type === 'SALES_SHIPMENT',
                }))}
              />
            ) : (
              <Picks
                picks={(shipment.pickList ?? []).map(({ product, facility, ...pick }) => ({
                  ...pick,
                  sku: product?.productId ?? null,
                  title: product?.title ?? null,
                  place: facility?.name ?? null,
                }))}
              />
            )}
          </Sheet>
        </PrintPage>
      )}
    </Found>
  );
}
