import { type CurrentWrite, type Save, saving } from '@tallyhouse/write-path';
import { shipments } from '../shipment/shipment.document';
import { PENDING } from '../shipment/shipment.entity';

/** Makes the shipments of a canceled consolidation pending again. */
export async function release(write: CurrentWrite, summary: string): Promise<Save[]> {
  const rows = await write.query<{ id: string }>('SELECT id FROM shipment WHERE consolidated_into = $1', [summary]);
  const members = await write.loadAll(
    shipments,
    rows.map(({ id }) => id),
    () => 'id',
  );
  return members.map((member) =>
    saving(shipments, { ...member, consolidationStatus: PENDING, consolidatedInto: null }),
  );
}
