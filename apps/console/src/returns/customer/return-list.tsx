import type { ReactNode } from 'react';
import { useMoney } from '../../currencies/money';
import { LinkButton, List, Page, graphql, optionsOf } from '../../kit';
import { HOME, TABS } from './return';

const ROW = graphql(`
  fragment ReturnRow on Return {
    returnUrl
    returnId(formatter: "none")
    status
    returnDate
    totalUnits
    subtotal
    currency
    customer {
      name
    }
    location {
      name
    }
    order {
      orderId
    }
    product {
      productId
    }
  }
`);

export function ReturnList(): ReactNode {
  const { isForeign } = useMoney();
  return (
    <Page
      title={HOME.label}
      about="What customers send back, why, and what becomes of it."
      tabs={TABS}
      actions={
        <LinkButton to="/returns/new" role="operator">
          New return
        </LinkButton>
      }
    >
      <List
        label={HOME.label}
        collection="return"
        row={ROW}
        sort="-returnDate"
        empty="Start a return from its sale, so that the goods come back at what they cost."
        filters={[
          { name: 'status', label: 'Status', options: optionsOf('Return.status') },
          { name: 'customer', label: 'Customer', pick: 'customer' },
          { name: 'product', label: 'Product', pick: 'product' },
          { name: 'reason', label: 'Reason' },
          { name: 'returnDate', label: 'Date' },
        ]}
        columns={[
          { label: 'Return', field: 'returnId', link: 'returnUrl', sort: true },
          { label: 'Status', field: 'status', kind: 'status', sort: true },
          { label: 'Customer', field: 'customer.name', optional: true },
          { label: 'Order', field: 'order.orderId', optional: true },
          { label: 'Product', field: 'product.productId' },
          { label: 'Back to', field: 'location.name' },
          { label: 'Date', field: 'returnDate', kind: 'date', sort: true },
          { label: 'Units', field: 'totalUnits', kind: 'quantity', sort: true },
          { label: 'Subtotal', field: 'subtotal', kind: 'money', sort: true },
          { label: 'Currency', field: 'currency', render: (row) => isForeign(row) && row.currency, optional: true },
        ]}
      />
    </Page>
  );
}
