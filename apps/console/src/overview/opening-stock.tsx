import type { ReactNode } from 'react';
import { DateField, Fields, FormPage, LineEditor, Panel, PickerField } from '../kit';

export function OpeningStock(): ReactNode {
  return (
    <FormPage
      title="Opening stock"
      about="What is on the shelves, and what one unit cost. It is posted as a stock change."
      back={{ label: 'Overview', to: '/' }}
      next="/"
      mutation="varianceCreate"
      initial={{ type: 'FACILITY', note: 'Opening stock', commit: true, lines: [] }}
      submit="Post opening stock"
      done="Opening stock posted"
    >
      <Panel>
        <Fields>
          <PickerField name="facility" label="Location" source="location" required />
          <DateField name="date" label="Date" description="Blank means now." />
        </Fields>
      </Panel>
      <LineEditor
        columns={['unitCost', 'lotId', 'expiryDate', 'sublocation']}
        locationField="facility"
        inbound
        autoFocus
      />
    </FormPage>
  );
}
