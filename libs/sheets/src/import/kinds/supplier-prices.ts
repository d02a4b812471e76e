import { decimal, filled, fold, groupBy, invalid, parseCurrency } from '@tallyhouse/domain';
import { allOf } from '../../pages';
import { quoted } from '../../read/cell';
import { currencyOf } from '../../read/numbers';
import { type Entry, type Field, type Kind, PRODUCT, SKU_HEADINGS, TITLE } from '../kind';
import { type Planner, setting } from '../planner';
import { Parties } from '../references/parties';
import { resolveProducts } from '../references/products';
import { agreed, changeOf, wholeNumber } from './settings';

interface PriceBreak {
  fromQuantity: string;
  unitPrice: string;
}

const spell = (breaks: PriceBreak[]): string =>
  breaks.map((each) => `${each.fromQuantity}+: ${each.unitPrice}`).join('; ');

const exact = ({ fromQuantity, unitPrice }: Record<string, unknown>): PriceBreak => ({
  fromQuantity: decimal.parse(fromQuantity),
  unitPrice: decimal.parse(unitPrice),
});

/** As the console's export spells them, or as JSON, which the command's has. */
function readBreaks(text: string): string {
  const pairs = (): Record<string, unknown>[] =>
    text.split(';').map((part) => {
      const [, fromQuantity, unitPrice] = /^\s*([\d.]+)\+?:\s*([\d.]+)\s*$/.exec(part) ?? [];
      return { fromQuantity, unitPrice };
    });
  try {
    return JSON.stringify(
      (text.startsWith('[') ? (JSON.parse(text) as Record<string, unknown>[]) : pairs()).map(exact),
    );
  } catch {
    throw invalid(`${quoted(text)} is not a list of prices. Write it like 0+: 2.50; 100+: 2.25.`);
  }
}

const fields = {
  product: { ...PRODUCT, headings: `our sku, our code, our part no, internal sku; ${SKU_HEADINGS}; barcode, upc, ean` },
  title: TITLE,
  supplier: {
    label: 'Supplier',
    type: 'text',
    max: 200,
    required: true,
    standIn: 'supplier',
    otherwise: ', or name the one supplier whose list it is',
    headings: 'supplier name, vendor, vendor name, lieferant, fournisseur; party',
  },
  supplierSku: {
    label: 'Supplier SKU',
    type: 'code',
    max: 100,
    headings:
      'supplier code, supplier part no, supplier item no, supplier item code, supplier product id, supplier product code, vendor sku, vendor code, vendor part no, vendor item no, vendor product code, their code, their sku',
  },
  unitPrice: {
    label: 'Unit price',
    type: 'number',
    cost: true,
    headings:
      'supplier price, vendor price, purchase price, buy price, cost price, net price, unit cost, price each; price, cost, preis, prix',
  },
  fromQuantity: {
    label: 'From quantity',
    type: 'number',
    headings: 'from qty, break quantity, break qty, price break, quantity break, qty break, tier quantity',
    doubtful: 'quantity, qty',
  },
  priceBreaks: { label: 'Price breaks', type: 'text', cost: true, internal: true, read: readBreaks },
  currency: { label: 'Currency', type: 'text', headings: 'currency code, ccy', read: parseCurrency },
  minimumQuantity: {
    label: 'Minimum quantity',
    type: 'number',
    headings:
      'moq, minimum order quantity, minimum order qty, min order qty, min order quantity, minimum order, min order; minimum, min qty, min quantity',
  },
  multiple: {
    label: 'Multiple',
    type: 'number',
    headings:
      'order multiple, multiples, multiple of, order increment; pack size, pack qty, case size, case qty, case quantity',
  },
  leadDays: {
    label: 'Lead days',
    type: 'number',
    headings: 'lead time, lead time days, lead time in days, delivery days, delivery lead time',
  },
  rank: { label: 'Rank', type: 'number', headings: 'priority, preference, sequence' },
} satisfies Record<string, Field>;

type Row = Entry<keyof typeof fields>;

const TERMS = ['supplierSku', 'currency', 'minimumQuantity', 'multiple', 'leadDays', 'rank'] as const;

interface Stored {
  product: { productId: string };
  supplier: { partyId: string };
  priceBreaks?: Record<string, unknown>[];
}

export const supplierPrices: Kind<keyof typeof fields> = {
  label: "Suppliers' prices",
  about: 'One row per product and supplier, or one per price break. The price is for one unit.',
  role: 'operator',
  fields,
  subjects: ['price', 'quantity', 'unit'],
  together: { noun: 'price', keyOf: ({ product = '', supplier = '' }) => fold(`${product}\n${supplier}`) },
  options: ['supplier', 'createProducts', 'createParties'],
  async plan(entries, planner) {
    const mentions = entries.map(({ row, product, title }) => ({ row, field: 'product', code: product, title }));
    const productOf = await resolveProducts(planner, mentions);
    const parties = await Parties.load(planner);
    const prices = planner.caller.seesCosts ? 'priceBreaks { fromQuantity unitPrice }' : '';
    const selection = `product { productId } supplier { partyId } ${TERMS.join(' ')} ${prices}`;
    const all = await allOf<Stored>(planner.api, { list: 'supplierPrice', selection });
    const stored = new Map(all.map((each) => [`${each.product.productId}\n${each.supplier.partyId}`, each]));
    warnOfSymbol(planner);

    const rows = entries.flatMap((entry) => {
      const name = entry.supplier ?? planner.options.supplier;
      if (!name) planner.problem(entry.row, 'supplier', 'The supplier is empty.', 'supplier');
      const party = name ? parties.find(entry.row, 'supplier', name) : undefined;
      const product = productOf(entry.product)?.productId;
      return name && product ? { entry, product, name, party, key: `${product}\n${party?.partyId ?? fold(name)}` } : [];
    });
    await planner.each([...groupBy(rows, ({ key }) => key)], ([key, same]) => {
      const [{ entry, product, name, party }] = same as [(typeof rows)[number]];
      const before = stored.get(key);
      // A supplier that has become inactive keeps the prices that it has.
      const supplier = before ? party?.partyUrl : parties.reference(entry.row, 'supplier', party?.partyUrl ?? name);
      const own = same.map((each) => each.entry);
      const terms = agreed(own, TERMS, planner);
      if (terms.multiple === '0') planner.problem(entry.row, 'multiple', 'A multiple must be above zero.');
      const values = {
        ...terms,
        leadDays: wholeNumber(own, 'leadDays', [0, 730], planner),
        rank: wholeNumber(own, 'rank', [1, 1000], planner),
      };
      const old = before?.priceBreaks?.map(exact) ?? [];
      const priceBreaks = breaksOf(own, old, planner);
      planner.changes.push(
        changeOf(
          { noun: 'supplier price', name: `${product} from ${party?.name ?? name}`, rows: own.map(({ row }) => row) },
          { ...values, prices: priceBreaks && spell(priceBreaks) },
          before && { ...before, prices: spell(old) },
          setting(
            'supplierPriceSet',
            { product, supplier, ...filled({ ...values, priceBreaks }) },
            'SupplierPriceInput',
          ),
        ),
      );
    });
  },
};

/** A file that has price breaks replaces them all. One that has only prices changes the first. */
function breaksOf(rows: Row[], old: PriceBreak[], planner: Planner): PriceBreak[] | undefined {
  const { priceBreaks: listed } = agreed(rows, ['priceBreaks'], planner);
  const kept = listed ? (JSON.parse(listed) as PriceBreak[]) : planner.columnOf('fromQuantity') ? [] : old;
  const given = new Map<string, Row>();
  for (const entry of rows) {
    const { row, unitPrice, fromQuantity = kept[0]?.fromQuantity ?? '0' } = entry;
    if (!unitPrice && entry.fromQuantity) planner.problem(row, 'unitPrice', 'A price break needs a price.');
    else if (!unitPrice && rows.some((other) => other.fromQuantity))
      planner.warn('A row with no price gives none to orders below the first price break', row);
    if (!unitPrice) continue;
    const first = given.get(fromQuantity) ?? entry;
    if (first.unitPrice !== unitPrice)
      planner.problem(
        row,
        'unitPrice',
        `Row ${first.row} has another price for the same product, supplier and quantity.`,
      );
    given.set(fromQuantity, first);
  }
  if (!listed && !given.size) return undefined;
  const prices = [...given].map(([fromQuantity, { unitPrice }]) => exact({ fromQuantity, unitPrice }));
  return [...kept.filter(({ fromQuantity }) => !given.has(fromQuantity)), ...prices].sort((a, b) =>
    decimal.compare(a.fromQuantity, b.fromQuantity),
  );
}

function warnOfSymbol(planner: Planner): void {
  const [symbol] = planner.columnOf('unitPrice')?.samples.flatMap((text) => currencyOf(text) ?? []) ?? [];
  if (symbol && !planner.columnOf('currency'))
    planner.warn(`Prices marked ${symbol} are taken in the supplier's currency. For another, add a Currency column`);
}
