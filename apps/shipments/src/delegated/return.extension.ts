import { extension, field } from '@tallyhouse/collections';
import { groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import type { Shipment } from '../shipment/shipment.entity';

type Made = Pick<Shipment, 'id' | 'status'> & { owner: string };

async function shipmentsOf(column: 'return_id' | 'allocation', owner: string, context: Context): Promise<Made[]> {
  const found = await context.load(`shipments by ${column}`, owner, async (owners) => {
    const sql = `SELECT ${column} AS owner, id, status FROM shipment WHERE ${column} = ANY($1) ORDER BY seq`;
    return groupBy(await context.database.query<Made>(sql, [owners]), (row) => row.owner);
  });
  return found ?? [];
}

export const returnExtension = extension('Return', {
  shipmentList: field.relations('Shipment', 'Shipments', 'Its receipts, oldest first, canceled ones too.', {
    get: async ({ key }, context) => (await shipmentsOf('return_id', key, context)).map(({ id }) => id),
  }),
});

export const allocationExtension = extension('Allocation', {
  packJob: field.relation(
    'Shipment',
    'Pack job',
    'The shipment that fulfils it. Null if there is none, or it was canceled.',
    {
      get: async ({ key }, context) =>
        (await shipmentsOf('allocation', key, context)).find(({ status }) => status !== 'SHIPMENT_CANCELLED')?.id,
    },
  ),
});
