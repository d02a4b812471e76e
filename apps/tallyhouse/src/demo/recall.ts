import { WAREHOUSE, WORKS } from './set-up';
import type { Story } from './story';

/** One lot of oil, SA-2291, goes into one lot of candles, WS-01, which reaches two customers and partly comes back. */
export async function recall(story: Story): Promise<void> {
  await pourSpruce(story);
  await sellSpruce(story);
  await customerReturns(story);
  await supplierReturns(story);
}

const spruce = (quantity: number, more: object = {}): object => ({ product: 'CND-SPR-8', quantity, ...more });

async function pourSpruce({ write, ago, ahead }: Story): Promise<void> {
  const received = { type: 'PURCHASE_SHIPMENT', advanceTo: 'SHIPMENT_DELIVERED', date: ago(35, '11:00') };
  const oil = { product: 'OIL-SPR', unitPrice: 50 };
  await write(
    'buyer',
    'shipmentCreate',
    {
      ...received,
      shipmentId: 'IN-901',
      party: 'Stillroom Aromatics',
      destination: 'Materials',
      lines: [{ ...oil, quantity: 10, lotId: 'SA-2291', expiryDate: ahead(12) }],
    },
    {
      ...received,
      shipmentId: 'IN-902',
      party: 'Clearwater Containers',
      destination: 'Materials',
      lines: [{ product: 'JAR-GRN', quantity: 300, unitPrice: 2 }],
    },
    {
      ...received,
      shipmentId: 'IN-903',
      party: 'Stillroom Aromatics',
      destination: 'Oil Store',
      lines: [{ ...oil, quantity: 4, lotId: 'SA-2340', expiryDate: ahead(75) }],
    },
  );
  const build = { product: 'CND-SPR-8', location: WORKS, sublocationToProduce: 'Curing racks' };
  await write(
    'manager',
    'buildCreate',
    {
      ...build,
      buildId: 'B-3201',
      quantity: 100,
      description: 'First pour of the winter range',
      lotIdToProduce: 'WS-01',
      manufactureDate: ago(30),
      expiryDate: ahead(700),
      laborCost: 70,
      overheadCost: 30,
      startDateEstimated: ago(33),
      completeDateEstimated: ago(31),
    },
    { ...build, buildId: 'B-3202', quantity: 20, description: 'Trial with a wooden wick' },
    { ...build, buildId: 'B-3203', quantity: 50, lotIdToProduce: 'WS-02', completeDateEstimated: ahead(2) },
    {
      ...build,
      buildId: 'B-3204',
      quantity: 40,
      packingToProduce: '6/1',
      description: 'Waiting for jars',
      startDateEstimated: ahead(5),
      completeDateEstimated: ahead(7),
    },
  );
  await write('maker', 'buildStart', { id: 'B-3201', date: ago(32, '08:00') }, { id: 'B-3203', date: ago(1, '08:00') });
  await write('support', 'buildComplete', { id: 'B-3201', date: ago(30, '15:00') });
  await write('accountant', 'buildCancel', { id: 'B-3202', date: ago(28, '09:00') });
}

async function sellSpruce({ write, ago }: Story): Promise<void> {
  await write('packer', 'quickTransferCreate', {
    quickTransferId: 'QT-802',
    origin: 'Curing racks',
    destination: 'A-01',
    date: ago(27, '09:00'),
    lines: [spruce(100)],
  });
  const sales = [
    { order: 'SO-5202', party: 'Hearth & Hollow', days: 25, lines: [spruce(36, { unitPrice: 16 })] },
    { order: 'SO-5203', party: 'Northlight Home', days: 22, lines: [spruce(24, { unitPrice: 16 })] },
  ];
  await write(
    'connector',
    'orderCreate',
    ...sales.map(({ order, party, days, lines }) => ({
      type: 'SALES_ORDER',
      orderId: order,
      party,
      origin: WAREHOUSE,
      orderDate: ago(days + 1),
      commit: true,
      lines,
    })),
  );
  await write(
    'packer',
    'shipmentCreate',
    ...sales.map(({ order, days, lines }) => ({
      type: 'SALES_SHIPMENT',
      shipmentId: `${order}-1`,
      order,
      carrier: 'Swiftwing Parcel',
      advanceTo: 'SHIPMENT_SHIPPED',
      date: ago(days, '13:00'),
      lines,
    })),
  );
  await write('connector', 'orderComplete', ...sales.map(({ order }) => ({ id: order })));
}

async function customerReturns({ write, ago }: Story): Promise<void> {
  const location = WAREHOUSE;
  await write(
    'connector',
    'returnCreate',
    {
      returnId: 'RMA-101',
      location,
      saleShipment: 'SO-5202-1',
      returnDate: ago(18),
      notes: 'Soot on the glass.\nCheck the oil & the wicks.',
      publicNotes: 'A credit note follows.',
      lines: [spruce(6, { lotId: 'WS-01', reason: 'Burns unevenly', disposition: 'QUARANTINE' })],
    },
    {
      returnId: 'RMA-102',
      location,
      saleShipment: 'SO-5201-1',
      returnDate: ago(3),
      lines: [
        { product: 'LANT-STM', quantity: 1, reason: 'Damaged in transit' },
        { product: 'SPARK-CAKE', packing: '10/1', lotId: 'BF-77', quantity: 1, reason: 'Ordered too many' },
      ],
    },
    {
      returnId: 'RMA-103',
      location: 'Market Street Shop',
      customer: 'Fernhouse Spa',
      returnDate: ago(10),
      lines: [{ product: 'TRAY-CER', quantity: 2, unitPrice: 13, reason: 'Ordered too many' }],
    },
    {
      returnId: 'RMA-104',
      location,
      saleShipment: 'SO-5203-1',
      returnDate: ago(6),
      lines: [spruce(4, { lotId: 'WS-01', reason: 'Burns unevenly', disposition: 'QUARANTINE' })],
    },
  );
  await write(
    'packer',
    'returnReceive',
    { id: 'RMA-101', date: ago(15, '10:00') },
    { id: 'RMA-104', date: ago(4, '10:00'), lines: [spruce(2)] },
  );
  const content = Buffer.from('Six jars of lot WS-01 smoked within the first hour.\n').toString('base64');
  await write('packer', 'returnAttachmentAdd', {
    id: 'RMA-101',
    fileName: 'burn-test.txt',
    contentType: 'text/plain',
    content,
  });
  await write('manager', 'returnComplete', { id: 'RMA-101', date: ago(14, '16:00') });
  await write('support', 'returnCancel', { id: 'RMA-103' });
}

async function supplierReturns({ write, ago }: Story): Promise<void> {
  await write('buyer', 'shipmentCreate', {
    type: 'PURCHASE_RETURN',
    shipmentId: 'OUT-951',
    party: 'Stillroom Aromatics',
    origin: WORKS,
    advanceTo: 'SHIPMENT_SHIPPED',
    date: ago(12, '14:00'),
    privateNotes: 'Sent back for testing',
    lines: [{ product: 'OIL-SPR', lotId: 'SA-2291', quantity: 2, unitPrice: 50 }],
  });
  const [id] = await write('buyer', 'purchaseReturnCreate', {
    supplierId: 'Tinsmith Row Trading',
    reference: 'Cracked chimneys',
  });
  const [lineItemId] = await write('buyer', 'purchaseReturnLineItemReturningAdd', {
    id,
    lineItemsReturning: [{ sku: 'LANT-STM', quantity: 3 }],
  });
  const shippingAddress = {
    lines: ['301 Anvil Street'],
    suburb: 'Allentown',
    state: 'PA',
    postalCode: '18101',
    countryCode: 'US',
    contactPerson: { name: 'Returns department' },
  };
  const [allocationId] = await write('buyer', 'allocationCreate', {
    name: 'Lanterns to Allentown',
    method: 'SHIP',
    locationId: WAREHOUSE,
    shippingAddress,
  });
  const [toAllocationLineItemId] = await write('buyer', 'allocationLineItemAssociate', { allocationId, lineItemId });
  await write('buyer', 'allocationLineItemMove', { toAllocationLineItemId, reason: 'Cracked on arrival' });
  await write('manager', 'purchaseReturnApprove', { id });
}
