import type { ReactNode } from 'react';
import { Found, List, PRODUCT_NAME, Page, type ResultOf, graphql, optionsOf, useRead, useRouteId } from '../kit';
import { TABS } from '../variances/variance';
import { CancelChange, type ChangeKind, ChangePage, columnsOf } from './change';
import { ChangeAverageCost } from './change-average';

const ROW = graphql(
  `
    fragment AverageChangeRow on AverageCostChange {
      url: averageCostChangeUrl
      id: averageCostChangeId
      status
      date
      averageCost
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
    query AverageChange($id: String!) {
      it: averageCostChange(averageCostChangeUrl: $id) {
        ...AverageChangeRow
      }
    }
  `,
  [ROW],
);

const KIND: ChangeKind<ResultOf<typeof ROW>> = {
  noun: 'Average cost change',
  cancel: 'averageCostChangeCancel',
  replaces: 'average cost',
  values: [{ label: 'New average cost', field: 'averageCost', kind: 'unitMoney', cost: true }],
};

export function AverageChangeList(): ReactNode {
  return (
    <Page
      title="Average cost changes"
      about="Correct what stock is worth without moving any."
      tabs={TABS}
      actions={<ChangeAverageCost />}
    >
      <List
        label="Average cost changes"
        collection="averageCostChange"
        row={ROW}
        sort="-date"
        empty="Receipts set the average cost. Change it here when one was wrong or a cost was left out."
        filters={[
          { name: 'product', label: 'Product', pick: 'product' },
          { name: 'status', label: 'Status', options: optionsOf('AverageCostChange.status') },
          { name: 'date', label: 'Date' },
        ]}
        columns={columnsOf(KIND)}
        rowActions={(change) => <CancelChange kind={KIND} change={change} small />}
      />
    </Page>
  );
}

export function AverageChangePage(): ReactNode {
  return (
    <Found query={useRead(CHANGE, { id: useRouteId() })}>
      {(change) => <ChangePage kind={KIND} change={change} />}
    </Found>
  );
}
