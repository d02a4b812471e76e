import { Button, Group } from '@mantine/core';
import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import {
  DateField,
  Empty,
  Fields,
  FormPage,
  Found,
  type Line,
  LineEditor,
  LotField,
  NotesField,
  NumberField,
  Only,
  Panel,
  PickerField,
  Repeated,
  TagsField,
  TextField,
  amountOf,
  binsOf,
  lineOf,
  newLine,
  nodesOf,
  pageOf,
  textOf,
  useFormState,
  useFormValue,
  useParam,
  useRead,
  useSession,
} from '../kit';
import { Availability, Recovered } from './availability';
import { BILL } from './bill';
import { BUILDS, type Build, useBuild } from './build';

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
function StockFields(): ReactNode {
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

/** The bill's components for the quantity, until the user takes them over. */
function Components(): ReactNode {
  const { form } = useFormState();
  const { product, quantity, location, components } = form.values;
  const apart = !!form.values['disassemble'];
  const bill = useRead(BILL, product ? { id: textOf(product) } : null);
  const set = (lines: Line[] | null): void => form.setValues({ components: lines });
  const times = (each: number | null): string => decimal.multiply(amountOf(each), amountOf(quantity));
  const items = nodesOf(bill.data?.it?.bom?.itemList);
  const needs = items.map((item) => ({ ...item, units: times(item.units) }));
  const takeOver = (): void => set(items.map((item) => lineOf(item, { quantity: times(item.quantity) })));
  const button = (label: string, act: () => void): ReactNode => (
    <div>
      <Button variant="default" size="xs" onClick={act}>
        {label}
      </Button>
    </div>
  );
  if (components)
    return (
      <>
        <ComponentEditor apart={apart} locationField="location" />
        {items.length > 0 && button('Follow the bill of materials', () => set(null))}
      </>
    );
  if (!bill.data) return null;
  const own = bill.data.it;
  const rework = !apart && button('Rework existing stock', () => set([newLine(own, { quantity })]));
  if (!items.length)
    return (
      <Panel flush>
        <Empty
          title="This product has no bill of materials"
          action={
            <Group justify="center" gap="xs">
              {button('List its components', takeOver)}
              {rework}
            </Group>
          }
        />
      </Panel>
    );
  return (
    <>
      {apart ? <Recovered items={needs} /> : <Availability needs={needs} location={textOf(location)} />}
      <Group gap="xs">
        {button('Change components for this build', takeOver)}
        {rework}
      </Group>
    </>
  );
}

function BuildFields(): ReactNode {
  const apart = !!useFormValue('disassemble');
  return (
    <>
      <Panel>
        <Fields>
          <PickerField
            name="product"
            label={apart ? 'Product to take apart' : 'Product to make'}
            source="product"
            required
          />
          <NumberField name="quantity" label={apart ? 'Units to take apart' : 'Units to make'} required />
          <PickerField name="location" label="Location" source="location" required />
          {apart && <StockFields />}
        </Fields>
      </Panel>
      <Components />
      <Panel title="Output">
        <Fields>
          <OutputFields location={textOf(useFormValue('location'))} apart={apart} />
          <ByProductFields />
        </Fields>
      </Panel>
      <Panel title="Plan">
        <Fields>
          <PlanFields />
        </Fields>
      </Panel>
    </>
  );
}

export function NewBuild(): ReactNode {
  const disassemble = !!useParam('apart');
  return (
    <FormPage
      key={String(disassemble)}
      title={disassemble ? 'Take apart' : 'New build'}
      about={
        disassemble
          ? 'Starting takes the product out of stock. Completing puts its components in, and they share its cost.'
          : 'Starting takes the components out of stock. Completing puts the product in.'
      }
      back={BUILDS}
      mutation="buildCreate"
      initial={{ product: useParam('product'), quantity: '1', disassemble }}
      submit={[
        { label: 'Save draft' },
        { label: 'Complete', with: { advanceTo: 'PRUN_COMPLETED' } },
        { label: 'Start', with: { advanceTo: 'PRUN_STARTED' } },
      ]}
      done="Build saved"
    >
      <BuildFields />
    </FormPage>
  );
}

export function EditBuild(): ReactNode {
  const { seesCosts } = useSession();
  return (
    <Found query={useBuild()}>
      {(build) => {
        const items = nodesOf(build.itemList);
        const followsBill =
          build.validation === '##good' &&
          !!build.productToProduce?.bom &&
          !items.some((item) => item.product?.productUrl === build.productToProduce?.productUrl) &&
          !items.some((item) => item.lotId ?? item.sublocation ?? item.packing);
        const initial = {
          ...outputOf(build, seesCosts),
          ...planOf(build),
          product: build.productToProduce?.productUrl,
          quantity: build.quantityToProduce,
          location: build.location?.facilityUrl,
          components: followsBill ? null : componentsOf(build),
          disassemble: build.disassemble,
        };
        return (
          <FormPage
            title="Edit build"
            back={{ label: build.title ?? '', to: `${pageOf(build.buildUrl)}` }}
            mutation="buildUpdate"
            update
            initial={initial}
            submit="Save"
            done="Build saved"
          >
            <BuildFields />
          </FormPage>
        );
      }}
    </Found>
  );
}
