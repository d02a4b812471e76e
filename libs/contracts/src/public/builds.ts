import { z } from 'zod';
import { eventField, itemShape, recordsTopic } from './event-fields';

const component = z.object({ ...itemShape, quantity: eventField.decimal('Units, or cases where there is a packing.') });

export const buildsTopic = recordsTopic('builds', 'Builds, which make a product out of others.', {
  status: z.enum(['PRUN_CREATED', 'PRUN_STARTED', 'PRUN_COMPLETED', 'PRUN_CANCELLED']).describe('How far it has got.'),
  description: eventField.text('What it is for.').nullable(),
  facilityId: eventField.text('Where the components come from.'),
  output: z.object(itemShape).describe('What is made, and the bin that it goes to.'),
  quantity: eventField.decimal('The units to make.'),
  quantityProduced: eventField.decimal('The units made, if a yield was recorded.').nullable(),
  laborCost: eventField.decimal('Labor, for the whole build.'),
  overheadCost: eventField.decimal('Overhead, for the whole build.'),
  startDateEstimated: eventField.moment('When it should start.').nullable(),
  completeDateEstimated: eventField.moment('When it should be complete.').nullable(),
  startDate: eventField.moment('When it started.').nullable(),
  completeDate: eventField.moment('When it was completed.').nullable(),
  cancelDate: eventField.moment('When it was canceled.').nullable(),
  components: eventField.list('What the whole build uses.', component),
});

export const billsOfMaterialsTopic = recordsTopic(
  'bills-of-materials',
  'Bills of materials, keyed by the SKU that they make.',
  {
    lines: eventField.list('What one unit takes. Empty for a bill that was cleared.', component),
  },
);
