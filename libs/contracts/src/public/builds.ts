import { z } from 'zod';
import { fact, itemShape, recordsTopic } from './fact-fields';

const component = z.object({ ...itemShape, quantity: fact.decimal('Units, or cases where there is a packing.') });

export const buildsTopic = recordsTopic('builds', 'Builds, which make a product out of others.', {
  status: z.enum(['PRUN_CREATED', 'PRUN_STARTED', 'PRUN_COMPLETED', 'PRUN_CANCELLED']).describe('How far it has got.'),
  description: fact.text('What it is for.').nullable(),
  facilityId: fact.text('Where the components come from.'),
  output: z.object(itemShape).describe('What is made, and the bin that it goes to.'),
  quantity: fact.decimal('The units to make.'),
  quantityProduced: fact.decimal('The units made, if a yield was recorded.').nullable(),
  laborCost: fact.decimal('Labor, for the whole build.'),
  overheadCost: fact.decimal('Overhead, for the whole build.'),
  startDateEstimated: fact.moment('When it should start.').nullable(),
  completeDateEstimated: fact.moment('When it should be complete.').nullable(),
  startDate: fact.moment('When it started.').nullable(),
  completeDate: fact.moment('When it was completed.').nullable(),
  cancelDate: fact.moment('When it was canceled.').nullable(),
  components: fact.list('What the whole build uses.', component),
});

export const billsOfMaterialsTopic = recordsTopic(
  'bills-of-materials',
  'Bills of materials, keyed by the SKU that they make.',
  {
    lines: fact.list('What one unit takes. Empty for a bill that was cleared.', component),
  },
);
