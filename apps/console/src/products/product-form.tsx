import { Button } from '@mantine/core';
import { WEIGHT_UNITS } from '@tallyhouse/domain';
import { type ReactNode, useState } from 'react';
import {
  Fields,
  FormButton,
  NotesField,
  NumberField,
  Only,
  Repeated,
  SelectField,
  TagsField,
  TextField,
  optionsOf,
  plainOptions,
  useFormValue,
} from '../kit';

/** Few products have any, so the field waits until it is asked for. */
function DangerousGoods(): ReactNode {
  const [shown, setShown] = useState(useFormValue('neq') != null);
  if (shown)
    return <NumberField name="neq" label="Net explosive quantity" description="Of one unit, in its weight unit." />;
  return (
    <div className="full-row">
      <Button variant="subtle" color="gray" size="xs" onClick={() => setShown(true)}>
        More fields
      </Button>
    </div>
  );
}

function StandardCost({ isNew }: { isNew: boolean }): ReactNode {
  const isUsed = useFormValue(isNew ? 'costMethod' : '_costMethod') === 'STANDARD';
  const description = isUsed && !isNew ? 'A new standard revalues what is held, from now.' : undefined;
  return <NumberField name="standardCost" label="Standard cost" description={description} required={isUsed} />;
}

export function ProductFields({ isNew = false }: { isNew?: boolean }): ReactNode {
  return (
    <Fields>
      {isNew && <TextField name="productId" label="SKU" required first />}
      <div className={isNew ? undefined : 'full-row'}>
        <TextField name="title" label="Title" first={!isNew} />
      </div>
      <TextField name="category" label="Category" />
      <TextField name="manufacturer" label="Manufacturer" />
      <TextField name="mfgProductId" label="Manufacturer's code" />
      <NumberField name="itemPrice" label="List price" />
      {isNew && (
        <SelectField
          name="costMethod"
          label="Cost method"
          placeholder="The company's"
          options={optionsOf('Product.costMethod')}
        />
      )}
      <Only cost>
        <StandardCost isNew={isNew} />
      </Only>
      <TextField name="packing" label="Usual packing" placeholder="12/1" />
      <SelectField
        name="tracking"
        label="Tracking"
        placeholder="As at each location"
        options={optionsOf('Product.tracking')}
      />
      <NumberField name="weight" label="Weight" />
      <SelectField
        name="weightUnit"
        label="Weight unit"
        placeholder="The company's"
        options={plainOptions(WEIGHT_UNITS)}
      />
      <NumberField name="cbm" label="Volume in m³" />
      <TagsField name="barcodes" label="Barcodes" placeholder="Scan or type, then press Enter" />
      <NotesField name="description" label="Description" />
      <NotesField name="notes" label="Notes for staff" />
      <Repeated name="customFields" noun="custom field">
        {(path) => (
          <>
            <TextField name={`${path}.name`} label="Field" required />
            <TextField name={`${path}.value`} label="Value" required />
          </>
        )}
      </Repeated>
      <DangerousGoods />
    </Fields>
  );
}

export function NewProduct({ opens = true }: { opens?: boolean }): ReactNode {
  return (
    <FormButton
      label="New product"
      primary
      wide
      mutation="productCreate"
      initial={{}}
      done="Product saved"
      opens={opens}
    >
      <ProductFields isNew />
    </FormButton>
  );
}
