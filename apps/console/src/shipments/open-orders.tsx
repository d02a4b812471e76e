import { Checkbox } from '@mantine/core';
import { decimal } from '@tallyhouse/domain';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import {
  LinkButton,
  List,
  type ResultOf,
  Tag,
  dayFromToday,
  formatDate,
  formatQuantity,
  graphql,
  nodesOf,
  readCount,
  useAddress,
  useSession,
  withParams,
} from '../kit';
import { FillButton } from '../orders/fill-button';
import { KINDS, type OrderType } from '../orders/kinds';
import { MOVED, outstandingUnits } from '../orders/progress';

const ORDER_ROW = graphql(
  `
    fragment OrderToFillRow on Order {
      orderUrl
      orderId
      type
      orderDate
      dueDate
      totalUnits
      itemList {
        edges {
          node {
            product {
              productId
            }
            ...Moved
          }
        }
      }
      shipmentList {
        shipmentUrl
        type
        status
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
  `,
  [MOVED],
);

const PART = 'orders';
const NAMED = 3;

/** What each product of an order still waits for, by SKU. */
function outstandingOf({ type, itemList }: ResultOf<typeof ORDER_ROW>): [sku: string, units: string][] {
  const units = new Map(nodesOf(itemList).map((item) => [item.product?.productId ?? '', outstandingUnits(type, item)]));
  return [...units].filter(([, left]) => !decimal.isZero(left));
}

function describeOutstanding(order: ResultOf<typeof ORDER_ROW>): string {
  const all = outstandingOf(order);
  const named = all.slice(0, NAMED).map(([sku, units]) => `${formatQuantity(units)} × ${sku}`);
  return named.join(', ') + (all.length > NAMED ? ` and ${all.length - NAMED} more` : '');
}

/** Leads to one pick list for the chosen orders or, with none chosen, for all that the list's filters keep. */
function PickButton({ type, chosen }: { type: OrderType; chosen: string[] }): ReactNode {
  const { get } = useAddress(`${PART}.`);
  const filters = { type, location: get('location') || undefined, search: get('search') || undefined };
  const where = { ...filters, outstanding: true };
  const { data: count } = useQuery({ queryKey: ['count', 'order', where], queryFn: () => readCount('order', where) });
  if (!chosen.length && (count ?? 0) < 2) return null;
  const named = new URLSearchParams(chosen.map((id) => ['order', id]));
  return (
    <LinkButton to={chosen.length ? `/pick-list?${named.toString()}` : withParams('/pick-list', filters)} size="xs">
      {chosen.length ? `Pick list for ${chosen.length} chosen` : `Pick list for all ${formatQuantity(count)}`}
    </LinkButton>
  );
}

/** The committed orders that have something left to pack, send or receive. */
export function OpenOrders({ label, type }: { label: string; type: OrderType }): ReactNode {
  const { home, origin } = KINDS[type];
  const today = dayFromToday(useSession().company.timeZone);
  const [chosen, setChosen] = useState<string[]>([]);
  const toggle = (id: string): void =>
    setChosen(chosen.includes(id) ? chosen.filter((each) => each !== id) : [...chosen, id]);
  const due = (day: string | null): ReactNode =>
    day && (day < today ? <Tag tone="bad">{formatDate(day)}</Tag> : formatDate(day));
  return (
    <List
      part={PART}
      actions={origin && <PickButton type={type} chosen={chosen} />}
      label={label}
      collection="order"
      row={ORDER_ROW}
      where={{ type, outstanding: true }}
      sort="orderDate"
      empty={`Committed ${home.label.toLowerCase()} wait here until they are filled.`}
      filters={[{ name: 'location', label: 'Location', pick: 'location' }]}
      columns={[
        { label: 'Order', field: 'orderId', link: 'orderUrl', sort: true },
        { label: 'Customer', field: 'customer.name', optional: true },
        { label: 'Supplier', field: 'supplier.name', optional: true },
        { label: 'From', field: 'origin.name', optional: true },
        { label: 'To', field: 'destination.name', optional: true },
        { label: 'Ordered', field: 'orderDate', kind: 'date', sort: true },
        { label: 'Due', field: 'dueDate', kind: 'date', render: (row) => due(row.dueDate), sort: true, optional: true },
        { label: 'Outstanding', render: describeOutstanding, wide: true },
        {
          label: 'Units',
          kind: 'quantity',
          corner: true,
          render: (order) => formatQuantity(decimal.sum(outstandingOf(order).map(([, units]) => units))),
        },
      ]}
      rowActions={(order) => (
        <>
          {origin && (
            <Checkbox
              label="Choose"
              mr="xs"
              my="auto"
              aria-label={`Choose order ${order.orderId} for a pick list`}
              checked={chosen.includes(order.orderId ?? '')}
              onChange={() => toggle(order.orderId ?? '')}
            />
          )}
          {origin && (
            <LinkButton to={withParams('/pick-list', { order: order.orderId })} size="compact-sm" variant="default">
              Pick list
            </LinkButton>
          )}
          <FillButton order={order} size="compact-sm" variant="light" miw={96} />
        </>
      )}
    />
  );
}
