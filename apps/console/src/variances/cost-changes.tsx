import type { ReactNode } from 'react';
import { List, PRODUCT_COLUMN, Page, StepButton, graphql, optionsOf } from '../kit';
import { ChangeAverageCost } from '../stock/cost-change';
import { TABS } from './variance';

const ROW = graphql(`
  fragment CostChangeRow on AverageCostChange {
    averageCostChangeUrl
    averageCostChangeId
    status
    date
    averageCost
    note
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

export function CostChangeList(): ReactNode {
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
        columns={[
          PRODUCT_COLUMN,
          { label: 'Number', field: 'averageCostChangeId', link: 'averageCostChangeUrl' },
          { label: 'Status', field: 'status', kind: 'status' },
          { label: 'Date', field: 'date', kind: 'date', sort: true },
          { label: 'Why', field: 'note', optional: true },
          { label: 'By', field: 'recordCreatedUser.name' },
          { label: 'New average cost', field: 'averageCost', kind: 'unitMoney' },
        ]}
        rowActions={({ status, averageCostChangeUrl: id }) =>
          status === 'COST_CHANGE_POSTED' && (
            <StepButton
              label="Undo"
              small
              danger
              role="manager"
              mutation="averageCostChangeCancel"
              input={{ id: id ?? '' }}
              confirm="The earlier average cost applies again, and what followed is recosted."
              done="Cost change canceled"
            />
          )
        }
      />
    </Page>
  );
}
