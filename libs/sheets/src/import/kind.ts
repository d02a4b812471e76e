import { invalid, parseLot, parsePacking } from '@tallyhouse/domain';
import { quoted } from '../read/cell';
import type { ImportOptions, OptionName } from './plan';
import type { Planner } from './planner';

export interface Field {
  label: string;
  type: 'text' | 'code' | 'number' | 'date';
  /** Usual headings besides its label. Commas separate equals, and a semicolon those that give way to the ones before. */
  headings?: string;
  /** Headings that may as well mean something else, so the user is asked. */
  doubtful?: string;
  /** A value that settles a doubtful heading without a question. A column with no such value is not this field. */
  proof?: RegExp;
  /** What the tables of formats call it, where kinds have different names for one thing. */
  alias?: string;
  required?: boolean;
  /** The option that takes a required column's place, and the end of a sentence that says so. */
  standIn?: OptionName;
  otherwise?: string;
  /** For a SKU, the field with the product's name. */
  namedBy?: string;
  /** It is read only when a list of products also posts its stock. */
  ofStock?: boolean;
  /** A unit that may follow the number in its cell, and the field that it then fills. */
  unit?: { pattern: RegExp; field: string };
  /** Only exports have it, so it is not in the template. */
  internal?: boolean;
  /** Its heading means it only in Tallyhouse's own exports: other files hold something else under it. */
  ownExport?: boolean;
  /** A number that may end in a percent sign, which its value then keeps. */
  percent?: boolean;
  /** A number that is an exchange rate, and so has more decimals than others. */
  rate?: boolean;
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

export const isRequired = ({ required, standIn }: Field, options: ImportOptions): boolean =>
  !!required && !(standIn && options[standIn]);

export type Subject = 'quantity' | 'price' | 'unit' | 'status';

export interface Kind<Name extends string = string> {
  label: string;
  about: string;
  /** The least role that may import it. */
  role: 'operator' | 'manager';
  fields: Record<Name, Field>;
  /** Its field for a quantity in stock, which a file may spread over a column for each location. */
  stockField?: string;
  /** What a column that is left out could change. */
  subjects: Subject[];
  /** Rows with one key are imported together or not at all. */
  together?: { noun: string; keyOf: (entry: Entry<string>) => string | undefined };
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

export const yesOrNo = choice({ true: 'yes, y, 1, x, t, ja, oui', false: 'no, n, 0, f, nein, non' });

export const TRACKING = choice({
  NONE: 'none, no, quantities only, no tracking',
  LOT: 'lot, lots, batch, by lots',
  SERIAL: 'serial, serial number, serial numbers, by unique serial number',
});

export const SKU_HEADINGS =
  'product id, stock code, item code, product code, sku code, item sku, product sku, variant sku, seller sku, item no, product no, part no, article no, item id, part code, internal reference, artikelnummer; code; product, item, part, article';

export const MAX_SKU = 100;
const MAX_TITLE = 500;

export const PRODUCT: Field = {
  label: 'SKU',
  type: 'code',
  required: true,
  // It may name a product by its title.
  max: MAX_TITLE,
  headings: `${SKU_HEADINGS}; barcode, upc, ean`,
  namedBy: 'title',
};
export const TITLE: Field = {
  label: 'Title',
  type: 'text',
  max: MAX_TITLE,
  headings:
    'product name, item name, product title, part name; name; item description, product description; description; product, item',
};
/** Headings for any quantity, of which "Units" is the least plain: it often counts what is inside the cases. */
export const QUANTITY_HEADINGS = 'quantity, qty, menge, anzahl, quantité, cantidad; pieces, pcs; units';
export const QUANTITY: Field = { label: 'Quantity', type: 'number', required: true, headings: QUANTITY_HEADINGS };
export const LOCATION: Field = {
  label: 'Location',
  type: 'text',
  headings: 'location name, warehouse, warehouse name; facility, site, store',
};

/** The columns that say which stock a line means. */
export const ITEM_FIELDS = {
  sublocation: { label: 'Sublocation', type: 'text', headings: 'bin, bin name, bin location; shelf' },
  lotId: {
    label: 'Lot',
    type: 'code',
    headings: 'lot no, batch, batch no, serial, serial no',
    read: parseLot,
  },
  expiryDate: {
    label: 'Expiry date',
    type: 'date',
    unbounded: true,
    headings: 'expiry, expires, expiration date, expiration; best before, use by',
  },
  manufactureDate: { label: 'Made on', type: 'date', unbounded: true, headings: 'manufactured, date of manufacture' },
  packing: { label: 'Packing', type: 'text', headings: 'case pack', read: parsePacking },
} satisfies Record<string, Field>;
