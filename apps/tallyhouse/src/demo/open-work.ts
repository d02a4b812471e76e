import { WAREHOUSE, WORKS } from './set-up';
import type { Story } from './story';
import { webhook } from './webhook';

/** What is waiting today, and the settings that would have stood in the way of writing the past. */
export async function openWork(story: Story): Promise<void> {
  await webhook(story);
  await orders(story);
  await syncReports(story);
  await story.write('admin', 'companyUpdate', { approvalThreshold: 250 });
  await story.write('accountant', 'periodLock', { through: story.ago(120), note: 'Reviewed by the accountant' });
}

const line = (product: string, quantity: number, unitPrice: number): object => ({ product, quantity, unitPrice });

async function orders({ write, ago, ahead }: Story): Promise<void> {
  const sale = (orderId: string, party: string, due: number, lines: object[]): object => ({
    type: 'SALES_ORDER',
    orderId,
    party,
    origin: WAREHOUSE,
    orderDate: ago(2),
    dueDate: ahead(due),
    commit: true,
    lines,
  });
  const packed = [line('LANT-STM', 4, 40)];
  const toPack = [line('CND-FIG-8', 24, 14), line('CND-SEA-4', 36, 8), line('TRIM-BRS', 6, 11)];
  await write(
    'connector',
    'orderCreate',
    sale('SO-5301', 'Juniper Mercantile', 0, packed),
    sale('SO-5302', 'Paper Moth Gifts', 1, toPack),
    sale('SO-5303', 'Fernhouse Spa', -1, [line('CND-LAV-8', 48, 14), line('MIST-LIN', 12, 12)]),
    sale('SO-5304', 'Hearth & Hollow', 6, [line('CND-SPR-8', 60, 16)]),
    sale('SO-5305', 'Copper Kettle Books', 9, [line('SET-DISC', 20, 34), line('TAP-BEE', 12, 9.5)]),
    { ...sale('SO-5306', 'Northlight Home', 21, [line('PIL-BEE', 30, 24)]), commit: false },
    sale('SO-5307', 'Saltmarsh Inn', 4, [line('CND-CED-8', 12, 14)]),
  );
  await write('manager', 'orderCancel', { id: 'SO-5307' });
  await write(
    'packer',
    'shipmentCreate',
    {
      type: 'SALES_SHIPMENT',
      shipmentId: 'SO-5301-1',
      order: 'SO-5301',
      carrier: 'Swiftwing Parcel',
      shipDateEstimated: ahead(0),
      advanceTo: 'SHIPMENT_PACKED',
      lines: packed,
    },
    { type: 'SALES_SHIPMENT', shipmentId: 'SO-5302-1', order: 'SO-5302', shipDateEstimated: ahead(1), lines: toPack },
    {
      type: 'SALES_SHIPMENT',
      shipmentId: 'SO-5303-1',
      order: 'SO-5303',
      privateNotes: 'Repack with the mist',
      advanceTo: 'SHIPMENT_PACKED',
      date: ago(1, '14:00'),
      lines: [line('CND-LAV-8', 48, 14)],
    },
  );
  await write('packer', 'shipmentUnpack', { id: 'SO-5303-1' });

  const purchase = { type: 'PURCHASE_ORDER', destination: WORKS, orderDate: ago(4), commit: true };
  await write(
    'buyer',
    'orderCreate',
    {
      ...purchase,
      orderId: 'PO-2102',
      party: 'Clearwater Containers',
      dueDate: ahead(0),
      lines: [line('JAR-GRN', 240, 2), line('BOX-GIFT', 100, 1.2)],
    },
    {
      ...purchase,
      orderId: 'PO-2103',
      party: 'Prairie Wax Supply',
      dueDate: ahead(5),
      lines: [line('WAX-SOY', 150, 4.5)],
    },
  );
  await write('maker', 'buildCreate', {
    buildId: 'B-3205',
    product: 'SET-DISC',
    quantity: 20,
    location: WAREHOUSE,
    description: 'For the bookshop order',
    startDateEstimated: ahead(3),
  });
}

async function syncReports({ write }: Story): Promise<void> {
  const documents = {
    shipment: ['SO-5202-1', 'SO-5201-1', 'TILL-WEEK', 'TILL-3'],
    build: ['B-3120', 'B-3201', 'B-3119', 'B-3202'],
    variance: ['V-1001', 'V-1002', 'V-1003', 'V-1005'],
  };
  const reports = [
    { status: 'SYNCED', externalId: 'JE-7001' },
    { status: 'FAILED', error: 'Account 5010 is archived' },
    { status: 'PARTIALLY_SYNCED', error: 'One line has no account' },
    { status: 'SKIPPED' },
  ];
  for (const [kind, ids] of Object.entries(documents)) {
    await write(
      'connector',
      `${kind}SyncReport`,
      ...ids.map((id, i) => ({ id, integration: 'Bookkeeping', ...reports[i] })),
    );
  }
  await write('connector', 'shipmentSyncReport', {
    id: 'SO-5203-1',
    integration: 'Web shop',
    status: 'SYNCED',
    externalId: 'WS-88104',
  });
}
