import { WAREHOUSE } from './set-up';
import type { Story } from './story';

/** One product under FIFO, one at standard cost, and a freight bill that is booked on a day of its own. */
export async function costMethods({ write, ago }: Story): Promise<void> {
  await write(
    'buyer',
    'productCreate',
    { productId: 'HOLD-CER', title: 'Ceramic candle holder', category: 'Accessories', itemPrice: 16 },
    {
      productId: 'STRK-JAR',
      title: 'Match striker jar',
      category: 'Accessories',
      itemPrice: 12,
      costMethod: 'STANDARD',
      standardCost: 4,
    },
  );
  const received = (shipmentId: string, days: number, ...lines: object[]): object => ({
    type: 'PURCHASE_SHIPMENT',
    shipmentId,
    party: 'Tinsmith Row Trading',
    destination: WAREHOUSE,
    advanceTo: 'SHIPMENT_DELIVERED',
    date: ago(days, '09:30'),
    lines,
  });
  const line = (product: string, quantity: number, unitPrice: number): object => ({ product, quantity, unitPrice });
  await write(
    'buyer',
    'shipmentCreate',
    received('IN-921', 26, line('HOLD-CER', 20, 5)),
    received('IN-922', 18, line('HOLD-CER', 30, 5.6), line('STRK-JAR', 40, 4.3)),
    received('IN-923', 6, line('HOLD-CER', 25, 6.2)),
  );
  await write('connector', 'shipmentCreate', {
    type: 'SALES_SHIPMENT',
    shipmentId: 'OUT-921',
    origin: WAREHOUSE,
    advanceTo: 'SHIPMENT_SHIPPED',
    date: ago(14, '15:00'),
    lines: [line('HOLD-CER', 26, 14), line('STRK-JAR', 10, 10)],
  });
  await write('accountant', 'shipmentCostsUpdate', {
    id: 'IN-921',
    adjustments: [{ description: 'Freight', amount: 12 }],
    date: ago(4, '11:00'),
  });
  const standard = { product: 'STRK-JAR', method: 'STANDARD' };
  await write(
    'accountant',
    'costMethodChange',
    { ...standard, costMethodChangeId: 'CM-1', standardCost: 42.5, date: ago(12, '10:00'), note: 'Quarterly review' },
    {
      ...standard,
      costMethodChangeId: 'CM-2',
      standardCost: 4.25,
      date: ago(12, '10:20'),
      note: 'Decimal point put right',
    },
    { costMethodChangeId: 'CM-3', product: 'HOLD-CER', method: 'FIFO', date: ago(20, '10:00') },
  );
  await write('accountant', 'costMethodChangeCancel', { id: 'CM-1', date: ago(12, '10:30') });
}
