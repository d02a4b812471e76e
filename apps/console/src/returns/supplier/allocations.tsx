import { Box } from '@mantine/core';
import { type ReactNode, useRef } from 'react';
import {
  DataTable,
  Fields,
  FormButton,
  LabeledValues,
  LinkButton,
  NumberField,
  PRODUCT_COLUMN,
  Panel,
  TextField,
  pageOf,
  write,
} from '../../kit';
import { type Delivery, DeliveryFields, OriginField, allocationInput, deliveryOf, describeAddress } from './delivery';
import { allocateRest } from './save';
import { type Allocation, type SupplierReturn, resultsOf } from './supplier-return';

const fields = (
  <Fields>
    <OriginField />
    <DeliveryFields />
  </Fields>
);

export function AllocateRest({ of }: { of: SupplierReturn }): ReactNode {
  const saved = useRef({ id: of.id }).current;
  return (
    <FormButton<'allocationCreate'>
      label="Allocate the rest"
      submit="Allocate"
      mutation={(delivery: Delivery, key) => allocateRest(saved, delivery, key)}
      initial={{}}
      done="Allocated"
    >
      {fields}
    </FormButton>
  );
}

/** Goods that leave one place together, and the pack job that sends them. */
export function AllocationPanel({ allocation, canceled }: { allocation: Allocation; canceled: boolean }): ReactNode {
  const { id, name, packJob } = allocation;
  const title = name ?? `Allocation ${id}`;
  const changeable = !canceled && !['SHIPMENT_PACKED', 'SHIPMENT_SHIPPED'].includes(packJob?.status ?? '');
  const rows = resultsOf(allocation.lineItemsConnection)
    .filter(({ quantity }) => quantity)
    .map(({ lineItemV2: line, ...held }) => ({ ...held, product: line?.product, lotId: line?.lotId }));
  if (!rows.length) return null;
  const actions = (
    <>
      {changeable && (
        <FormButton<'allocationUpdate'>
          label="Change"
          title="Change the allocation"
          small
          initial={deliveryOf(allocation)}
          done="Allocation saved"
          mutation={(delivery: Delivery, key) =>
            write('allocationUpdate', { ...allocationInput(delivery), id, method: undefined }, key)
          }
        >
          {fields}
        </FormButton>
      )}
      {packJob && (
        <LinkButton to={`${pageOf(packJob.shipmentUrl)}`} size="compact-sm" variant="light">
          Open shipment
        </LinkButton>
      )}
    </>
  );
  const takeOut = (row: (typeof rows)[number]): ReactNode => (
    <FormButton
      label="Take out"
      title={`Take out ${row.product?.productId}`}
      submit="Take out"
      small
      mutation="allocationLineItemDeallocate"
      initial={{ fromAllocationLineItemId: row.id, quantity: row.quantity }}
      done="Taken out"
    >
      <Fields>
        <NumberField name="quantity" label="Units" required first />
        <TextField name="reason" label="Why" required />
      </Fields>
    </FormButton>
  );
  return (
    <Panel title={title} actions={actions} flush>
      <Box px="md" pb="md">
        <LabeledValues
          of={allocation}
          values={[
            { label: 'From', field: 'location.name', link: 'location.facilityUrl' },
            { label: 'To', render: describeAddress },
            { label: 'Shipping service', field: 'serviceCode' },
            { label: 'Shipment', field: 'packJob.shipmentId', link: 'packJob.shipmentUrl' },
            { label: 'Shipment status', field: 'packJob.status', kind: 'status' },
            { label: 'Tracking number', field: 'packJob.trackingCode' },
          ]}
        />
      </Box>
      <DataTable
        label={title}
        rows={rows}
        rowActions={changeable ? takeOut : undefined}
        columns={[
          PRODUCT_COLUMN,
          { label: 'Lot', field: 'lotId', optional: true },
          { label: 'Units', field: 'quantity', kind: 'quantity' },
        ]}
      />
    </Panel>
  );
}
