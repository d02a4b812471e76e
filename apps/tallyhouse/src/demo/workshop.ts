import { WORKS } from './set-up';
import type { Story } from './story';

const [WARMER, PLATE, SHEET, SCRAP] = ['WARM-COP', 'PLATE-HOT', 'SHEET-COP', 'SCRAP-COP'];

/** Numbered candle warmers, made in parts from copper sheet. One is reworked, and one taken apart. */
export async function workshop(story: Story): Promise<void> {
  await stockUp(story);
  await makeWarmers(story);
  await mendWarmers(story);
}

async function stockUp({ write, ago }: Story): Promise<void> {
  await write(
    'manager',
    'productCreate',
    { productId: WARMER, title: 'Copper candle warmer', category: 'Accessories', itemPrice: 65, tracking: 'SERIAL' },
    { productId: PLATE, title: 'Heating plate, 20 W', category: 'Components' },
    { productId: SHEET, title: 'Copper sheet, 12 in square', category: 'Components' },
    { productId: SCRAP, title: 'Copper offcuts, per lb', category: 'Components' },
  );
  const lines = [
    { product: PLATE, quantity: 1 },
    { product: SHEET, quantity: 2 },
  ];
  await write('manager', 'bomSet', { product: WARMER, lines });
  await write('buyer', 'shipmentCreate', {
    type: 'PURCHASE_SHIPMENT',
    shipmentId: 'IN-941',
    party: 'Tinsmith Row Trading',
    destination: WORKS,
    advanceTo: 'SHIPMENT_DELIVERED',
    date: ago(24, '10:00'),
    lines: [
      { product: PLATE, quantity: 10, unitPrice: 12, lotId: 'HP-88' },
      { product: SHEET, quantity: 20, unitPrice: 4 },
    ],
  });
}

/** Six warmers take 72 of plates, 48 of copper and 60 of labour. Two sheets are spoiled after the first two, and two are still to make. */
async function makeWarmers({ write, ago, ahead }: Story): Promise<void> {
  const id = 'B-3301';
  await write('maker', 'buildCreate', {
    buildId: id,
    product: WARMER,
    quantity: 6,
    location: WORKS,
    description: 'Numbered edition',
    serialNumbers: [1, 2, 3, 4, 5, 6].map((n) => `CW-00${n}`),
    byProducts: [{ product: SCRAP, quantity: 3, costShare: 5 }],
    laborCost: 60,
    completeDateEstimated: ahead(10),
    advanceTo: 'PRUN_STARTED',
    date: ago(21, '08:00'),
  });
  await write('maker', 'buildProduce', { id, quantity: 2, date: ago(20, '16:00') });
  const components = [
    { product: PLATE, quantity: 6 },
    { product: SHEET, quantity: 14 },
  ];
  await write('maker', 'buildUpdate', { id, components, date: ago(19, '09:00') });
  await write('maker', 'buildProduce', { id, quantity: 2, date: ago(17, '16:00') });
}

async function mendWarmers({ write, ago }: Story): Promise<void> {
  const one = { product: WARMER, quantity: 1, location: WORKS, advanceTo: 'PRUN_COMPLETED' };
  await write('maker', 'buildCreate', {
    ...one,
    buildId: 'B-3302',
    description: 'Polished again',
    components: [{ product: WARMER, quantity: 1, lotId: 'CW-001' }],
    serialNumbers: ['CW-001'],
    laborCost: 5,
    date: ago(14, '11:00'),
  });
  await write('maker', 'buildCreate', {
    ...one,
    buildId: 'B-3303',
    description: 'Dropped on the floor',
    disassemble: true,
    serialNumbers: ['CW-002'],
    date: ago(13, '11:00'),
  });
}
