import type { ReactNode } from 'react';
import { Fields, FormPage, Found, LineEditor, Panel, PickerField, TextField, lineOf, pageOf } from '../../kit';
import { DeliveryFields, OriginField, deliveryOf } from './delivery';
import { HOME, type SupplierReturn, resultsOf, titleOf, useSupplierReturn } from './supplier-return';
import { useSave } from './use-save';

/** The form holds one allocation, so it edits only a draft that has no more. */
export const fitsForm = ({ status, allocations }: SupplierReturn): boolean =>
  status === 'PURCHASE_RETURN_CREATED' && resultsOf(allocations).length < 2;

export function SupplierReturnForm({ draft }: { draft?: SupplierReturn }): ReactNode {
  const [allocation] = resultsOf(draft?.allocations);
  const save = useSave({ id: draft?.id, allocation: allocation?.id });
  const initial = {
    supplierId: draft?.supplier?.partyUrl,
    reference: draft?.reference,
    ...(allocation && deliveryOf(allocation)),
    lines: resultsOf(draft?.lineItemsReturning)
      .filter(({ quantity }) => quantity)
      .map((line) => lineOf(line, { quantity: line.quantity })),
  };
  return (
    <FormPage<'purchaseReturnCreate'>
      title={draft ? 'Edit supplier return' : 'New supplier return'}
      about="Approving reserves the goods, and gives the warehouse a shipment to pack."
      back={draft ? { label: titleOf(draft), to: `${pageOf(draft.purchaseReturnUrl)}` } : HOME}
      mutation={save}
      initial={initial}
      submit={[{ label: 'Save draft' }, { label: 'Approve', with: { approve: true } as object }]}
      done="Supplier return saved"
    >
      <Panel>
        <Fields>
          <PickerField name="supplierId" label="Supplier" source="supplier" required first={!draft} />
          <OriginField />
          <TextField name="reference" label="Reference" />
        </Fields>
      </Panel>
      <LineEditor title="What goes back" quantity={{ name: 'quantity', label: 'Units' }} columns={['lotId']} />
      <Panel title="Send to" about="Leave the address blank to use the supplier's own.">
        <Fields>
          <DeliveryFields />
        </Fields>
      </Panel>
    </FormPage>
  );
}

export function EditSupplierReturn(): ReactNode {
  return <Found query={useSupplierReturn()}>{(draft) => <SupplierReturnForm draft={draft} />}</Found>;
}
