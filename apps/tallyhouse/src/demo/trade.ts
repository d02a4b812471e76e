import { SHOP, WAREHOUSE } from './set-up';
import type { Story } from './story';

/** Sparklers and lanterns, bought, sold and moved with every detail that a shipment can have. */
export async function trade(story: Story): Promise<void> {
  await purchase(story);
  await sale(story);
  await transfers(story);
  await shopSales(story);
}

const CASES = { product: 'SPARK-CAKE', packing: '10/1', lotId: 'BF-77' };

/** With freight, a sparkler box lands at 2.20 and a lantern at 11. */
async function purchase({ write, ago, ahead }: Story): Promise<void> {
  const sparklers = { product: 'SPARK-CAKE', packing: '10/1', quantity: 20, unitPrice: 20 };
  const lanterns = { product: 'LANT-STM', quantity: 60, unitPrice: 10 };
  await write('buyer', 'orderCreate', {
    type: 'PURCHASE_ORDER',
    orderId: 'PO-2101',
    party: 'Tinsmith Row Trading',
    destination: WAREHOUSE,
    orderDate: ago(70),
    dueDate: ago(61),
    commit: true,
    lines: [sparklers, { ...lanterns, quantity: 80 }],
  });
  await write('buyer', 'shipmentCreate', {
    type: 'PURCHASE_SHIPMENT',
    shipmentId: 'PO-2101-1',
    order: 'PO-2101',
    carrier: 'Ironroad Freight',
    shipDateEstimated: ago(66),
    receiveDateEstimated: ago(61),
    adjustments: [{ description: 'Freight', amount: 100 }],
    lines: [
      { ...sparklers, ...CASES, sublocation: 'B-01', manufactureDate: ago(200), expiryDate: ahead(500) },
      { ...lanterns, sublocation: 'B-01' },
    ],
  });
  await write('manager', 'shipmentReceive', { id: 'PO-2101-1', date: ago(60, '09:30') });
  await write('buyer', 'shipmentCreate', {
    type: 'PURCHASE_SHIPMENT',
    shipmentId: 'PO-2101-2',
    order: 'PO-2101',
    receiveDateEstimated: ahead(2),
    lines: [{ ...lanterns, quantity: 20 }],
  });
}

async function sale({ write, ago }: Story): Promise<void> {
  const id = 'SO-5201-1';
  const lines = [
    { ...CASES, quantity: 3, unitPrice: 50 },
    { product: 'LANT-STM', quantity: 5, unitPrice: 40 },
  ];
  await write('connector', 'orderCreate', {
    type: 'SALES_ORDER',
    orderId: 'SO-5201',
    party: 'Saltmarsh Inn',
    origin: WAREHOUSE,
    orderDate: ago(55),
    dueDate: ago(49),
    reference: 'Terrace opening',
    commit: true,
    lines,
  });
  await write('connector', 'shipmentCreate', {
    type: 'SALES_SHIPMENT',
    shipmentId: id,
    order: 'SO-5201',
    lines,
    shipDateEstimated: ago(51),
    receiveDateEstimated: ago(47),
    publicNotes: 'Leave at the side door.\nRing twice & wait.',
    privateNotes: 'Hazard label needed on boxes <5 kg',
    adjustments: [{ description: 'Trade discount', amount: -35 }],
    miscellaneousCharges: [{ description: 'Hazardous goods fee', amount: 14 }],
  });
  await write('packer', 'shipmentPack', { id, date: ago(53, '10:00') });
  await write('manager', 'shipmentUnpack', { id, date: ago(53, '15:00') });
  await write('packer', 'shipmentPack', { id, date: ago(52, '11:00') });
  await write('maker', 'shipmentMovePacked', { id, sublocation: 'Loading dock', date: ago(51, '16:00') });
  await write('support', 'shipmentShip', {
    id,
    date: ago(50, '21:30'),
    carrier: 'Ironroad Freight',
    trackingCode: 'IR-448210',
    packages: [
      { description: 'Lanterns', weight: 11, weightUnit: 'lb', length: 24, width: 16, height: 12, dimensionUnit: 'in' },
      { description: 'Sparklers', weight: 1.7, weightUnit: 'kg' },
    ],
  });
  await write('connector', 'orderComplete', { id: 'SO-5201' });

  await write('packer', 'shipmentCreate', {
    type: 'SALES_SHIPMENT',
    shipmentId: 'SALE-601',
    party: 'Paper Moth Gifts',
    origin: WAREHOUSE,
    advanceTo: 'SHIPMENT_SHIPPED',
    date: ago(45, '12:00'),
    privateNotes: 'Entered twice',
    lines: [{ product: 'LANT-STM', quantity: 2, unitPrice: 40 }],
  });
  await write('manager', 'shipmentCancel', { id: 'SALE-601' });
}

async function transfers({ write, ago, ahead }: Story): Promise<void> {
  const toShop = { origin: WAREHOUSE, destination: SHOP };
  const lanterns = (quantity: number): object[] => [{ product: 'LANT-STM', quantity }];
  await write('manager', 'orderCreate', {
    type: 'TRANSFER_ORDER',
    orderId: 'TO-701',
    ...toShop,
    orderDate: ago(44),
    commit: true,
    lines: lanterns(16),
  });
  await write('packer', 'shipmentCreate', {
    type: 'TRANSFER',
    shipmentId: 'TO-701-1',
    order: 'TO-701',
    advanceTo: 'SHIPMENT_SHIPPED',
    date: ago(42, '08:00'),
    lines: lanterns(10),
  });
  await write('manager', 'shipmentReceive', { id: 'TO-701-1', date: ago(41, '10:00') });
  await write('packer', 'shipmentCreate', {
    type: 'TRANSFER',
    shipmentId: 'TO-701-2',
    order: 'TO-701',
    advanceTo: 'SHIPMENT_SHIPPED',
    date: ago(2, '08:00'),
    receiveDateEstimated: ahead(1),
    lines: lanterns(6),
  });
  await write('manager', 'shipmentReceive', { id: 'TO-701-2', date: ago(1, '10:00'), lines: lanterns(2) });
  await write('packer', 'quickTransferCreate', {
    quickTransferId: 'QT-801',
    origin: 'B-01',
    destination: SHOP,
    date: ago(40, '09:00'),
    note: 'For the counter display',
    lines: [{ ...CASES, quantity: 2 }],
  });
}

/** The till sends a sale a day, and the accountant books them as one. */
async function shopSales({ write, ago }: Story): Promise<void> {
  await write(
    'connector',
    'shipmentCreate',
    ...[1, 2, 3].map((quantity) => ({
      type: 'SALES_SHIPMENT',
      shipmentId: `TILL-${quantity}`,
      origin: SHOP,
      advanceTo: 'SHIPMENT_SHIPPED',
      date: ago(39 - quantity, '17:00'),
      lines: [{ product: 'LANT-STM', quantity, unitPrice: 40 }],
    })),
  );
  await write('accountant', 'shipmentConsolidate', {
    shipmentId: 'TILL-WEEK',
    shipments: ['TILL-1', 'TILL-2'],
    privateNotes: 'Till sales for the week',
  });
  await write('accountant', 'shipmentConsolidationExclude', { shipments: ['TILL-3'] });
}
