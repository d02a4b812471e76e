import { DateTime } from 'luxon';
import { WAREHOUSE } from './set-up';
import type { Story } from './story';

/** Paperwork that reaches last month after it has ended, for the month-end page to list. It follows the demo's lock. */
export async function monthEnd({ write, ago }: Story): Promise<void> {
  const lastMonth = (day: number): string =>
    DateTime.fromISO(ago(0)).minus({ months: 1 }).set({ day }).toFormat("yyyy-MM-dd'T10:00'");
  const product = 'WICK-DIP';
  const receipt = (shipmentId: string, day: number, unitPrice: number): object => ({
    type: 'PURCHASE_SHIPMENT',
    shipmentId,
    party: 'Tinsmith Row Trading',
    destination: WAREHOUSE,
    advanceTo: 'SHIPMENT_DELIVERED',
    date: lastMonth(day),
    lines: [{ product, quantity: 30, unitPrice }],
  });
  await write('accountant', 'reasonCodeSet', { name: 'Showroom display', account: 'Marketing' });
  await write('manager', 'productCreate', {
    productId: product,
    title: 'Steel wick dipper',
    category: 'Accessories',
  });
  await write('buyer', 'shipmentCreate', receipt('IN-961', 3, 4.1));
  await write('manager', 'varianceCreate', {
    varianceId: 'V-1061',
    type: 'SINGLE',
    facility: WAREHOUSE,
    commit: true,
    date: lastMonth(18),
    lines: [{ product, quantity: -4, reason: 'Showroom display' }],
  });
  await write('buyer', 'shipmentCreate', receipt('IN-962', 11, 4.55));
  await write('accountant', 'shipmentCostsUpdate', { id: 'IN-961', adjustments: [{ amount: 12.5 }] });
}
