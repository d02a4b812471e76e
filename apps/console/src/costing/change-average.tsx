import type { ReactNode } from 'react';
import { DateField, Fields, FormButton, NotesField, NumberField, PickerField } from '../kit';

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
