export interface Product {
  productId: string;
  title: string;
  category: string;
  standardCost: number;
  weight: number;
  weightUnit: string;
  itemPrice?: number;
}

const product = (
  productId: string,
  title: string,
  category: string,
  standardCost: number,
  weight: number,
  weightUnit: string,
  more: { itemPrice?: number; manufacturer?: string } & Record<string, unknown> = {},
): Product => ({ productId, title, category, standardCost, weight, weightUnit, ...more });

const OWN = { manufacturer: 'Emberwick' };
const SCENTS = { CED: 'Cedar & Smoke', FIG: 'Black Fig', LAV: 'Field Lavender', SEA: 'Sea Salt' };
const scents = Object.entries(SCENTS);
const scented = (scent: string): Record<string, unknown> => ({ customFields: [{ name: 'Scent', value: scent }] });

export const MATERIALS = [
  product('WAX-SOY', 'Soy wax flakes, per kg', 'Wax', 4.2, 1, 'kg', { cbm: 0.0015 }),
  product('WAX-BEE', 'Filtered beeswax, per lb', 'Wax', 7.5, 1, 'lb', { cbm: 0.0006 }),
  product('WICK-CTN', 'Cotton wick, 6 in', 'Components', 0.06, 2, 'g', { packing: '100/1' }),
  product('JAR-AMB', 'Amber glass jar, 8 oz', 'Components', 0.95, 7, 'oz', { packing: '12/1', cbm: 0.0007 }),
  product('TIN-SLV', 'Silver travel tin, 4 oz', 'Components', 0.48, 25, 'g', { packing: '24/1', cbm: 0.0002 }),
  ...scents.map(([code, scent], i) =>
    product(`OIL-${code}`, `${scent} fragrance oil, per litre`, 'Fragrance', 44 + 4 * i, 0.95, 'kg', scented(scent)),
  ),
];

export const CANDLES = [
  ...scents.flatMap(([code, scent]) => [
    product(`CND-${code}-8`, `${scent} jar candle, 8 oz`, 'Candles', 3.9, 15, 'oz', {
      ...OWN,
      ...scented(scent),
      itemPrice: 14,
      packing: '6/1',
      cbm: 0.0008,
      description: `Soy wax in amber glass, scented with ${scent}.\nBurns for about 45 hours.`,
    }),
    product(`CND-${code}-4`, `${scent} travel tin, 4 oz`, 'Candles', 2.1, 140, 'g', {
      ...OWN,
      ...scented(scent),
      itemPrice: 8,
      packing: '12/1',
      cbm: 0.0003,
    }),
  ]),
  product('PIL-BEE', 'Beeswax pillar, 3 × 6 in', 'Candles', 10.2, 1.25, 'lb', { ...OWN, itemPrice: 24, cbm: 0.0009 }),
  product('TAP-BEE', 'Beeswax tapers, pair', 'Candles', 2.8, 4, 'oz', { ...OWN, itemPrice: 9.5, cbm: 0.0003 }),
];

export const ACCESSORIES = [
  product('TRIM-BRS', 'Brass wick trimmer', 'Accessories', 3.4, 90, 'g', {
    manufacturer: 'Tinsmith Row',
    itemPrice: 11,
    barcodes: ['200000000011'],
  }),
  product('SNUF-BRS', 'Brass candle snuffer', 'Accessories', 2.9, 70, 'g', {
    manufacturer: 'Tinsmith Row',
    itemPrice: 9,
    barcodes: ['200000000028'],
  }),
  product('TRAY-CER', 'Stoneware candle tray', 'Accessories', 4.6, 11, 'oz', {
    manufacturer: 'Kilnhouse',
    itemPrice: 13,
    barcodes: ['200000000035'],
  }),
];

/** These stay out of the monthly routine, so that each has a history short enough to check by hand. */
const OTHERS = [
  product('SPARK-CAKE', 'Cake sparklers, box of 8', 'Party', 1.5, 50, 'g', {
    manufacturer: 'Brightfuse',
    itemPrice: 5,
    packing: '10/1',
    cbm: 0.0004,
    neq: 8,
    barcodes: ['200000000042'],
    customFields: [{ name: 'Hazard class', value: 'UN0337' }],
  }),
  product('LANT-STM', 'Storm lantern, black', 'Accessories', 12, 2, 'lb', {
    manufacturer: 'Tinsmith Row',
    itemPrice: 40,
    cbm: 0.006,
    description: 'Steel frame with a toughened chimney.',
  }),
  product('OIL-SPR', 'Winter Spruce fragrance oil, per litre', 'Fragrance', 50, 0.95, 'kg', scented('Winter Spruce')),
  product('JAR-GRN', 'Green glass jar, filled and wicked, 8 oz', 'Components', 2, 14, 'oz', { packing: '12/1' }),
  product('CND-SPR-8', 'Winter Spruce jar candle, 8 oz', 'Candles', 4, 15, 'oz', {
    ...OWN,
    ...scented('Winter Spruce'),
    itemPrice: 16,
    packing: '6/1',
  }),
  product('MIST-LIN', 'Linen room mist, 100 ml', 'Home fragrance', 3, 130, 'g', {
    manufacturer: 'Stillroom',
    itemPrice: 12,
  }),
  product('DIFF-REED', 'Reed diffuser, 200 ml', 'Home fragrance', 6, 420, 'g', {
    manufacturer: 'Stillroom',
    itemPrice: 22,
  }),
  product('WARM-ELE', 'Electric candle warmer', 'Accessories', 18, 1.1, 'kg', {
    manufacturer: 'Kilnhouse',
    itemPrice: 45,
  }),
  product('CARD-CARE', 'Candle care card', 'Packaging', 0.04, 3, 'g'),
  product('BOX-GIFT', 'Gift box with ribbon', 'Packaging', 1.2, 120, 'g', { packing: '25/1', itemPrice: 4 }),
  product('SET-DISC', 'Discovery gift set, four tins', 'Candles', 9.8, 680, 'g', { ...OWN, itemPrice: 34 }),
  product('SOAP-OAT', 'Oatmeal soap bar', 'Bath', 2.3, 110, 'g', {
    manufacturer: 'Stillroom',
    itemPrice: 7,
    tracking: 'LOT',
  }),
  product('POT-ELE', 'Electric melting pot, 4 litres', 'Accessories', 70, 3.2, 'kg', {
    manufacturer: 'Kilnhouse',
    itemPrice: 140,
    tracking: 'SERIAL',
  }),
  product('MELT-VAN', 'Vanilla wax melts', 'Home fragrance', 1.1, 3, 'oz', { ...OWN, itemPrice: 5 }),
];

export const PRODUCTS = [...MATERIALS, ...CANDLES, ...ACCESSORIES, ...OTHERS];

/** What goes into one unit. */
export const RECIPES: Record<string, Record<string, number>> = {
  ...Object.fromEntries(
    scents.flatMap(([code]): [string, Record<string, number>][] => [
      [`CND-${code}-8`, { 'WAX-SOY': 0.2, [`OIL-${code}`]: 0.02, 'WICK-CTN': 1, 'JAR-AMB': 1 }],
      [`CND-${code}-4`, { 'WAX-SOY': 0.1, [`OIL-${code}`]: 0.01, 'WICK-CTN': 1, 'TIN-SLV': 1 }],
    ]),
  ),
  'PIL-BEE': { 'WAX-BEE': 1.25, 'WICK-CTN': 1 },
  'TAP-BEE': { 'WAX-BEE': 0.25, 'WICK-CTN': 2 },
  'CND-SPR-8': { 'OIL-SPR': 0.02, 'JAR-GRN': 1 },
  'SET-DISC': { ...Object.fromEntries(scents.map(([code]) => [`CND-${code}-4`, 1])), 'BOX-GIFT': 1 },
};
