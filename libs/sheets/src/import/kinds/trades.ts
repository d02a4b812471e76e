import { decimal, fold, groupBy } from '@tallyhouse/domain';
import { quoted } from '../../read/cell';
import { type Entry, type Field, ITEM_FIELDS, type Kind, LOCATION, PRODUCT, QUANTITY, TITLE, squash } from '../kind';
import type { Planner } from '../planner';
import type { Facility } from '../references/facilities';
import { Parties } from '../references/parties';
import { counted } from '../wording';
import { CURRENCY, EXCHANGE_RATE } from './currencies';
import { type Items, type Line, leaveOut, unitsIn } from './lines';
import { PRICE_FIELDS, withNetPrices } from './prices';

const STAGES: Record<string, RegExp> = {
  canceled: /^(?:order|shipment)?(?:cancell?ed|void(?:ed)?)$/,
  draft: /^(?:draft|editable|unpacked|quotation|quote|ordercreated|shipment(?:input|unpacked))$/,
  unshipped: /^(?:unshipped|notshipped|unfulfilled)$/,
  packed: /^(?:shipment)?packed$/,
  shipped: /^(?:shipmentshipped|intransit)$/,
  completed: /^(?:order)?completed$/,
  posted: /^(?:posted|paid|committed|confirmed|shipped|received|delivered|orderlocked|shipmentdelivered)$/,
};

/** A status that is none of ours stays as it is, in quotation marks. */
const stageOf = (text: string): string =>
  Object.keys(STAGES).find((stage) => STAGES[stage]?.test(squash(text))) ?? quoted(text);

/** What orders and shipments have in common. */
export const TRADE_FIELDS = {
  product: PRODUCT,
  title: TITLE,
  quantity: QUANTITY,
  ...PRICE_FIELDS,
  currency: CURRENCY,
  exchangeRate: EXCHANGE_RATE,
  customer: { label: 'Customer', type: 'code', max: 200, headings: 'customer name; client, buyer, sold to' },
  supplier: { label: 'Supplier', type: 'code', max: 200, headings: 'supplier name, vendor, vendor name' },
  party: { label: 'Party', type: 'code', max: 200 },
  location: LOCATION,
  origin: { label: 'From', type: 'text', headings: 'from location, source location' },
  destination: { label: 'To', type: 'text', headings: 'to location' },
  ...ITEM_FIELDS,
  notes: { label: 'Notes', type: 'text', max: 10_000, headings: 'note, private notes; comment, comments; memo' },
  status: { label: 'Status', type: 'text', headings: 'order status, shipment status', read: stageOf },
} satisfies Record<string, Field>;

const SHARED = [
  'type',
  'order',
  'date',
  'dueDate',
  'customer',
  'supplier',
  'party',
  'location',
  'origin',
  'destination',
  'reference',
  'currency',
  'exchangeRate',
  'terms',
] as const;

export type TradeEntry = Entry<keyof typeof TRADE_FIELDS | (typeof SHARED)[number] | 'id'>;

export interface Trade<E extends TradeEntry = TradeEntry> {
  /** The first row, with what any row says of the whole document. */
  head: TradeEntry;
  entries: E[];
  /** The row that gave a value of the head. */
  rowOf(field: keyof TradeEntry): number;
}

export function withoutCanceled<E extends Entry<'status'>>(entries: E[], planner: Planner): E[] {
  return leaveOut(entries, ({ status }) => status === 'canceled', 'Canceled rows are left out', planner).map(
    (entry) => {
      if (!entry.status?.startsWith('"')) return entry;
      planner.warn(`The status ${entry.status} is not known, so its documents are posted like any other`, entry.row);
      return { ...entry, status: 'posted' };
    },
  );
}

/** Rows with one number make one document. With no numbers, rows that agree on all but their lines do. */
const documentOf = (entry: Entry<string>): string =>
  fold(entry['id'] ?? JSON.stringify([entry['status'], ...SHARED.map((field) => entry[field])]));

export const TRADE_KIND = {
  role: 'operator',
  subjects: ['quantity', 'price', 'unit', 'status'],
  together: { noun: 'document', keyOf: documentOf },
  options: [
    'type',
    'location',
    'date',
    'idPrefix',
    'discount',
    'createProducts',
    'createParties',
    'namesAsSkus',
    'draft',
    'asNew',
  ],
} satisfies Partial<Kind>;

export function tradesOf<E extends TradeEntry>(entries: E[], planner: Planner): Trade<E>[] {
  const numbered = entries.some(({ id }) => id);
  for (const { row, id } of entries)
    if (numbered && !id) planner.problem(row, 'id', 'The number is empty. Repeat it on each row of the document.');
  if (!numbered) planner.notice('No column numbers the documents, so each gets a number made from its content.');
  for (const { row, unitPrice, lineTotal } of planner.columnOf('unitPrice') ? entries : [])
    if (!unitPrice && !lineTotal) planner.notice('Lines with no price are imported without one', row);
  const groups = groupBy(entries, (entry) => documentOf(entry as Entry<string>));
  return withNetPrices([...groups.values()], planner).map((rows) => {
    const source = (field: keyof TradeEntry): TradeEntry | undefined => rows.find((entry) => entry[field]) ?? rows[0];
    const head: TradeEntry = { row: 0, ...rows[0], notes: source('notes')?.notes, status: source('status')?.status };
    for (const field of SHARED) {
      const { row, [field]: value } = source(field) ?? head;
      head[field] = value;
      // The lines of one invoice may be stamped a minute apart.
      const meaning = (text = ''): string => (field === 'date' ? text.slice(0, 10) : fold(text));
      for (const entry of rows) {
        if (entry[field] && meaning(entry[field]) !== meaning(value))
          planner.problem(entry.row, field, `Row ${row} of the same document has ${quoted(value ?? '')} here.`);
      }
    }
    if (head.status === 'draft') planner.notice('Documents whose status is draft are not posted', head.row);
    head.date ??= planner.options.date;
    return { head, entries: rows, rowOf: (field) => source(field)?.row ?? head.row };
  });
}

/** What a document is when nothing says so. */
export function impliedType(
  { row, customer, supplier, origin, destination }: TradeEntry,
  planner: Planner,
): 'sale' | 'purchase' | 'transfer' {
  if (supplier) return 'purchase';
  if (origin && destination) return 'transfer';
  if (!customer) planner.warn('Documents with no type, customer or supplier are taken as sales', row, 'type');
  return 'sale';
}

export interface Shape {
  noun: string;
  party: 'customer' | 'supplier' | null;
  ends: readonly ('origin' | 'destination')[];
}

export interface Route {
  party?: string | undefined;
  origin?: Facility | undefined;
  destination?: Facility | undefined;
}

export async function loadParties(
  entries: (TradeEntry & Entry<'carrier'>)[],
  planner: Planner,
): Promise<Parties | null> {
  return entries.some(({ customer, supplier, party, carrier }) => customer ?? supplier ?? party ?? carrier)
    ? Parties.load(planner)
    : null;
}

export function routeOf(
  trade: Trade,
  { noun, party, ends }: Shape,
  items: Items,
  parties: Parties | null,
  planner: Planner,
): Route {
  const { head } = trade;
  const route: Route = {};
  for (const field of ['customer', 'supplier', 'origin', 'destination'] as const) {
    if (head[field] && field !== party && !ends.some((end) => end === field))
      planner.problem(
        trade.rowOf(field),
        field,
        `A ${noun} has no ${field}. Say which type this is, or leave the column unmatched.`,
        'type',
      );
  }
  const partner = party && (head[party] ?? head.party);
  if (party && partner) route.party = parties?.reference(trade.rowOf(party), party, partner);
  for (const [i, end] of ends.entries()) {
    const field = head[end] || i > 0 ? end : 'location';
    const row = trade.rowOf(field);
    if (i > 0 && !head[end]) planner.problem(row, end, `A ${noun} needs its ${end}.`);
    else route[end] = items.facilityOf({ ...head, row }, field, head[field]);
  }
  if (route.origin && route.origin === route.destination)
    planner.problem(trade.rowOf('destination'), 'destination', `A ${noun} needs a destination other than its origin.`);
  return route;
}

export function detailOf(
  lines: (Line & { unitCost?: string })[],
  { party, origin, destination }: Route,
  { date, currency = '' }: { date?: string | undefined; currency?: string | undefined },
): string {
  const places = [origin && `from ${origin.name}`, destination && `to ${destination.name}`].filter(Boolean).join(' ');
  const amounts = lines.flatMap(({ quantity, unitCost, unitPrice = unitCost }) =>
    unitPrice ? decimal.multiply(quantity, unitPrice) : [],
  );
  const units = unitsIn(lines);
  const worth = amounts.length && `worth ${decimal.sum(amounts)} ${currency}`.trim();
  return [
    counted(lines.length, 'line'),
    `${units} ${units === '1' ? 'unit' : 'units'} ${places}`.trim(),
    worth,
    party,
    date?.slice(0, 16).replace('T', ' '),
  ]
    .filter(Boolean)
    .join(', ');
}
