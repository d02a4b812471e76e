import { WAREHOUSE, WORKS } from './set-up';
import type { Story } from './story';
import { workshop } from './workshop';

/** Products with a tracking of their own, at locations that have none: soap by lot, and pots and warmers by serial number. */
export async function tracked(story: Story): Promise<void> {
  await soap(story);
  await pots(story);
  await workshop(story);
}

const RECEIVED = { type: 'PURCHASE_SHIPMENT', advanceTo: 'SHIPMENT_DELIVERED' };

/** The two lots average 2.30, so ten bars that go back at 2.60 leave 3.00 in Price variance. */
async function soap({ write, ago, ahead }: Story): Promise<void> {
  const product = 'SOAP-OAT';
  const party = 'Stillroom Aromatics';
  await write('buyer', 'shipmentCreate', {
    ...RECEIVED,
    shipmentId: 'IN-908',
    party,
    destination: 'A-01',
    date: ago(34, '10:00'),
    lines: [
      { product, quantity: 40, unitPrice: 2, lotId: 'OS-31', expiryDate: ahead(3850) },
      { product, quantity: 40, unitPrice: 2.6, lotId: 'OS-32', expiryDate: ahead(320) },
    ],
  });
  // The year was mistyped. Put right, this lot expires first, and so bears the loss that the count finds.
  await write('manager', 'lotUpdate', { product, lotId: 'OS-31', expiryDate: ahead(200) });
  await write('packer', 'varianceCreate', {
    varianceId: 'V-1008',
    type: 'FACILITY_COUNT',
    scope: 'TOTAL',
    facility: 'A-01',
    commit: true,
    date: ago(29, '17:00'),
    note: 'Soap, all lots together',
    lines: [{ product, count: 77, reason: 'Count adjustment' }],
  });
  await write('buyer', 'shipmentCreate', {
    type: 'PURCHASE_RETURN',
    shipmentId: 'OUT-952',
    party,
    origin: WAREHOUSE,
    advanceTo: 'SHIPMENT_SHIPPED',
    date: ago(26, '14:00'),
    privateNotes: 'Torn wrappers',
    lines: [{ product, lotId: 'OS-32', quantity: 10, unitPrice: 2.6 }],
  });
  // This one names no lot and no scope, so it cannot be committed until somebody says what was counted.
  await write('packer', 'varianceCreate', {
    varianceId: 'V-1009',
    type: 'FACILITY_COUNT',
    facility: 'A-01',
    note: 'Soap, recount',
    lines: [{ product, count: 65 }],
  });
}

/** A pot is bought at 60, and is worth 70 once the van has brought it to the warehouse. */
async function pots({ write, ago, ahead }: Story): Promise<void> {
  const product = 'POT-ELE';
  await write(
    'buyer',
    'shipmentCreate',
    {
      ...RECEIVED,
      shipmentId: 'IN-909',
      party: 'Tinsmith Row Trading',
      destination: WORKS,
      date: ago(33, '10:00'),
      lines: ['MP-7001', 'MP-7002', 'MP-7003'].map((lotId) => ({ product, quantity: 1, unitPrice: 60, lotId })),
    },
    {
      type: 'TRANSFER',
      shipmentId: 'TR-451',
      origin: WORKS,
      destination: WAREHOUSE,
      advanceTo: 'SHIPMENT_DELIVERED',
      date: ago(31, '14:00'),
      adjustments: [{ description: 'Van hire', amount: 30 }],
      lines: [{ product, quantity: 3 }],
    },
  );
  await write('connector', 'orderCreate', {
    type: 'SALES_ORDER',
    orderId: 'SO-5308',
    party: 'Fernhouse Spa',
    origin: WAREHOUSE,
    orderDate: ago(3),
    dueDate: ahead(8),
    privateNotes: 'The one that they tried at the fair',
    commit: true,
    lines: [{ product, quantity: 1, unitPrice: 140, lotId: 'MP-7002' }],
  });
}
