import { Button } from '@mantine/core';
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
  TextField,
  amountOf,
  binsOf,
  lineOf,
  nodesOf,
  pageOf,
  textOf,
  useFormState,
  useFormValue,
  useParam,
  useRead,
  useSession,
} from '../kit';
import { Availability } from './availability';
import { BILL } from './bill';
import { BUILDS, type Build, useBuild } from './build';

/** What may change until a build is complete. */
export function OutputFields({ location }: { location: string | null | undefined }): ReactNode {
  return (
    <>
      <LotField name="lotIdToProduce" />
      <DateField name="expiryDate" label="Expiry" />
      <TextField name="packingToProduce" label="Packing" />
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
  const { buildUrl: id, lotIdToProduce, expiryDate, packingToProduce, laborCost, overheadCost } = build;
  return {
    id,
    lotIdToProduce,
    expiryDate,
    packingToProduce,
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
  const bill = useRead(BILL, product ? { id: textOf(product) } : null);
  const set = (lines: Line[] | null): void => form.setValues({ components: lines });
  const times = (each: number | null): string => decimal.multiply(amountOf(each), amountOf(quantity));
  const items = nodesOf(bill.data?.it?.bom?.itemList);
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
        <LineEditor
          name="components"
          title="Components, in total"
          columns={['sublocation', 'lotId', 'packing']}
          locationField="location"
        />
        {items.length > 0 && button('Follow the bill of materials', () => set(null))}
      </>
    );
  if (!bill.data) return null;
  if (!items.length)
    return (
      <Panel flush>
        <Empty title="This product has no bill of materials" action={button('List its components', takeOver)} />
      </Panel>
    );
  return (
    <>
      <Availability needs={items.map((item) => ({ ...item, units: times(item.units) }))} location={textOf(location)} />
      {button('Change components for this build', takeOver)}
    </>
  );
}

function BuildFields(): ReactNode {
  return (
    <>
      <Panel>
        <Fields>
          <PickerField name="product" label="Product to make" source="product" required />
          <NumberField name="quantity" label="Units to make" required />
          <PickerField name="location" label="Location" source="location" required />
        </Fields>
      </Panel>
      <Components />
      <Panel title="Output">
        <Fields>
          <OutputFields location={textOf(useFormValue('location'))} />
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
  return (
    <FormPage
      title="New build"
      about="Starting takes the components out of stock. Completing puts the product in."
      back={BUILDS}
      mutation="buildCreate"
      initial={{ product: useParam('product'), quantity: '1' }}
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
          !items.some((item) => item.lotId ?? item.sublocation ?? item.packing);
        const initial = {
          ...outputOf(build, seesCosts),
          ...planOf(build),
          product: build.productToProduce?.productUrl,
          quantity: build.quantityToProduce,
          location: build.location?.facilityUrl,
          components: followsBill ? null : items.map((item) => lineOf(item, { quantity: item.quantity })),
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
