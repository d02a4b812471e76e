import { type Infer, addressInput, input, trackingInput } from '@tallyhouse/graph';
import { STATUSES } from './facility.entity';

export const MAX_NAME = 100;

const name = input.name('Unique among all facilities, whatever the letter case.', MAX_NAME);

const settings = {
  allowNegativeStock: input.flag('Lets stock go below zero, with a warning. Locations only.').optional(),
  tracking: trackingInput.about('What inbound lines must name. Locations only.'),
  quarantine: input.flag('The ledger picks from a quarantine sublocation only when a line names it.').optional(),
  address: addressInput.about('Locations only.').optional(),
  allowShipping: input
    .flag('Whether sales and supplier returns may leave from here. Locations only; true at first.')
    .optional(),
  allowReceiving: input.flag('Whether purchases may arrive here. Locations only; true at first.').optional(),
  allowReturns: input.flag('Whether customer returns may arrive here. Locations only; true at first.').optional(),
  allowBuilds: input.flag('Whether builds may run here. Locations only; true at first.').optional(),
};

export const createInput = input.mutation('FacilityCreateInput', 'A new location or sublocation.', {
  name,
  parent: input.reference('The location that this is a sublocation of. It cannot change later.').optional(),
  ...settings,
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation('FacilityUpdateInput', 'Changes to a facility. What is left out stays.', {
  id: input.reference("The facility's URL, id or name."),
  name: name.optional(),
  status: input.choice('FacilityStatus', 'An inactive facility takes no postings.', STATUSES).optional(),
  ...settings,
});
export type UpdateInput = Infer<typeof updateInput>;
