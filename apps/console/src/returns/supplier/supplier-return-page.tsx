import type { ReactNode } from 'react';
import {
  DocumentLines,
  DocumentPage,
  Found,
  LabeledValues,
  LinkButton,
  PRODUCT_COLUMN,
  Panel,
  StepButton,
  pageOf,
} from '../../kit';
import { AllocateRest, AllocationPanel } from './allocations';
import { HOME, type SupplierReturn, resultsOf, statusOf, titleOf, useSupplierReturn } from './supplier-return';
import { fitsForm } from './supplier-return-form';

function Steps({ of }: { of: SupplierReturn }): ReactNode {
  const input = { id: of.id };
  if (of.cancelDate) return null;
  return (
    <>
      <StepButton
        label="Cancel return"
        danger
        mutation="purchaseReturnCancel"
        input={input}
        confirm="Its shipments that have not shipped are canceled, and their stock is released."
        done="Supplier return canceled"
      />
      {fitsForm(of) && (
        <LinkButton to={`${pageOf(of.purchaseReturnUrl)}/edit`} variant="default" role="operator">
          Edit
        </LinkButton>
      )}
      {resultsOf(of.lineItemsReturning).some((line) => line.quantityAllocated < line.quantity) && (
        <AllocateRest of={of} />
      )}
      {!of.approveDate && (
        <StepButton label="Approve" primary mutation="purchaseReturnApprove" input={input} done="Approved" />
      )}
    </>
  );
}

export function SupplierReturnPage(): ReactNode {
  return (
    <Found query={useSupplierReturn()}>
      {(it) => (
        <DocumentPage
          changesOf="purchaseReturn"
          title={titleOf(it)}
          status={statusOf(it)}
          back={HOME}
          actions={<Steps of={it} />}
        >
          <Panel>
            <LabeledValues
              of={it}
              values={[
                { label: 'Supplier', field: 'supplier.name', link: 'supplier.partyUrl' },
                { label: 'Reference', field: 'reference' },
                { label: 'Entered', field: 'recordCreated', kind: 'date', detail: 'recordCreatedUser.name' },
                { label: 'Approved', field: 'approveDate', kind: 'date', detail: 'approveTransactionUser.name' },
                { label: 'Canceled', field: 'cancelDate', kind: 'date' },
              ]}
            />
          </Panel>
          <DocumentLines
            path="lineItemsReturning"
            rows={resultsOf(it.lineItemsReturning).filter(({ quantity }) => quantity)}
            columns={[
              PRODUCT_COLUMN,
              { label: 'Lot', field: 'lotId', optional: true },
              { label: 'Units', field: 'quantity', kind: 'quantity' },
              { label: 'Allocated', field: 'quantityAllocated', kind: 'quantity' },
            ]}
          />
          {resultsOf(it.allocations).map((allocation) => (
            <AllocationPanel key={allocation.id} allocation={allocation} canceled={!!it.cancelDate} />
          ))}
        </DocumentPage>
      )}
    </Found>
  );
}
