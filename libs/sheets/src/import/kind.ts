import { invalid, parseLot, parsePacking } from '@tallyhouse/domain';
import { quoted } from '../read/cell';
import type { OptionName } from './plan';
import type { Planner } from './planner';

export interface Field {
  label: string;
  type: 'text' | 'code' | 'number' | 'date';
  /** Usual headings besides its name and label, best first, separated by commas. */
  headings?: string;
  required?: boolean;
  /** The longest text that the API takes. */
  max?: number;
  /** Whether a number may be negative, or a date in the future. */
  unbounded?: boolean;
  cost?: boolean;
  /** Checks or converts text. It throws a `Refusal`. */
  read?(text: string): string;
}

/** One row, with numbers and dates in the API's spelling. An empty or faulty cell has no value. */
export type Entry<Name extends string> = { row: number } & Partial<Record<Name, string>>;

export interface Kind<Name extends string = string> {
  label: string;
  about: string;
  /** The least role that may import it. */
  role: 'operator' | 'manager';
  fields: Record<Name, Field>;
  /** The options that it takes, besides those for reading the file. */
  options: OptionName[];
  /** The values of the `type` option. */
  types?: string[];
  /** Checks the entries against what the company has, and adds the changes that they call for. */
  plan(entries: Entry<Name>[], planner: Planner): Promise<void>;
}

/** The form in which headings and choices are compared: `Unit_Price` and `unit price` are the same. */
export const squash = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/#|\bnumber\b|\bnr\b/g, 'no')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Reads one of a few codes, each with the words for it, the first of which is shown. */
export function choice<Code extends string>(words: Record<Code, string>): (text: string) => Code {
  const all = Object.entries<string>(words).map(([code, list]) => ({ code: code as Code, names: list.split(', ') }));
  return (text) => {
    const found = all.find(({ code, names }) => [code, ...names].some((name) => squash(name) === squash(text)));
    if (!found) throw invalid(`${quoted(text)} is not one of: ${all.map(({ names }) => names[0]).join(', ')}.`);
    return found.code;
  };
}

export const yesOrNo = choice({ true: 'yes, y, 1, x, ja, oui', false: 'no, n, 0, nein, non' });

export const SKU_HEADINGS =
  'sku, product id, stock code, item code, product code, sku code, item no, product no, part no, article no, item id, part code, artikelnummer, code, product, item, part, article';

export const PRODUCT: Field = {
  label: 'SKU',
  type: 'code',
  required: true,
  max: 100,
  headings: `${SKU_HEADINGS}, barcode, upc, ean`,
};
export const TITLE: Field = {
  label: 'Title',
  type: 'text',
  max: 500,
  headings: 'product name, item name, product title, name, description, item description, product description',
};
export const QUANTITY: Field = {
  label: 'Quantity',
  type: 'number',
  required: true,
  headings: 'qty, units, pieces, pcs, menge, anzahl, quantité, cantidad',
};
export const LOCATION: Field = {
  label: 'Location',
  type: 'text',
  headings: 'warehouse, facility, site, store, location name',
};

/** The columns that say which stock a line means. */
export const ITEM_FIELDS = {
  sublocation: { label: 'Sublocation', type: 'text', headings: 'bin, bin location, shelf' },
  lotId: { label: 'Lot', type: 'code', headings: 'lot no, batch, batch no, serial, serial no', read: parseLot },
  expiryDate: {
    label: 'Expiry date',
    type: 'date',
    unbounded: true,
    headings: 'expiry, expires, expiration date, expiration, best before, use by',
  },
  packing: { label: 'Packing', type: 'text', headings: 'case pack', read: parsePacking },
} satisfies Record<string, Field>;
