import { z } from 'zod';
import { fact, itemShape, recordsTopic } from './fact-fields';

const line = z.object({
  ...itemShape,
  quantity: fact.decimal('The signed change, or in a stock take the count. In cases where there is a packing.'),
  unitCost: fact.decimal('The cost that was entered for one unit, or for one case.').nullable(),
  reason: fact.text('A reason code.').nullable(),
  countedAt: fact.moment('When it was counted.').nullable(),
});

export const variancesTopic = recordsTopic('variances', 'Stock changes and stock takes.', {
  type: z.enum(['SINGLE', 'FACILITY', 'FACILITY_COUNT']).describe('A quick change, a stock change or a stock take.'),
  status: z.enum(['PHSCL_INV_INPUT', 'PHSCL_INV_COMMITTED', 'PHSCL_INV_CANCELLED']).describe('How far it has got.'),
  facilityId: fact.text('Where the stock is.'),
  orderId: fact.text('An order that it concerns.').nullable(),
  note: fact.text('Why it was made.').nullable(),
  date: fact.moment('When it takes effect.'),
  approvedBy: fact.text('The id of the user who approved it.').nullable(),
  cancelDate: fact.moment('When it was canceled.').nullable(),
  lines: fact.list('What was changed or counted.', line),
});

export const averageCostChangesTopic = recordsTopic(
  'average-cost-changes',
  "Changes to a product's average cost that someone made by hand.",
  {
    status: z.enum(['COST_CHANGE_POSTED', 'COST_CHANGE_CANCELLED']).describe('Whether it stands.'),
    sku: fact.text('The product.'),
    averageCost: fact.decimal('The new cost of one unit.'),
    note: fact.text('Why it was made.').nullable(),
    date: fact.moment('When it takes effect.'),
    cancelDate: fact.moment('When it was canceled.').nullable(),
  },
);
