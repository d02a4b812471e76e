import { z } from 'zod';
import { COUNT_SCOPES } from '../ledger-operations';
import { eventField, itemShape, recordsTopic } from './event-fields';

const line = z.object({
  ...itemShape,
  quantity: eventField.decimal('The signed change, or in a stock take the count. In cases where there is a packing.'),
  unitCost: eventField.decimal('The cost that was entered for one unit, or for one case.').nullable(),
  reason: eventField.text('A reason code.').nullable(),
  scope: z.enum(COUNT_SCOPES).nullable().describe('What a line of a stock take counts, if that was said.'),
  countedAt: eventField.moment('When it was counted.').nullable(),
});

export const variancesTopic = recordsTopic('variances', 'Stock changes and stock takes.', {
  type: z.enum(['SINGLE', 'FACILITY', 'FACILITY_COUNT']).describe('A quick change, a stock change or a stock take.'),
  status: z.enum(['PHSCL_INV_INPUT', 'PHSCL_INV_COMMITTED', 'PHSCL_INV_CANCELLED']).describe('How far it has got.'),
  facilityId: eventField.text('Where the stock is.'),
  orderId: eventField.text('An order that it concerns.').nullable(),
  note: eventField.text('Why it was made.').nullable(),
  date: eventField.moment('When it takes effect.'),
  approvedBy: eventField.text('The id of the user who approved it.').nullable(),
  cancelDate: eventField.moment('When it was canceled.').nullable(),
  lines: eventField.list('What was changed or counted.', line),
});

export const averageCostChangesTopic = recordsTopic(
  'average-cost-changes',
  "Changes to a product's average cost that someone made by hand.",
  {
    status: z.enum(['COST_CHANGE_POSTED', 'COST_CHANGE_CANCELLED']).describe('Whether it stands.'),
    sku: eventField.text('The product.'),
    averageCost: eventField.decimal('The new cost of one unit.'),
    note: eventField.text('Why it was made.').nullable(),
    date: eventField.moment('When it takes effect.'),
    cancelDate: eventField.moment('When it was canceled.').nullable(),
  },
);
