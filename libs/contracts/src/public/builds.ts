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
  components: eventField.list('What the whole build uses, or what a disassembly gives.', component),
  disassemble: eventField.flag('It consumes `output`, and its components come out.'),
  quantityFinished: eventField.decimal('The units made, or taken apart, so far.'),
  serialNumbers: eventField.list('Those of `output`, made and planned.', z.string()),
  byProducts: eventField.list(
    'What else comes out of the whole build.',
    component.extend({ costShare: eventField.decimal("Its share of the build's cost, in percent.") }),
  ),
  parts: eventField.list(
    'What was finished at each time. Empty for a build that is finished in one go.',
    z.object({
      quantity: eventField.decimal('The units finished.'),
      lotId: eventField.text('Their lot.').nullable(),
      serialNumbers: eventField.list('Their serial numbers.', z.string()),
      date: eventField.moment('When they came into stock.'),
    }),
  ),
  toCome: eventField.list(
    'All that it has yet to put into stock. Empty once it is complete or canceled.',
    z.object({ sku: itemShape.sku, units: eventField.decimal('Units.') }),
  ),
});

export const billsOfMaterialsTopic = recordsTopic(
  'bills-of-materials',
  'Bills of materials, keyed by the SKU that they make.',
  {
    lines: eventField.list('What one unit takes. Empty for a bill that was cleared.', component),
  },
);
