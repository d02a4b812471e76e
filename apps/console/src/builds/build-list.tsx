import type { ReactNode } from 'react';
import { LinkButton, List, Page, Tag, graphql, labelOf, optionsOf } from '../kit';
import { TABS } from './build';

const ROW = graphql(`
  fragment BuildRow on Build {
    buildUrl
    buildId(formatter: "none")
    status
    validation
    disassemble
    quantityToProduce
    quantityRemaining
    startDateActual
    completeDateEstimated
    completeDateActual
    totalCogm
    productToProduce {
      productId
      title
    }
    location {
      name
    }
  }
`);

export function BuildList(): ReactNode {
  return (
    <Page
      title="Builds"
      about="Turn components into products, or take products apart."
      tabs={TABS}
      actions={
        <>
          <LinkButton to="/builds/new?apart=1" variant="default" role="operator">
            Take apart
          </LinkButton>
          <LinkButton to="/builds/new" role="operator">
            New build
          </LinkButton>
        </>
      }
    >
      <List
        label="Builds"
        collection="build"
        row={ROW}
        sort="-recordCreated"
        empty="A build takes its components from the product's bill of materials, or from a list of its own."
        filters={[
          { name: 'status', label: 'Status', options: optionsOf('Build.status') },
          { name: 'productToProduce', label: 'Makes', pick: 'product' },
          { name: 'productToConsume', label: 'Uses', pick: 'product' },
          { name: 'location', label: 'Location', pick: 'location' },
          { name: 'completeDateActual', label: 'Completed' },
        ]}
        columns={[
          { label: 'Build', field: 'buildId', link: 'buildUrl', sort: true },
          { label: 'Makes', field: 'productToProduce.productId', detail: 'productToProduce.title' },
          {
            label: 'Kind',
            field: 'disassemble',
            render: ({ disassemble }) => disassemble && <Tag tone="neutral">Taken apart</Tag>,
            optional: true,
          },
          { label: 'Status', field: 'status', kind: 'status', sort: true },
          {
            label: 'Check',
            field: 'validation',
            render: ({ validation }) =>
              validation && validation !== '##good' && <Tag tone="warning">{labelOf(validation)}</Tag>,
            optional: true,
          },
          { label: 'Location', field: 'location.name' },
          { label: 'Due', field: 'completeDateEstimated', kind: 'date', sort: true, optional: true },
          { label: 'Completed', field: 'completeDateActual', kind: 'date', sort: true, optional: true },
          { label: 'Units', field: 'quantityToProduce', kind: 'quantity' },
          { label: 'Left', field: 'quantityRemaining', kind: 'quantity' },
          { label: 'Cost', field: 'totalCogm', kind: 'money', cost: true, sort: true },
        ]}
      />
    </Page>
  );
}
