import type { ReactNode } from 'react';
import { LinkButton, List, Tag, dayFromToday, formatDate, graphql, useSession, withParams } from '../kit';
import { FillButton } from '../orders/fill-button';
import { KINDS, type OrderType } from '../orders/kinds';

const ORDER_ROW = graphql(`
  fragment OrderToFillRow on Order {
    orderUrl
    orderId
    type
    orderDate
    dueDate
    totalUnits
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
`);

/** The committed orders that have something left to pack, send or receive. */
export function OpenOrders({ label, type }: { label: string; type: OrderType }): ReactNode {
  const { home, origin } = KINDS[type];
  const today = dayFromToday(useSession().company.timeZone);
  const due = (day: string | null): ReactNode =>
    day && (day < today ? <Tag tone="bad">{formatDate(day)}</Tag> : formatDate(day));
  return (
    <List
      part="orders"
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
        { label: 'Units', field: 'totalUnits', kind: 'quantity', sort: true },
      ]}
      rowActions={(order) => (
        <>
          {origin && (
            <LinkButton to={withParams('/pick-list', { order: order.orderId })} size="compact-sm" variant="default">
              Pick list
            </LinkButton>
          )}
          <FillButton order={order} size="compact-sm" variant="light" />
        </>
      )}
    />
  );
}
