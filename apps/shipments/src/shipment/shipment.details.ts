import { addressType, field } from '@tallyhouse/collections';
import { Details } from '@tallyhouse/document-fields';
import { addressInput, input } from '@tallyhouse/graph';

/** What a shipment keeps as it was sent. Each can change at any time, because no stock or cost depends on it. */
export const shipmentDetails = new Details({
  shipFrom: {
    column: 'jsonb',
    input: addressInput.about("By default the address of the origin's location, or the party's first."),
    field: field.nested(addressType, 'Ship from', 'The address that it leaves.'),
  },
  shipTo: {
    column: 'jsonb',
    input: addressInput.about("By default the address of the destination's location, or the party's first."),
    field: field.nested(addressType, 'Ship to', 'The address that it goes to.'),
  },
  trackingCode: {
    column: 'text',
    input: input.text("The carrier's tracking number.", 200).map((sent) => sent.trim() || null),
    field: field.text('Tracking code', "The carrier's tracking number.", {
      column: 't.tracking_code',
      sort: true,
      filter: true,
    }),
  },
  publicNotes: {
    column: 'text',
    input: input.text('Notes that the customer or supplier may see.'),
    field: field.text('Public notes', 'Notes that the customer or supplier may see.', { column: 't.public_notes' }),
  },
  privateNotes: {
    column: 'text',
    input: input.text('Notes for staff.'),
    field: field.text('Internal notes', 'Notes for staff.', { column: 't.private_notes' }),
  },
});
