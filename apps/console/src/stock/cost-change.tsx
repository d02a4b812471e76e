import type { ReactNode } from 'react';
import {
  DocumentPage,
  Facts,
  Found,
  PRODUCT_COLUMN,
  Panel,
  StepButton,
  graphql,
  pageOf,
  useRead,
  useRouteId,
} from '../kit';

const CHANGE = graphql(`
  query CostChange($id: String!) {
    it: averageCostChange(averageCostChangeUrl: $id) {
      averageCostChangeId
      status
      date
      averageCost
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
  }
`);

export function CostChangePage(): ReactNode {
  const id = useRouteId();
  const cancel = (
    <StepButton
      label="Cancel change"
      danger
      role="manager"
      cost
      mutation="averageCostChangeCancel"
      input={{ id }}
      confirm="The entries that followed it are recosted."
      done="Change canceled"
    />
  );
  return (
    <Found query={useRead(CHANGE, { id })}>
      {(change) => (
        <DocumentPage
          title={`Average cost change ${change.averageCostChangeId}`}
          status={change.status}
          back={{
            label: change.product?.productId ?? 'Products',
            to: pageOf(change.product?.productUrl) ?? '/products',
          }}
          actions={change.status === 'COST_CHANGE_POSTED' && cancel}
        >
          <Panel>
            <Facts
              of={change}
              facts={[
                PRODUCT_COLUMN,
                { label: 'New average cost', field: 'averageCost', kind: 'unitMoney', cost: true },
                { label: 'Date', field: 'date', kind: 'date' },
                { label: 'Entered by', field: 'recordCreatedUser.name' },
                { label: 'Note', field: 'note' },
              ]}
            />
          </Panel>
        </DocumentPage>
      )}
    </Found>
  );
}
