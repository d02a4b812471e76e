import type { ReactNode } from 'react';
import {
  DateField,
  type Line,
  LineEditor,
  LotField,
  NotesField,
  NumberField,
  Only,
  PickerField,
  Repeated,
  TagsField,
  TextField,
  binsOf,
  lineOf,
  nodesOf,
} from '../kit';
import type { Build } from './build';

export function SerialsField({ description }: { description: string }): ReactNode {
  return (
    <TagsField
      name="serialNumbers"
      label="Serial numbers"
      description={description}
      placeholder="Scan or type each, then Enter"
    />
  );
}

/** Which stock of the product is made, or taken apart. */
export function StockFields(): ReactNode {
  return (
    <>
      <SerialsField description="One for each unit, in place of a lot." />
      <LotField name="lotIdToProduce" />
      <DateField name="expiryDate" label="Expiry" />
      <TextField name="packingToProduce" label="Packing" />
    </>
  );
}

export function ByProductFields(): ReactNode {
  return (
    <Repeated name="byProducts" noun="by-product">
      {(path) => (
        <>
          <PickerField name={`${path}.product`} label="By-product" source="product" required />
          <NumberField name={`${path}.quantity`} label="Its quantity" required />
          <NumberField name={`${path}.costShare`} label="Share of cost, %" required />
          <TextField name={`${path}.lotId`} label="Its lot" />
        </>
      )}
    </Repeated>
  );
}

export function ComponentEditor({ apart, locationField }: { apart: boolean; locationField: string }): ReactNode {
  return (
    <LineEditor
      name="components"
      title={apart ? 'Components that come out, in total' : 'Components, in total'}
      columns={['sublocation', 'lotId', 'packing']}
      locationField={locationField}
    />
  );
}

export const componentsOf = ({ itemList }: Build): Line[] =>
  nodesOf(itemList).map((item) => lineOf(item, { quantity: item.quantity }));

/** What may change until a build is complete. */
export function OutputFields({ location, apart }: { location: string | null | undefined; apart: boolean }): ReactNode {
  return (
    <>
      {!apart && <StockFields />}
      <PickerField name="sublocationToProduce" label="Into bin" source={binsOf(location)} />
      <Only cost>
        <NumberField name="laborCost" label="Labor cost" />
        <NumberField name="overheadCost" label="Overhead cost" />
      </Only>
    </>
  );
}

/** Costs that the user cannot see must not be cleared by their edit. */
export function outputOf(build: Build, seesCosts: boolean): Record<string, unknown> {
  const { buildUrl: id, lotIdToProduce, serialNumbers, expiryDate, packingToProduce, laborCost, overheadCost } = build;
  const isTaken = build.disassemble && build.status !== 'PRUN_CREATED';
  return {
    id,
    ...(!isTaken && { lotIdToProduce, serialNumbers, expiryDate, packingToProduce }),
    byProducts: build.byProductList?.map((item) =>
      lineOf(item, { quantity: item.quantity, costShare: item.costShare }),
    ),
    sublocationToProduce: build.sublocationToProduce?.facilityUrl,
    ...(seesCosts && { laborCost, overheadCost }),
  };
}

export function PlanFields(): ReactNode {
  return (
    <>
      <DateField name="startDateEstimated" label="Planned start" />
      <DateField name="completeDateEstimated" label="Planned completion" />
      <NotesField name="description" label="Description" />
    </>
  );
}

export function planOf({
  buildUrl: id,
  startDateEstimated,
  completeDateEstimated,
  description,
}: Build): Record<string, unknown> {
  return { id, startDateEstimated, completeDateEstimated, description };
}
