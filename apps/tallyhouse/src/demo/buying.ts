import { SHOP, WAREHOUSE, WORKS } from './set-up';
import type { Story } from './story';

const [WAX, JARS, OILS, TINS] = [
  'Prairie Wax Supply',
  'Clearwater Containers',
  'Stillroom Aromatics',
  'Tinsmith Row Trading',
];

const breaks = (...prices: [fromQuantity: number, unitPrice: number][]): object => ({
  priceBreaks: prices.map(([fromQuantity, unitPrice]) => ({ fromQuantity, unitPrice })),
});

/** Suppliers' terms and reorder rules. They come after the orders, whose prices they would otherwise fill in. */
export async function buying({ write }: Story): Promise<void> {
  await write(
    'buyer',
    'supplierPriceSet',
    {
      product: 'WAX-SOY',
      supplier: WAX,
      supplierSku: 'PW-464',
      ...breaks([0, 4.5], [250, 4.2]),
      multiple: 25,
      leadDays: 9,
    },
    { product: 'WAX-BEE', supplier: WAX, supplierSku: 'PW-BF1', unitPrice: 7.8, minimumQuantity: 20 },
    {
      product: 'JAR-AMB',
      supplier: JARS,
      supplierSku: 'CC-8AM',
      ...breaks([0, 1.05], [600, 0.95]),
      minimumQuantity: 240,
    },
    { product: 'JAR-AMB', supplier: TINS, supplierSku: 'TR-2208', unitPrice: 1.2, leadDays: 5 },
    { product: 'JAR-AMB', supplier: WAX, unitPrice: 1.35, leadDays: 9 },
    { product: 'TIN-SLV', supplier: TINS, supplierSku: 'TR-0404', unitPrice: 0.5, multiple: 240, leadDays: 12 },
    { product: 'TRIM-BRS', supplier: TINS, supplierSku: 'TR-7710', ...breaks([0, 3.6], [100, 3.3]), multiple: 10 },
    ...['CED', 'FIG', 'LAV', 'SEA'].map((scent, i) => ({
      product: `OIL-${scent}`,
      supplier: OILS,
      supplierSku: `SA-${scent}-1L`,
      unitPrice: 45 + 4 * i,
      minimumQuantity: 2,
      leadDays: 10,
    })),
  );
  await write(
    'buyer',
    'reorderRuleSet',
    { product: 'TRIM-BRS', location: WAREHOUSE, method: 'MIN_MAX', minimum: 150, maximum: 300 },
    { product: 'CND-FIG-8', location: SHOP, method: 'MIN_MAX', minimum: 48, maximum: 72 },
    { product: 'WAX-SOY', location: WORKS, method: 'VELOCITY', safetyDays: 10, coverDays: 45 },
    { product: 'JAR-AMB', method: 'FORECAST', serviceLevel: 0.99, coverDays: 60 },
    { product: 'SPARK-CAKE', method: 'NONE' },
  );
}
