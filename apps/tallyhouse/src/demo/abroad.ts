import { PNG } from 'pngjs';
import { WAREHOUSE } from './set-up';
import type { Story } from './story';

const SUPPLIER = 'Χυτήριο Φλόγα';
const CUSTOMER = 'Boutique Brume';

/** A flame: round below, and drawn to a point above. */
function logo(): string {
  const image = new PNG({ width: 140, height: 220 });
  for (let y = 0; y < image.height; y++) {
    const height = 1 - y / (image.height / 2);
    const reach = 100 * Math.sqrt(1 - height ** 2) * Math.sqrt((1 - height) / 2) ** 1.6;
    for (let x = 0; x < image.width; x++) {
      const cover = Math.max(0, Math.min(1, reach * 0.85 - Math.abs(x - image.width / 2)));
      image.data.set([226, 70 + y / 2, 30, 255 * cover], 4 * (y * image.width + x));
    }
  }
  return PNG.sync.write(image).toString('base64');
}

/** Brassware is bought in euros, with freight and duty billed in dollars, and sold in Canadian dollars. */
export async function abroad({ write, ago, ahead }: Story): Promise<void> {
  await write('admin', 'companyUpdate', {
    currency: 'USD',
    address: { street1: '2 Mill Race', city: 'Troy', stateRegion: 'NY', postalCode: '12180', country: 'US' },
    email: 'orders@emberwick.example',
    logo: logo(),
  });
  const rates = (currency: string, ...monthly: string[]): object[] =>
    monthly.map((rate, i) => ({ currency, rate, date: ago(75 - 30 * i) }));
  await write(
    'accountant',
    'exchangeRateSet',
    ...rates('EUR', '1.0825', '1.094', '1.1'),
    ...rates('CAD', '0.7312', '0.728', '0.75'),
  );
  await write(
    'buyer',
    'partyCreate',
    {
      name: SUPPLIER,
      roles: ['SUPPLIER'],
      currency: 'EUR',
      contactName: 'Τμήμα εξαγωγών',
      defaultTerms: 'Net 45, FCA Thessaloniki',
      leadTime: 12,
      notes: 'Closed for all of August.',
      addresses: [{ street1: 'Οδός Χαλκέων 8', city: 'Θεσσαλονίκη', postalCode: '546 31', country: 'GR' }],
    },
    {
      name: CUSTOMER,
      roles: ['CUSTOMER'],
      currency: 'CAD',
      defaultTerms: 'Net 30',
      addresses: [
        { street1: '41 rue du Phare', city: 'Québec', stateRegion: 'QC', postalCode: 'G1K 4E2', country: 'CA' },
      ],
    },
  );
  const brass = { category: 'Accessories', weightUnit: 'g' };
  await write(
    'buyer',
    'productCreate',
    { ...brass, productId: 'DOUSE-EU', title: 'Brass bell douser', itemPrice: 18, weight: 90 },
    { ...brass, productId: 'TAPER-EU', title: 'Brass taper holder', itemPrice: 32, weight: 310 },
  );
  await write(
    'buyer',
    'supplierPriceSet',
    { product: 'DOUSE-EU', supplier: SUPPLIER, supplierSku: 'ΣΒ-10', unitPrice: 5 },
    { product: 'TAPER-EU', supplier: SUPPLIER, supplierSku: 'ΚΗ-22', unitPrice: 10 },
  );
  await write('buyer', 'orderCreate', {
    orderId: 'PO-2751',
    type: 'PURCHASE_ORDER',
    party: SUPPLIER,
    destination: WAREHOUSE,
    orderDate: ago(24),
    dueDate: ago(12),
    lines: [
      { product: 'DOUSE-EU', quantity: 110 },
      { product: 'TAPER-EU', quantity: 50 },
    ],
    adjustments: [{ description: 'Export packing', amount: 40 }],
    publicNotes: 'Please wrap each piece, and mark the cartons with our order number.',
    privateNotes: 'Ask for a better price next time.',
    commit: true,
  });
  await write('buyer', 'shipmentCreate', {
    type: 'PURCHASE_SHIPMENT',
    order: 'PO-2751',
    lines: [
      { product: 'DOUSE-EU', quantity: 100 },
      { product: 'TAPER-EU', quantity: 50 },
    ],
    adjustments: [
      { description: 'Export packing', amount: 40 },
      { description: 'Sea freight', amount: 120, currency: 'USD', allocateBy: 'WEIGHT' },
      { description: 'Duty', amount: 33, currency: 'USD', product: 'TAPER-EU' },
    ],
    advanceTo: 'SHIPMENT_DELIVERED',
    date: ago(12),
  });
  await write('buyer', 'shipmentCreate', {
    type: 'PURCHASE_SHIPMENT',
    order: 'PO-2751',
    lines: [{ product: 'DOUSE-EU', quantity: 10 }],
  });

  const sold = [{ product: 'DOUSE-EU', quantity: 20, unitPrice: 16 }];
  await write('connector', 'orderCreate', {
    orderId: 'SO-5601',
    type: 'SALES_ORDER',
    party: CUSTOMER,
    origin: WAREHOUSE,
    orderDate: ago(10),
    dueDate: ahead(3),
    shipTo: { street1: '7 quai des Brumes', city: 'Lévis', stateRegion: 'QC', postalCode: 'G6V 3Z9', country: 'CA' },
    lines: sold,
    adjustments: [{ description: 'Delivery', amount: 24 }],
    commit: true,
  });
  await write('packer', 'shipmentCreate', {
    type: 'SALES_SHIPMENT',
    order: 'SO-5601',
    lines: sold,
    adjustments: [{ description: 'Delivery', amount: 24 }],
    advanceTo: 'SHIPMENT_SHIPPED',
    date: ago(9),
  });
  await write('manager', 'orderComplete', { id: 'SO-5601' });
  const back = { location: WAREHOUSE, lines: [{ product: 'DOUSE-EU', quantity: 2, reason: 'Dented' }] };
  await write('manager', 'returnCreate', {
    ...back,
    returnId: 'RMA-601',
    saleShipment: 'SO-5601-1',
    returnDate: ago(4),
  });
}
