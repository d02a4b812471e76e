import { Checkbox } from '@mantine/core';
import { groupBy, unitsOf } from '@tallyhouse/domain';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router-dom';
import {
  Barcode,
  DataTable,
  Empty,
  Found,
  LabeledValues,
  Loaded,
  PrintPage,
  Sheet,
  Tag,
  formatQuantity,
  nodesOf,
  pageOf,
  readPage,
  textOf,
} from '../kit';
import { orderTypeOf } from '../orders/kinds';
import { BenchButton } from './bench';
import { KINDS, isDraft } from './kinds';
import { ORDER_TO_FILL, type Order, outstandingLines, typeFilling } from './outstanding';
import { type Origin, type Pick, type Wanted, inWalkingOrder, suggestPicks } from './picks';
import { filledOrder, pathOf, titleOf, useShipment } from './shipment';

/** The most orders on one pick list. */
const BATCH = 250;

function Picks({ picks }: { picks: Pick[] }): ReactNode {
  if (!picks.length) return <Empty title="There is nothing left to pick" />;
  return (
    <DataTable
      label="Picks"
      rows={inWalkingOrder(picks)}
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

function Suggested({ origin, wanted }: { origin: Origin | null; wanted: Wanted[] }): ReactNode {
  const query = useQuery({
    queryKey: ['picks', origin, wanted],
    queryFn: () => (origin ? suggestPicks(origin, wanted) : []),
  });
  return <Loaded query={query}>{(picks) => <Picks picks={picks} />}</Loaded>;
}

const wantedBy = (order: Order): Wanted[] =>
  outstandingLines(order).map((line) => ({
    order: order.orderUrl,
    sku: line.product,
    title: line._title,
    units: unitsOf(line._expected ?? '0', textOf(line['packing'])),
    lotId: textOf(line['lotId']),
    bin: textOf(line['sublocation']),
    selling: order.type === 'SALES_ORDER',
  }));

const recipientOf = (order: Order): ReactNode => (order.customer ?? order.destination)?.name;

function OrderSheet({ order }: { order: Order }): ReactNode {
  return (
    <Sheet title="Pick list" code={order.orderId ?? ''}>
      <LabeledValues
        of={order}
        values={[
          { label: 'Order', field: 'orderId' },
          { label: 'For', render: recipientOf },
          { label: 'From', field: 'origin.name' },
          { label: 'Due', field: 'dueDate', kind: 'date' },
        ]}
      />
      <Suggested origin={order.origin} wanted={wantedBy(order)} />
    </Sheet>
  );
}

/** One walk for orders that leave the same place, then each order with the barcode that opens it at the bench. */
function BatchSheet({ orders }: { orders: Order[] }): ReactNode {
  const origin = orders[0]?.origin ?? null;
  const contentsOf = (order: Order): string =>
    wantedBy(order)
      .map(({ units, sku }) => `${formatQuantity(units)} × ${sku}`)
      .join(', ');
  return (
    <Sheet title="Pick list">
      <LabeledValues
        of={orders}
        values={[
          { label: 'From', render: () => origin?.name },
          { label: 'Orders', render: () => formatQuantity(orders.length) },
        ]}
      />
      <Suggested origin={origin} wanted={orders.flatMap(wantedBy)} />
      <DataTable
        label="Orders"
        rows={orders}
        columns={[
          { label: 'Order', render: ({ orderId }) => <Barcode value={orderId ?? ''} height={28} /> },
          { label: 'For', render: recipientOf, detail: 'reference', optional: true },
          { label: 'Goods', render: contentsOf, wide: true },
        ]}
      />
    </Sheet>
  );
}

/** `?order=`, once or many times, names the orders. Otherwise they are the oldest that a queue's filters keep. */
export function OrderPickList(): ReactNode {
  const [params] = useSearchParams();
  const orderUrl = params.getAll('order');
  const type = orderTypeOf(params.get('type'));
  const where = orderUrl.length
    ? { orderUrl }
    : { type, outstanding: true, location: params.get('location'), search: params.get('search') };
  const query = useQuery({
    queryKey: ['batch', where],
    queryFn: () => readPage('order', ORDER_TO_FILL, { ...where, first: BATCH, sort: [{ field: 'orderDate' }] }),
  });
  return (
    <Loaded query={query}>
      {(page) => {
        const orders = nodesOf(page);
        const only = orders.length === 1 ? orders[0] : undefined;
        const { home } = KINDS[orders[0] ? typeFilling(orders[0]) : 'SALES_SHIPMENT'];
        return (
          <PrintPage
            title="Pick list"
            about={page.pageInfo.hasNextPage && `These are the oldest ${BATCH} orders. Ship them, then print the next.`}
            back={only ? { label: `Order ${only.orderId}`, to: `${pageOf(only.orderUrl)}` } : home}
            actions={orders[0]?.type === 'SALES_ORDER' && <BenchButton variant="default" />}
          >
            {!orders.length && <Empty title="There is nothing left to pick" />}
            {only ? (
              <OrderSheet order={only} />
            ) : (
              [...groupBy(orders, ({ origin }) => origin?.facilityUrl)].map(([place, alike]) => (
                <BatchSheet key={place} orders={alike} />
              ))
            )}
          </PrintPage>
        );
      }}
    </Loaded>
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
                origin={shipment.origin}
                wanted={nodesOf(shipment.itemList).map(({ product, units, lotId, sublocation }) => ({
                  order: filledOrder(shipment),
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
