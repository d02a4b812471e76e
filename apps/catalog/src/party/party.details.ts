import { field } from '@tallyhouse/collections';
import { Details } from '@tallyhouse/document-fields';
import { currencyInput, input } from '@tallyhouse/graph';

export const partyDetails = new Details({
  contactName: {
    column: 'text',
    input: input.text('Whom to write to there.', 200),
    field: field.text('Contact', 'Whom to write to there.', { column: 't.contact_name' }),
  },
  currency: {
    column: 'text',
    input: currencyInput.about("The currency of its new orders and shipments, such as EUR. By default the company's."),
    field: field.text('Currency', "The currency of its new orders and shipments. Null: the company's.", {
      column: 't.currency',
      filter: true,
    }),
  },
  defaultTerms: {
    column: 'text',
    input: input.text('The terms of its new orders, such as "Net 30".', 500),
    field: field.text('Default terms', 'The terms of its new orders, such as "Net 30".'),
  },
  leadTime: {
    column: 'integer',
    input: input.integer('The days that it promises for a product that has no lead days of its own.', 0, 3650),
    field: field.quantity('Lead time', 'The days that it promises for a product that has no lead days of its own.'),
  },
  notes: {
    column: 'text',
    input: input.text('Notes for staff.'),
    field: field.text('Notes', 'Notes for staff.', { column: 't.notes' }),
  },
});
