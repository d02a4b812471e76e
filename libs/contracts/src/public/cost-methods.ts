import { z } from 'zod';
import { COST_METHODS } from '../cost-methods';
import { eventField, recordsTopic } from './event-fields';

export const costMethodChangesTopic = recordsTopic(
  'cost-method-changes',
  "Dated changes of a product's costing method or standard.",
  {
    status: z.enum(['COST_CHANGE_POSTED', 'COST_CHANGE_CANCELLED']).describe('Whether it stands.'),
    sku: eventField.text('The product.'),
    method: z.enum(COST_METHODS).describe('The method from then on.'),
    standardCost: eventField.decimal('The standard that it sets.').nullable(),
    note: eventField.text('Why it was made.').nullable(),
    date: eventField.moment('When it takes effect.'),
    cancelDate: eventField.moment('When it was canceled.').nullable(),
  },
);
