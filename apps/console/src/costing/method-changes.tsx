import type { ReactNode } from 'react';
import { Found, List, PRODUCT_NAME, Page, type ResultOf, graphql, optionsOf, useRead, useRouteId } from '../kit';
import { TABS } from '../variances/variance';
import { CancelChange, type ChangeKind, ChangePage, columnsOf } from './change';
import { ChangeCostMethod } from './change-method';

const ROW = graphql(
  `
    fragment MethodChangeRow on CostMethodChange {
      url: costMethodChangeUrl
      id: costMethodChangeId
      status
      date
      method
      standardCost
      note(formatter: "none")
      product {
        ...ProductName
      }
      recordCreatedUser {
        name
      }
    }
  `,
  [PRODUCT_NAME],
);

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

const KIND: ChangeKind<ResultOf<typeof ROW>> = {
  noun: 'Cost method change',
  cancel: 'costMethodChangeCancel',
  replaces: 'method or standard',
  values: [
    { label: 'Method', field: 'method', kind: 'option' },
    { label: 'Standard cost', field: 'standardCost', kind: 'unitMoney', cost: true, optional: true },
  ],
};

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
        columns={columnsOf(KIND)}
        rowActions={(change) => <CancelChange kind={KIND} change={change} small />}
      />
    </Page>
  );
}

export function MethodChangePage(): ReactNode {
  return (
    <Found query={useRead(CHANGE, { id: useRouteId() })}>
      {(change) => <ChangePage kind={KIND} change={change} />}
    </Found>
  );
}
