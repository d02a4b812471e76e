import { decimal, fold, parsePacking, unitsPerCase } from '@tallyhouse/domain';
import { serverNow } from '../../api/clock';
import type { Option } from '../../api/graphql';
import { newKey } from '../../api/write';
import type { Needs } from '../../session/session';
import type { Tone } from '../table/status';

/** A line in a form: the fields of the mutation's line input, and the editor's own, which start with `_`. */
export interface Line {
  [field: string]: unknown;
  /** The SKU. */
  product: string;
  quantity?: unknown;
  packing?: unknown;
  _key: string;
  _title: string | null;
  /** What an order or a shipment says should come. Such a line is not sent while its quantity is blank or zero. */
  _expected?: string;
  _skip?: boolean;
  /** A field that may stay blank, in which case the line is not sent. */
  _needs?: string;
  /** The fields that a scan filled in. A scan that says otherwise, or nothing, is of other stock. */
  _scanned?: string[];
}

/** A remark beside a line. It is flat, so that a row is drawn again only when it changes. */
export interface LineNote {
  note: string;
  tone: Tone;
  why?: string;
}

/** The field that a scan adds to. */
export interface Quantity {
  name: string;
  label: string;
  signed?: boolean;
  /** The field that records when it last changed. */
  timeField?: string;
}

/** An input on every line, besides the quantity. */
export interface LineColumn extends Needs {
  name: string;
  label: string;
  kind?: 'text' | 'number' | 'date' | 'bin';
  options?: Option[];
  /** Offered while typing; any other text will do too. */
  suggestions?: string[];
  required?: boolean;
  /** May be negative, which a phone's number pad cannot type. */
  signed?: boolean;
}

export const LINE_COLUMNS = {
  unitPrice: { name: 'unitPrice', label: 'Unit price', kind: 'number' },
  /** A purchase's price, which is a cost. */
  purchasePrice: { name: 'unitPrice', label: 'Unit price', kind: 'number', cost: true },
  unitCost: { name: 'unitCost', label: 'Unit cost', kind: 'number', cost: true },
  packing: { name: 'packing', label: 'Packing' },
  lotId: { name: 'lotId', label: 'Lot' },
  expiryDate: { name: 'expiryDate', label: 'Expiry', kind: 'date' },
  sublocation: { name: 'sublocation', label: 'Bin', kind: 'bin' },
} satisfies Record<string, LineColumn>;

/** A line to start a form with. Pass `_expected` to have the user scan up to it. */
export function newLine(
  product: { productId: string | null; title: string | null } | null,
  fields: Record<string, unknown> = {},
): Line {
  const expected = fields['_expected'] as string | number | null | undefined;
  return {
    ...fields,
    product: product?.productId ?? '',
    _key: newKey(),
    _title: product?.title ?? null,
    ...(expected != null && { _expected: String(expected), _skip: !fields['quantity'] }),
  };
}

interface SavedItem {
  product: { productId: string | null; title: string | null } | null;
  packing?: string | null;
  lotId?: string | null;
  expiryDate?: string | null;
  manufactureDate?: string | null;
  sublocation?: { facilityUrl: string | null } | null;
}

/** A line for the same stock as a saved document's item. */
export function lineOf(item: SavedItem, fields: Record<string, unknown>): Line {
  const { product, packing, lotId, expiryDate, manufactureDate, sublocation } = item;
  return newLine(product, {
    packing,
    lotId,
    expiryDate,
    manufactureDate,
    sublocation: sublocation?.facilityUrl,
    ...fields,
  });
}

export const textOf = (value: unknown): string => (value == null ? '' : `${value as string}`);

/** What has been typed as a number, or zero while it is not one. */
export function amountOf(value: unknown): string {
  try {
    return decimal.parse(value);
  } catch {
    return '0';
  }
}

function caseSize({ packing }: { packing?: unknown }): string {
  try {
    return unitsPerCase(parsePacking(textOf(packing)));
  } catch {
    return '1';
  }
}

/** A line's quantity in units, as far as it has been typed. */
export const unitsOfLine = (line: { quantity?: unknown; packing?: unknown }): string =>
  decimal.multiply(amountOf(line.quantity), caseSize(line));

/** How much has been entered against each expected line, by its key. Further lines of a product count to its last. */
export function progressOf(lines: Line[], quantity: string): Map<string, string> {
  const expected = lines.filter((line) => line._expected !== undefined);
  const progress = new Map(expected.map((line) => [line._key, amountOf(line[quantity])]));
  const lastOf = new Map(expected.map((line) => [line.product, line]));
  for (const line of lines) {
    const target = line._expected === undefined && lastOf.get(line.product);
    if (!target) continue;
    const more = decimal.scale(amountOf(line[quantity]), caseSize(line), caseSize(target));
    progress.set(target._key, decimal.add(progress.get(target._key) ?? '0', more));
  }
  return progress;
}

const ITEM_FIELDS = ['sublocation', 'lotId', 'packing'];

export function withFields(line: Line, fields: Record<string, unknown>, { name, timeField }: Quantity): Line {
  // A line that was listed as one exact item is no longer that item once it names other stock.
  const renamed = ITEM_FIELDS.some((each) => each in fields && fold(textOf(fields[each])) !== fold(textOf(line[each])));
  const changed: Line = {
    ...line,
    ...(renamed && { scope: undefined }),
    ...fields,
    ...(timeField && name in fields && { [timeField]: serverNow() }),
  };
  return line._expected === undefined ? changed : { ...changed, _skip: /^[0.]*$/.test(textOf(changed[name]).trim()) };
}
