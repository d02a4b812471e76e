import type { ReactNode } from 'react';
import { LinkButton, List, Page, graphql, optionsOf } from '../kit';
import { HOME, TABS } from './variance';

const ROW = graphql(`
  fragment VarianceRow on Variance {
    varianceUrl
    varianceId(formatter: "none")
    type
    status
    varianceDate
    reason
    units
    totalChangeValue
    sublocationFacility {
      name
    }
    product {
      productId
    }
  }
`);

export function VarianceList(): ReactNode {
  const actions = (
    <>
      <LinkButton to="/variances/new" variant="default" role="operator">
        New stock change
      </LinkButton>
      <LinkButton to="/variances/new?type=FACILITY_COUNT" role="operator">
        New stock take
      </LinkButton>
    </>
  );
  return (
    <Page title={HOME.label} about="Bring the books into line with the shelves." tabs={TABS} actions={actions}>
      <List
        label={HOME.label}
        collection="variance"
        row={ROW}
        sort="-varianceDate"
        empty="A stock take records what is there. A stock change records what was gained or lost."
        filters={[
          { name: 'type', label: 'Type', options: optionsOf('Variance.type') },
          { name: 'status', label: 'Status', options: optionsOf('Variance.status') },
          { name: 'awaitingApproval', label: 'Waiting for approval', cost: true },
          { name: 'sublocation', label: 'Place', pick: 'facility' },
          { name: 'product', label: 'Product', pick: 'product' },
          { name: 'varianceDate', label: 'Date' },
        ]}
        columns={[
          { label: 'Number', field: 'varianceId', link: 'varianceUrl', sort: true },
          { label: 'Type', field: 'type', kind: 'option' },
          { label: 'Status', field: 'status', kind: 'status' },
          { label: 'Date', field: 'varianceDate', kind: 'date', sort: true },
          { label: 'Place', field: 'sublocationFacility.name' },
          { label: 'Product', field: 'product.productId' },
          { label: 'Reason', field: 'reason', optional: true },
          { label: 'Units', field: 'units', kind: 'change' },
          { label: 'Value', field: 'totalChangeValue', kind: 'money', cost: true },
        ]}
      />
    </Page>
  );
}
