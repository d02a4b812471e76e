import { type Save, type Work, saving } from '@tallyhouse/documents';
import { PENDING, shipments } from '../shipment/shipment.entity';

/** Makes the shipments of a canceled consolidation pending again. */
export async function release(work: Work, summary: string): Promise<Save[]> {
  const rows = await work.query<{ id: string }>('SELECT id FROM shipment WHERE consolidated_into = $1', [summary]);
  const members = await work.loadAll(
    shipments,
    rows.map(({ id }) => id),
    () => 'id',
  );
  return members.map((member) =>
    saving(shipments, { ...member, consolidationStatus: PENDING, consolidatedInto: null }),
  );
}
