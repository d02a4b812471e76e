import type { ReactNode } from 'react';
import {
  DateField,
  DocumentPage,
  Fields,
  FormButton,
  Found,
  LabeledValues,
  NotesField,
  NumberField,
  PRODUCT_COLUMN,
  Panel,
  PickerField,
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

/** With no product, the dialog asks for one, and its button is the page's main action. */
export function ChangeAverageCost({ product }: { product?: string }): ReactNode {
  return (
    <FormButton
      label="Change average cost"
      primary={!product}
      role="manager"
      cost
      mutation="averageCostChange"
      initial={{ product }}
      done="Average cost changed"
    >
      <Fields>
        {!product && (
          <div className="full-row">
            <PickerField name="product" label="Product" source="product" required first />
          </div>
        )}
        <NumberField
          name="averageCost"
          label="New average cost"
          description="The difference is booked as a gain or a loss."
          required
          first={!!product}
        />
        <DateField name="date" label="Date" description="Blank means now. What followed is recosted." />
        <NotesField name="note" label="Why" />
      </Fields>
    </FormButton>
  );
}

function CancelCostChange({ id }: { id: string }): ReactNode {
  return (
    <StepButton
      label="Cancel change"
      danger
      role="manager"
      cost
      mutation="averageCostChangeCancel"
      input={{ id }}
      confirm="The earlier average cost applies again, and what followed is recosted."
      done="Change canceled"
    />
  );
}

export function CostChangePage(): ReactNode {
  const id = useRouteId();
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
          actions={change.status === 'COST_CHANGE_POSTED' && <CancelCostChange id={id} />}
        >
          <Panel>
            <LabeledValues
              of={change}
              values={[
                PRODUCT_COLUMN,
                { label: 'New average cost', field: 'averageCost', kind: 'unitMoney', cost: true },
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
