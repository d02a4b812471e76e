import { Divider } from '@mantine/core';
import type { ReactNode } from 'react';
import { type ChargeContext, ChargeList } from '../currencies/charges';
import {
  AddressFields,
  DateField,
  NotesField,
  NumberField,
  PickerField,
  Repeated,
  SelectField,
  TextField,
  plainOptions,
} from '../kit';

export function Charges(context: ChargeContext): ReactNode {
  return (
    <>
      <ChargeList {...context} name="adjustments" noun="charge" example="Freight" shared />
      <ChargeList {...context} name="miscellaneousCharges" noun="miscellaneous charge" example="Handling" shared />
    </>
  );
}

export function Packages(): ReactNode {
  return (
    <Repeated name="packages" noun="package" blank={{ dimensionUnit: 'cm' }}>
      {(path) => (
        <>
          <TextField name={`${path}.description`} label="Package" placeholder="Box" />
          <TextField name={`${path}.trackingCode`} label="Its tracking number" />
          <NumberField name={`${path}.weight`} label="Weight" />
          <SelectField
            name={`${path}.weightUnit`}
            label="Weighed in"
            placeholder="The usual unit"
            options={plainOptions(['kg', 'g', 'lb', 'oz'])}
          />
          <NumberField name={`${path}.length`} label="Length" />
          <NumberField name={`${path}.width`} label="Width" />
          <NumberField name={`${path}.height`} label="Height" />
          <SelectField
            name={`${path}.dimensionUnit`}
            label="Measured in"
            options={plainOptions(['mm', 'cm', 'm', 'in', 'ft'])}
          />
        </>
      )}
    </Repeated>
  );
}

export function CarriageFields(): ReactNode {
  return (
    <>
      <PickerField name="carrier" label="Carrier" source="carrier" />
      <TextField name="trackingCode" label="Tracking number" />
    </>
  );
}

export function DetailFields(): ReactNode {
  return (
    <>
      <CarriageFields />
      <DateField name="receiveDateEstimated" label="Expected arrival" />
      <NotesField name="publicNotes" label="Public notes" />
      <NotesField name="privateNotes" label="Notes for staff" />
    </>
  );
}

export function ShipToFields(): ReactNode {
  return (
    <>
      <Divider className="full-row" label="Ship to" labelPosition="left" />
      <AddressFields name="shipTo" />
    </>
  );
}
