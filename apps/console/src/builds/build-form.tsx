import { Button, Group } from '@mantine/core';
import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import {
  Empty,
  Fields,
  FormPage,
  Found,
  type Line,
  NumberField,
  Panel,
  PickerField,
  amountOf,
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
import { BUILDS, useBuild } from './build';
import {
  ByProductFields,
  ComponentEditor,
  OutputFields,
  PlanFields,
  StockFields,
  componentsOf,
  outputOf,
  planOf,
} from './build-fields';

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
