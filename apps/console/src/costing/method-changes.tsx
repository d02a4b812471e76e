import type { ReactNode } from 'react';
import {
  DocumentPage,
  Found,
  LabeledValues,
  List,
  PRODUCT_COLUMN,
  Page,
  Panel,
  StepButton,
  graphql,
  optionsOf,
  pageOf,
  useRead,
  useRouteId,
} from '../kit';
import { TABS } from '../variances/variance';
import { ChangeCostMethod } from './change-method';

const ROW = graphql(`
  fragment MethodChangeRow on CostMethodChange {
    costMethodChangeUrl
    costMethodChangeId
    status
    date
    method
    standardCost
    note(formatter: "none")
    product {
      productUrl
      productId
      title
    }
    recordCreatedUser {
      name
    }
  }
`);

const CHANGE = graphql(
  `
    query MethodChange($id: String!) {
      it: costMethodChange(costMethodChangeUrl: $id) {
        ...MethodChangeRow
      }
    }
  `,
  [ROW],
);

function CancelChange({ id, small = false }: { id: string; small?: boolean }): ReactNode {
  return (
    <StepButton
      label={small ? 'Undo' : 'Cancel change'}
      small={small}
      danger
      role="manager"
      cost
      mutation="costMethodChangeCancel"
      input={{ id }}
      confirm="The earlier method or standard applies again, and what followed is recosted."
      done="Change canceled"
    />
  );
}

export function MethodChangeList(): ReactNode {
  return (
    <Page
      title="Cost method changes"
      about="Put a product on the average, FIFO or a standard, from a date on."
      tabs={TABS}
      actions={<ChangeCostMethod />}
    >
      <List
        label="Cost method changes"
        collection="costMethodChange"
        row={ROW}
        sort="-date"
        empty="Each product keeps the method that it was made with, until it is changed here."
        filters={[
          { name: 'product', label: 'Product', pick: 'product' },
          { name: 'method', label: 'Method', options: optionsOf('CostMethodChange.method') },
          { name: 'status', label: 'Status', options: optionsOf('CostMethodChange.status') },
          { name: 'date', label: 'Date' },
        ]}
        columns={[
          PRODUCT_COLUMN,
          { label: 'Number', field: 'costMethodChangeId', link: 'costMethodChangeUrl' },
          { label: 'Status', field: 'status', kind: 'status' },
          { label: 'Date', field: 'date', kind: 'date', sort: true },
          { label: 'Method', field: 'method', kind: 'option' },
          { label: 'Why', field: 'note', optional: true },
          { label: 'By', field: 'recordCreatedUser.name' },
          { label: 'Standard cost', field: 'standardCost', kind: 'unitMoney', optional: true },
        ]}
        rowActions={({ status, costMethodChangeUrl: id }) =>
          status === 'COST_CHANGE_POSTED' && <CancelChange id={id ?? ''} small />
        }
      />
    </Page>
  );
}

export function MethodChangePage(): ReactNode {
  const id = useRouteId();
  return (
    <Found query={useRead(CHANGE, { id })}>
      {(change) => (
        <DocumentPage
          title={`Cost method change ${change.costMethodChangeId}`}
          status={change.status}
          back={{
            label: change.product?.productId ?? 'Products',
            to: pageOf(change.product?.productUrl) ?? '/products',
          }}
          actions={change.status === 'COST_CHANGE_POSTED' && <CancelChange id={id} />}
        >
          <Panel>
            <LabeledValues
              of={change}
              values={[
                PRODUCT_COLUMN,
                { label: 'Method', field: 'method', kind: 'option' },
                { label: 'Standard cost', field: 'standardCost', kind: 'unitMoney', cost: true },
                { label: 'Date', field: 'date', kind: 'date' },
                { label: 'Entered by', field: 'recordCreatedUser.name' },
                { label: 'Note', field: 'note', wide: true },
              ]}
            />
          </Panel>
        </DocumentPage>
      )}
    </Found>
  );
}
