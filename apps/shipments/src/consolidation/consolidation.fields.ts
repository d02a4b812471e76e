import { type RowFields, field } from '@tallyhouse/collections';
import { CONSOLIDATION_STATUSES, type Shipment } from '../shipment/shipment.entity';

export const consolidationFields: RowFields<Shipment> = {
  consolidationStatus: field.option(
    'Consolidation status',
    'Whether it may still be consolidated, is kept out, has been, or is itself the summary of others.',
    CONSOLIDATION_STATUSES,
    { column: 't.consolidation_status', filter: true },
  ),
  consolidation: field.relation('Shipment', 'Consolidation', 'The summary shipment that it was consolidated into.', {
    get: (row) => row.consolidatedInto,
    column: 't.consolidated_into',
    filter: true,
  }),
};
