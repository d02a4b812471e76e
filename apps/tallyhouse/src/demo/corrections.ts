import { SHOP, WAREHOUSE } from './set-up';
import type { Story } from './story';

/** Stock changes and counts, and the slips that give each of the ledger's warnings. */
export async function corrections(story: Story): Promise<void> {
  await slips(story);
  await variances(story);
}

async function slips({ write, ago, ahead }: Story): Promise<void> {
  const received = { type: 'PURCHASE_SHIPMENT', advanceTo: 'SHIPMENT_DELIVERED', party: 'Stillroom Aromatics' };
  const mist = { product: 'MIST-LIN', unitPrice: 3, sublocation: 'A-02' };
  // The shop sells diffusers before anybody has booked their delivery.
  await write('connector', 'shipmentCreate', {
    type: 'SALES_SHIPMENT',
    shipmentId: 'TILL-4',
    origin: SHOP,
    advanceTo: 'SHIPMENT_SHIPPED',
    date: ago(20, '17:00'),
    lines: [{ product: 'DIFF-REED', quantity: 2, unitPrice: 22 }],
  });
  await write(
    'buyer',
    'shipmentCreate',
    {
      ...received,
      shipmentId: 'IN-904',
      destination: SHOP,
      date: ago(19, '09:00'),
      lines: [{ product: 'DIFF-REED', quantity: 12, unitPrice: 6 }],
    },
    {
      ...received,
      shipmentId: 'IN-905',
      destination: WAREHOUSE,
      date: ago(100, '09:00'),
      lines: [
        { ...mist, quantity: 8, lotId: 'LM-14', expiryDate: ago(5) },
        { ...mist, quantity: 24, lotId: 'LM-15', expiryDate: ahead(6) },
        { ...mist, quantity: 48, lotId: 'LM-16', expiryDate: ahead(25) },
      ],
    },
    {
      ...received,
      shipmentId: 'IN-906',
      party: 'Clearwater Containers',
      destination: 'A-02',
      date: ago(9, '09:00'),
      privateNotes: 'No invoice yet',
      lines: [{ product: 'CARD-CARE', quantity: 500 }],
    },
    {
      ...received,
      shipmentId: 'IN-907',
      party: 'Tinsmith Row Trading',
      destination: 'Repair Bench',
      date: ago(80, '09:00'),
      lines: ['KW-0041', 'KW-0042'].map((lotId) => ({ product: 'WARM-ELE', quantity: 1, unitPrice: 18, lotId })),
    },
  );
  await write('packer', 'varianceCreate', {
    varianceId: 'V-1001',
    type: 'SINGLE',
    facility: 'A-02',
    commit: true,
    date: ago(17, '11:00'),
    lines: [{ product: 'BOX-GIFT', quantity: 15, reason: 'Found' }],
  });
  await write(
    'accountant',
    'averageCostChange',
    {
      averageCostChangeId: 'AC-1',
      product: 'MELT-VAN',
      averageCost: 1.25,
      date: ago(16, '12:00'),
      note: 'Last known cost',
    },
    {
      averageCostChangeId: 'AC-2',
      product: 'BOX-GIFT',
      averageCost: 1.2,
      date: ago(16, '12:00'),
      note: 'Valued at the list price',
    },
  );
  await write('manager', 'productUpdate', { id: 'MELT-VAN', status: 'PRODUCT_INACTIVE' });
}

async function variances({ write, ago, ahead }: Story): Promise<void> {
  const lanterns = (quantity: number, reason: string): object => ({ product: 'LANT-STM', quantity, reason });
  await write('packer', 'varianceCreate', {
    varianceId: 'V-1002',
    type: 'SINGLE',
    facility: 'B-01',
    order: 'PO-2101',
    date: ago(24, '10:00'),
    note: 'Roof leak over bay B.\nCases wet & swollen.',
    lines: [
      {
        product: 'SPARK-CAKE',
        packing: '10/1',
        lotId: 'BF-77',
        manufactureDate: ago(200),
        expiryDate: ahead(500),
        quantity: -2,
        reason: 'Damaged',
      },
    ],
  });
  await write('manager', 'varianceApprove', { id: 'V-1002', date: ago(24, '12:00') });
  await write('accountant', 'varianceCommit', { id: 'V-1002', date: ago(24, '10:00') });
  await write(
    'packer',
    'varianceCreate',
    {
      varianceId: 'V-1003',
      type: 'FACILITY',
      facility: WAREHOUSE,
      commit: true,
      date: ago(21, '10:00'),
      note: 'Trade fair',
      lines: [lanterns(-1, 'Sample'), { product: 'MIST-LIN', lotId: 'LM-14', quantity: -2, reason: 'Spoiled' }],
    },
    {
      varianceId: 'V-1004',
      type: 'FACILITY_COUNT',
      facility: SHOP,
      commit: true,
      date: ago(8, '18:00'),
      note: 'Monthly shop count',
      lines: [
        { product: 'LANT-STM', count: 3, reason: 'Count adjustment' },
        { product: 'DIFF-REED', count: 10, reason: 'Count adjustment' },
      ],
    },
    {
      varianceId: 'V-1005',
      type: 'SINGLE',
      facility: 'B-01',
      commit: true,
      date: ago(7, '10:00'),
      lines: [lanterns(-4, 'Lost')],
    },
    {
      varianceId: 'V-1006',
      type: 'SINGLE',
      facility: 'Materials',
      note: 'Pallet dropped from the forklift',
      lines: [{ product: 'JAR-GRN', quantity: -140, reason: 'Damaged' }],
    },
    {
      varianceId: 'V-1007',
      type: 'FACILITY_COUNT',
      facility: 'A-02',
      note: 'Cycle count, aisle A',
      lines: [
        { product: 'BOX-GIFT', count: 14 },
        { product: 'CARD-CARE', count: 480 },
      ],
    },
  );
  await write('support', 'varianceCancel', { id: 'V-1005', date: ago(6, '09:00') });
}
