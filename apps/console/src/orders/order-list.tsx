import type { ReactNode } from 'react';
import { useMoney } from '../currencies/money';
import { LinkButton, List, Page, graphql, optionsOf } from '../kit';
import { KINDS, type OrderType } from './kinds';

const ROW = graphql(`
  fragment OrderRow on Order {
    orderUrl
    orderId
    status
    reference
    orderDate
    dueDate
    totalUnits
    total
    currency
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

const TABS = Object.values(KINDS).map(({ home }) => home);

export function OrderList({ type }: { type: OrderType }): ReactNode {
  const { noun, about, home, party, cost } = KINDS[type];
  const { isForeign } = useMoney();
  const create = (
    <LinkButton to={`/orders/new?type=${type}`} role="operator">
      New {noun.toLowerCase()}
    </LinkButton>
  );
  return (
    <Page title={home.label} about={about} tabs={TABS} actions={create}>
      <List
        key={type}
        label={home.label}
        collection="order"
        row={ROW}
        where={{ type }}
        sort="-orderDate"
        empty="An order moves no stock by itself. Its shipments do."
        filters={[
          { name: 'status', label: 'Status', options: optionsOf('Order.status') },
          ...(party ? [{ name: cost ? 'supplier' : 'customer', label: party.label, pick: party.source } as const] : []),
          { name: 'location', label: 'Location', pick: 'location' },
          { name: 'product', label: 'Product', pick: 'product' },
          { name: 'orderDate', label: 'Ordered' },
        ]}
        columns={[
          { label: 'Order', field: 'orderId', detail: 'reference', link: 'orderUrl', sort: true },
          { label: 'Status', field: 'status', kind: 'status', sort: true },
          { label: 'Customer', field: 'customer.name', optional: true },
          { label: 'Supplier', field: 'supplier.name', optional: true },
          { label: 'From', field: 'origin.name', optional: true },
          { label: 'To', field: 'destination.name', optional: true },
          { label: 'Ordered', field: 'orderDate', kind: 'date', sort: true },
          { label: 'Due', field: 'dueDate', kind: 'date', sort: true, optional: true },
          { label: 'Units', field: 'totalUnits', kind: 'quantity', sort: true },
          // Sorting by total would reveal purchase prices, so the API allows it only to those who see costs.
          ...(party ? [{ label: 'Total', field: 'total', kind: 'money', cost, sort: cost } as const] : []),
          { label: 'Currency', field: 'currency', render: (row) => isForeign(row) && row.currency, optional: true },
        ]}
      />
    </Page>
  );
}
