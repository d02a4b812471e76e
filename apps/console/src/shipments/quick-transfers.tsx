import type { ReactNode } from 'react';
import {
  DocumentLines,
  DocumentPage,
  Fields,
  FormPage,
  Found,
  ITEM_COLUMNS,
  LabeledValues,
  LineEditor,
  LinkButton,
  List,
  PLACE_NAME,
  PRODUCT_COLUMN,
  PRODUCT_NAME,
  Page,
  Panel,
  PickerField,
  PostingDate,
  StepButton,
  TextField,
  graphql,
  nodesOf,
  optionsOf,
  useRead,
  useRouteId,
} from '../kit';
import { TRANSFER_TABS } from './queues';

const ROW = graphql(
  `
    fragment QuickTransferRow on QuickTransfer {
      quickTransferUrl
      quickTransferId
      status
      date
      totalUnits
      note(formatter: "none")
      product {
        productId
      }
      origin {
        ...PlaceName
      }
      destination {
        ...PlaceName
      }
    }
  `,
  [PLACE_NAME],
);

const QUICK_TRANSFER = graphql(
  `
    query QuickTransfer($id: String!) {
      it: quickTransfer(quickTransferUrl: $id) {
        ...QuickTransferRow
        recordCreatedUser {
          name
        }
        itemList {
          edges {
            node {
              product {
                ...ProductName
              }
              quantity
              packing
              lotId
              expiryDate
              sublocation {
                name
              }
            }
          }
        }
      }
    }
  `,
  [ROW, PRODUCT_NAME],
);

const BACK = { label: 'Quick transfers', to: '/quick-transfers' };
const ABOUT = 'A quick transfer moves stock between bins or locations in one step.';

export function QuickTransferList(): ReactNode {
  return (
    <Page
      title="Transfers"
      about={ABOUT}
      tabs={TRANSFER_TABS}
      actions={
        <LinkButton to="/quick-transfers/new" role="operator">
          New quick transfer
        </LinkButton>
      }
    >
      <List
        label="Quick transfers"
        collection="quickTransfer"
        row={ROW}
        sort="-date"
        empty="Use one to put goods away, or to refill a picking bin."
        filters={[
          { name: 'product', label: 'Product', pick: 'product' },
          { name: 'status', label: 'Status', options: optionsOf('QuickTransfer.status') },
          { name: 'date', label: 'Date' },
        ]}
        columns={[
          { label: 'Transfer', field: 'quickTransferId', link: 'quickTransferUrl', sort: true },
          { label: 'Status', field: 'status', kind: 'status' },
          { label: 'Date', field: 'date', kind: 'date', sort: true },
          { label: 'Product', field: 'product.productId' },
          { label: 'From', field: 'origin.name' },
          { label: 'To', field: 'destination.name' },
          { label: 'Units', field: 'totalUnits', kind: 'quantity', sort: true },
        ]}
      />
    </Page>
  );
}

export function NewQuickTransfer(): ReactNode {
  return (
    <FormPage
      title="New quick transfer"
      about={ABOUT}
      back={BACK}
      mutation="quickTransferCreate"
      initial={{ lines: [] }}
      submit="Move stock"
      done="Stock moved"
    >
      <Panel>
        <Fields>
          <PickerField name="origin" label="From" source="facility" required first />
          <PickerField name="destination" label="To" source="facility" required />
          <TextField name="note" label="Note" />
          <PostingDate />
        </Fields>
      </Panel>
      <LineEditor columns={['packing', 'lotId']} />
    </FormPage>
  );
}

export function QuickTransferPage(): ReactNode {
  const id = useRouteId();
  const cancel = (
    <StepButton
      label="Cancel transfer"
      danger
      mutation="quickTransferCancel"
      input={{ id }}
      confirm="The stock goes back to where it was."
      done="Transfer canceled"
    />
  );
  return (
    <Found query={useRead(QUICK_TRANSFER, { id })}>
      {(transfer) => (
        <DocumentPage
          changesOf="quickTransfer"
          title={`Quick transfer ${transfer.quickTransferId}`}
          status={transfer.status}
          back={BACK}
          actions={transfer.status === 'QUICK_TRANSFER_POSTED' && cancel}
        >
          <Panel>
            <LabeledValues
              of={transfer}
              values={[
                { label: 'From', field: 'origin.name', link: 'origin.facilityUrl' },
                { label: 'To', field: 'destination.name', link: 'destination.facilityUrl' },
                { label: 'Date', field: 'date', kind: 'date' },
                { label: 'Entered by', field: 'recordCreatedUser.name' },
                { label: 'Note', field: 'note', wide: true },
              ]}
            />
          </Panel>
          <DocumentLines
            rows={nodesOf(transfer.itemList)}
            columns={[PRODUCT_COLUMN, ...ITEM_COLUMNS, { label: 'Quantity', field: 'quantity', kind: 'quantity' }]}
          />
        </DocumentPage>
      )}
    </Found>
  );
}
