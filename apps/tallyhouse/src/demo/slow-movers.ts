import { WAREHOUSE } from './set-up';
import type { Story } from './story';

const SUPPLIER = 'Longwater Imports';
const [WREATH, VOTIVE] = ['WREATH-RING', 'VOTIVE-RED'];

/** For the reports: a supplier who is seldom on time, goods that stopped selling, and a clearance below cost. */
export async function slowMovers({ write, ago }: Story): Promise<void> {
  const seasonal = { category: 'Seasonal', manufacturer: SUPPLIER };
  await write(
    'manager',
    'productCreate',
    {
      ...seasonal,
      productId: WREATH,
      title: 'Candle wreath ring',
      itemPrice: 15,
      mfgProductId: 'LW-4410',
      notes: 'Bought for last winter. Do not order again.',
    },
    { ...seasonal, productId: VOTIVE, title: 'Red votive glass', itemPrice: 6, mfgProductId: 'LW-0872' },
  );
  await write('manager', 'partyCreate', { name: SUPPLIER, roles: ['SUPPLIER'] });

  const purchases = [
    { due: 410, came: 398, product: WREATH, quantity: 160, unitPrice: 6.5 },
    { due: 250, came: 250, product: VOTIVE, quantity: 200, unitPrice: 2.4 },
    { due: 228, came: 219, product: WREATH, quantity: 60, unitPrice: 6.8 },
    { due: 165, came: 151, product: VOTIVE, quantity: 120, unitPrice: 2.5 },
  ].map(({ due, came, ...line }, i) => ({ id: `PO-${2401 + i}`, due, came, lines: [line] }));
  await write(
    'buyer',
    'orderCreate',
    ...purchases.map(({ id, due, lines }) => ({
      type: 'PURCHASE_ORDER',
      orderId: id,
      party: SUPPLIER,
      destination: WAREHOUSE,
      orderDate: ago(due + 30),
      dueDate: ago(due),
      commit: true,
      lines,
    })),
  );
  await write(
    'buyer',
    'shipmentCreate',
    ...purchases.map(({ id, came, lines }) => ({
      type: 'PURCHASE_SHIPMENT',
      order: id,
      advanceTo: 'SHIPMENT_DELIVERED',
      date: ago(came, '11:00'),
      lines,
    })),
  );
  await write('buyer', 'orderComplete', ...purchases.map(({ id }) => ({ id })));

  const sales = [
    { day: 340, party: 'Northlight Home', product: WREATH, quantity: 48, unitPrice: 15 },
    { day: 205, party: 'Saltmarsh Inn', product: VOTIVE, quantity: 96, unitPrice: 6 },
    { day: 135, party: 'Paper Moth Gifts', product: WREATH, quantity: 40, unitPrice: 5 },
  ];
  await write(
    'packer',
    'shipmentCreate',
    ...sales.map(({ day, party, ...line }, i) => ({
      type: 'SALES_SHIPMENT',
      shipmentId: `OUT-${981 + i}`,
      party,
      origin: WAREHOUSE,
      advanceTo: 'SHIPMENT_SHIPPED',
      date: ago(day, '15:00'),
      lines: [line],
    })),
  );
}
