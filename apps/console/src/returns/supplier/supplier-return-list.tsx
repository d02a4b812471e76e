import type { ReactNode } from 'react';
import { LinkButton, List, Page, Status, graphql } from '../../kit';
import { HOME, STATUSES, resultsOf, statusOf } from './supplier-return';

const ROW = graphql(`
  fragment SupplierReturnRow on PurchaseReturn {
    id
    purchaseReturnUrl
    status
    reference
    recordCreated
    lineItemsQuantity
    supplier {
      name
    }
    allocations {
      results {
        node {
          packJob {
            status
          }
        }
      }
    }
  }
`);

export function SupplierReturnList(): ReactNode {
  return (
    <Page
      title={HOME.label}
      about="Goods that go back to where they came from."
      actions={
        <LinkButton to="/supplier-returns/new" role="operator">
          New supplier return
        </LinkButton>
      }
    >
      <List
        label={HOME.label}
        collection="purchaseReturn"
        row={ROW}
        sort="-recordCreated"
        empty="A supplier return needs no order, only the stock."
        filters={[
          { name: 'status', label: 'Status', options: STATUSES },
          { name: 'supplier', label: 'Supplier', pick: 'supplier' },
          { name: 'product', label: 'Product', pick: 'product' },
          { name: 'recordCreated', label: 'Entered' },
        ]}
        columns={[
          { label: 'Return', field: 'id', link: 'purchaseReturnUrl', sort: true },
          {
            label: 'Status',
            field: 'status',
            kind: 'status',
            render: (row) => <Status code={statusOf(row)} />,
            sort: true,
          },
          { label: 'Supplier', field: 'supplier.name' },
          { label: 'Reference', field: 'reference', sort: true, optional: true },
          {
            label: 'Shipments',
            optional: true,
            render: ({ allocations }) => {
              const jobs = resultsOf(allocations).flatMap(({ packJob }) =>
                packJob && packJob.status !== 'SHIPMENT_CANCELLED' ? packJob : [],
              );
              return (
                jobs.length > 0 &&
                `${jobs.filter(({ status }) => status === 'SHIPMENT_SHIPPED').length} of ${jobs.length} shipped`
              );
            },
          },
          { label: 'Entered', field: 'recordCreated', kind: 'date', sort: true },
          { label: 'Units', field: 'lineItemsQuantity', kind: 'quantity', sort: true },
        ]}
      />
    </Page>
  );
}
