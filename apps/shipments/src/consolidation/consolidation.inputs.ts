import { type Infer, LIMITS, input } from '@tallyhouse/graph';
import { chosenId } from '../shipment/shipment.inputs';

const shipments = input.reference("A shipment's URL or id.").list('The shipments.', { min: 1, max: LIMITS.bulkInputs });

export const consolidateInput = input.mutation(
  'ShipmentConsolidateInput',
  'Finished shipments of one type, to sum up in one.',
  {
    shipments,
    shipmentId: chosenId,
    privateNotes: input.text('Notes for staff, on the summary.').optional(),
  },
);
export type ConsolidateInput = Infer<typeof consolidateInput>;

export const excludeInput = input.mutation(
  'ShipmentConsolidationExcludeInput',
  'Shipments to keep out of consolidation.',
  {
    shipments,
    excluded: input.flag('False makes them pending again.').withDefault(true),
  },
);
export type ExcludeInput = Infer<typeof excludeInput>;
