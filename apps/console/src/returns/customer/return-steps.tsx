import type { ReactNode } from 'react';
import {
  Fields,
  FormButton,
  LinkButton,
  NumberField,
  PickerField,
  SelectField,
  StepButton,
  TextField,
  binsOf,
  nodesOf,
  optionsOf,
  pageOf,
} from '../../kit';
import { type Return, type ReturnItem, hasReceipts } from './return';
import { NoteFields, notesOf } from './return-form';

export function ReturnSteps({ of }: { of: Return }): ReactNode {
  const input = { id: of.returnUrl ?? '' };
  const open = of.status === 'RETURN_CREATED';
  const awaited = nodesOf(of.itemList).some((item) => item.quantityOutstanding);
  return (
    <>
      {open && !hasReceipts(of) ? (
        <>
          <StepButton
            label="Cancel return"
            danger
            mutation="returnCancel"
            input={input}
            confirm="Nothing will be received, and it cannot be reopened."
            done="Return canceled"
          />
          <LinkButton to={`${pageOf(input.id)}/edit`} variant="default" role="operator">
            Edit
          </LinkButton>
        </>
      ) : (
        <FormButton label="Edit notes" mutation="returnUpdate" update initial={notesOf(of)} done="Notes saved">
          <NoteFields />
        </FormButton>
      )}
      {open && (
        <StepButton
          label="Close return"
          primary={!awaited}
          mutation="returnComplete"
          input={input}
          done="Return closed"
          confirm={`${awaited ? 'Some goods have not arrived. ' : ''}Once it is closed, nothing more can be received or sorted.`}
        />
      )}
      {open && awaited && (
        <LinkButton to={`${pageOf(input.id)}/receive`} role="operator">
          Receive
        </LinkButton>
      )}
    </>
  );
}

/** Inspecting decides for goods that are still to come. Sorting moves those that are in stock. */
function Finding({ of, item, sorting }: { of: Return; item: ReturnItem; sorting?: boolean }): ReactNode {
  const label = sorting ? 'Sort' : 'Inspect';
  const quantity = sorting ? item.quantityReceived : item.quantityOutstanding || item.quantity;
  return (
    <FormButton
      label={label}
      title={`${label} ${item.product?.productId}`}
      small
      mutation={sorting ? 'returnSort' : 'returnInspect'}
      initial={{ id: of.returnUrl, lines: [{ line: item.id, quantity, reason: item.reason }] }}
      done={sorting ? 'Sorted' : 'Inspected'}
    >
      <Fields>
        <SelectField
          name="lines.0.disposition"
          label="Disposition"
          required
          first
          options={optionsOf('ReturnItem.disposition').filter(({ value }) => !sorting || value !== 'REJECTED')}
        />
        <PickerField name="lines.0.sublocation" label="Bin" source={binsOf(of.location?.location?.facilityUrl)} />
        <NumberField name="lines.0.quantity" label="Quantity" required />
        <TextField name="lines.0.reason" label="Reason" />
      </Fields>
    </FormButton>
  );
}

export function LineSteps({ of, item }: { of: Return; item: ReturnItem }): ReactNode {
  return (
    <>
      {item.quantityReceived !== item.quantity && <Finding of={of} item={item} />}
      {!!item.quantityReceived && <Finding of={of} item={item} sorting />}
    </>
  );
}
