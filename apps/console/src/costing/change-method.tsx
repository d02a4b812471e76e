import { type ReactNode, useEffect } from 'react';
import {
  DateField,
  Fields,
  FormButton,
  NotesField,
  NumberField,
  PickerField,
  SelectField,
  optionsOf,
  useField,
  useFormValue,
} from '../kit';

const EFFECTS: Record<string, string> = {
  AVERAGE: 'What is held keeps its value.',
  FIFO: 'What is held becomes one layer, at its value.',
  STANDARD: 'What is held is revalued, as a gain or a loss.',
};

function MethodFields({ isFirst }: { isFirst: boolean }): ReactNode {
  const method = useFormValue('method') as string | null | undefined;
  const standard = useField<null>('standardCost');
  useEffect(() => {
    if (method !== 'STANDARD' && standard.value != null) standard.set(null);
  });
  return (
    <>
      <SelectField
        name="method"
        label="Cost method"
        description={EFFECTS[method ?? '']}
        options={optionsOf('CostMethodChange.method')}
        required
        first={isFirst}
      />
      {method === 'STANDARD' && (
        <NumberField name="standardCost" label="Standard cost" description="Of one unit, from that date on." required />
      )}
    </>
  );
}

interface Props {
  /** With no product, the dialog asks for one, and its button is the page's main action. */
  product?: string;
  method?: string | null;
}

export function ChangeCostMethod({ product, method }: Props): ReactNode {
  const isStandard = method === 'STANDARD';
  return (
    <FormButton
      label={isStandard ? 'Change standard or method' : 'Change cost method'}
      primary={!product}
      role="manager"
      cost
      mutation="costMethodChange"
      initial={{ product, method: isStandard ? method : undefined }}
      done="Costing changed"
    >
      <Fields>
        {!product && (
          <div className="full-row">
            <PickerField name="product" label="Product" source="product" required first />
          </div>
        )}
        <MethodFields isFirst={!!product} />
        <DateField name="date" label="Date" description="Blank means now. Only what followed is recosted." />
        <NotesField name="note" label="Why" />
      </Fields>
    </FormButton>
  );
}
