import { type Filter, type Query, filter, readOptions, stringsOf } from '@tallyhouse/collections';
import {
  type Decimal,
  type DocumentRef,
  type Instant,
  type LotDates,
  fold,
  withoutLotPrefix,
} from '@tallyhouse/domain';
import { type PoolColumns, lastCost } from '../costing/cost-rows';
import { COST_OF_ENTRY, IS_PRICED, type Rule, StockType, isLive } from '../entry/codes';
import { type ROW_TYPES, STATUS_ALIASES, STATUS_FILTERS, type STATUSES, STOCK_TYPES, SUMMARY_ROWS } from './labels';

export interface HistoryRow extends PoolColumns, LotDates {
  id: number;
  at: Instant;
  rowType: keyof typeof ROW_TYPES;
  status: keyof typeof STATUSES | null;
  product: number;
  facility: number | null;
  location: number | null;
  stockType: number | null;
  type: number | null;
  updateType: number | null;
  rule: Rule | null;
  lot: string;
  packing: string;
  units: Decimal;
  allocated: Decimal | null;
  cost: Decimal | null;
  change: Decimal | null;
  warnings: number | null;
  document: DocumentRef | null;
  orderRef: DocumentRef | null;
  party: number | null;
  description: string | null;
  details: string | null;
  committedAt: Instant | null;
  committedBy: number | null;
  /** Worked out for a whole page, and only if a field asks. */
  index?: () => Promise<number>;
  runningTotal?: () => Promise<Decimal | null>;
}

/** Each column's SQL in an entry's row, and its type for the rows that lack it. */
const COLUMNS = {
  id: ['e.id', 'bigint'],
  at: ['e.at', 'timestamptz'],
  row_type: [`'##rowTransaction'`, 'text'],
  status: [`CASE WHEN c.entry IS NULL THEN '##transactionCanceled' ELSE '##transactionPosted' END`, 'text'],
  product: ['e.product', 'integer'],
  facility: ['e.facility', 'integer'],
  location: ['e.location', 'integer'],
  stock_type: ['e.stock_type', 'smallint'],
  type: ['e.type', 'smallint'],
  update_type: ['e.update_type', 'smallint'],
  rule: ['e.rule', 'text'],
  lot: ['e.lot', 'text'],
  packing: ['e.packing', 'text'],
  units: ['e.units', 'numeric'],
  allocated: [
    `CASE WHEN ${IS_PRICED} THEN coalesce((SELECT allocated FROM price_revision WHERE entry = e.id ORDER BY id DESC LIMIT 1), e.allocated) ELSE e.allocated + CASE WHEN e.rule = 'output' THEN e.amount ELSE 0 END END`,
    'numeric',
  ],
  cost: ['c.cost', 'numeric'],
  change: ['c.change', 'numeric'],
  warnings: ['c.warnings', 'smallint'],
  units_after: ['c.units_after', 'numeric'],
  value_after: ['c.value_after', 'numeric'],
  average_value: ['c.average_value', 'numeric'],
  average_units: ['c.average_units', 'numeric'],
  document: ['p.document', 'text'],
  order_ref: ['p.order_ref', 'text'],
  party: ['p.party', 'integer'],
  description: ['p.description', 'text'],
  details: ['p.details', 'text'],
  committed_at: ['p.committed_at', 'timestamptz'],
  committed_by: ['p.committed_by', 'integer'],
} as const;
type Column = keyof typeof COLUMNS;
const NAMES = Object.keys(COLUMNS) as Column[];

const camel = (name: string): string => name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
const lotDate = (column: string): string =>
  `(SELECT ${column} FROM lot l WHERE t.lot <> '' AND (l.product, l.lot) = (t.product, t.lot))`;

export const HISTORY_SELECT = `${NAMES.map((name) => `t.${name} AS "${camel(name)}"`).join(', ')},
  ${lotDate('expires_on')} AS "expiresOn", ${lotDate('made_on')} AS "madeOn"`;

function rowOf(given: Partial<Record<Column, string>>): string {
  return NAMES.map((name) => `(${given[name] ?? 'NULL'})::${COLUMNS[name][1]} AS ${name}`).join(', ');
}

const same = (alias: string, names: Column[]): Partial<Record<Column, string>> =>
  Object.fromEntries(names.map((name) => [name, `${alias}.${name}`]));

/** Outer joins on unique keys let the planner drop those that a count does not need. */
const ENTRIES = `SELECT ${NAMES.map((name) => `${COLUMNS[name][0]} AS ${name}`).join(', ')}
  FROM entry e LEFT JOIN entry_cost c ON ${COST_OF_ENTRY} LEFT JOIN posting p ON p.id = e.posting`;

const TAKEN_BACK =
  'e.id IN (SELECT id FROM entry JOIN cancellation USING (posting) UNION ALL SELECT entry FROM withdrawal)';

/** Ids outside the range of entries' own keep each kind of row apart, and in its place among equal dates. */
const [INITIAL_IDS, PENDING_IDS, ENDING_IDS] = [-10_000_000_000_000, 10_000_000_000_000, 20_000_000_000_000];
export const [BEFORE_ALL, AFTER_ALL] = ['1000-01-01T00:00:00.000Z', '9999-01-01T00:00:00.000Z'];

const PENDING = `SELECT ${rowOf({
  ...same('d', [
    'at',
    'product',
    'facility',
    'location',
    'type',
    'update_type',
    'lot',
    'packing',
    'units',
    'document',
    'order_ref',
    'party',
    'description',
    'details',
    'committed_by',
  ]),
  id: `d.id + ${PENDING_IDS}`,
  row_type: `'##rowTransaction'`,
  status: `'##transactionPending'`,
  stock_type: String(StockType.onHand),
})} FROM pending_entry d`;

/** The filters that say whose stock a running total or a summary row is of. They fit any alias `t` of an entry. */
export const SCOPE_FILTERS: Record<string, Filter> = {
  location: filter.facility('Location', 'Keeps entries in these locations.', 't.facility'),
  sublocation: filter.exactFacility('Sublocation', 'Keeps entries in exactly these sublocations.', 't.facility'),
  lotId: {
    type: 'String',
    label: 'Lot ID',
    about: 'Keeps entries of this lot, in any letter case, with or without its prefix.',
    where: (value, { bind }) =>
      `t.lot <> '' AND (t.product, t.lot) IN (SELECT product, lot FROM lot WHERE key = ${bind(fold(withoutLotPrefix(stringsOf(value).join(''))))})`,
  },
  stockType: filter.option('Stock type', 'Keeps entries of these stock types.', STOCK_TYPES, 't.stock_type'),
};

/** The condition on entries `t` that the scope filters make, or null if none is given. */
export async function scopeOf(query: Query): Promise<string | null> {
  const conditions = [];
  for (const [name, each] of Object.entries(SCOPE_FILTERS)) {
    if (stringsOf(query.args[name]).length) conditions.push(`(${await each.where(query.args[name], query, name)})`);
  }
  if (conditions.length && !stringsOf(query.args['stockType']).length)
    conditions.push(`t.stock_type <> ${StockType.workInProgress}`);
  return conditions.join(' AND ') || null;
}

/** One row per product that has moved in the scope by the range's end, with its units and value at one edge of it. */
async function summaryRows(code: string, query: Query): Promise<string> {
  const { begin, end } = filter.readPeriod(query.args['recordDate'], query.context);
  const isInitial = code === '##rowInitialSummary';
  const last = `${query.bind(end ?? AFTER_ALL)}::timestamptz`;
  const edge = isInitial ? `${query.bind(begin ?? BEFORE_ALL)}::timestamptz` : last;
  const counts = isInitial ? '<' : '<=';
  const scope = (await scopeOf(query)) ?? `t.stock_type <> ${StockType.workInProgress}`;
  const row = rowOf({
    ...same('c', ['value_after', 'units_after', 'average_value', 'average_units']),
    id: `s.product + ${isInitial ? INITIAL_IDS : ENDING_IDS}`,
    at: edge,
    row_type: `'${code}'`,
    product: 's.product',
    lot: `''`,
    packing: `''`,
    units: 's.units',
    description: isInitial ? `'Opening balance'` : `'Closing balance'`,
  });
  return `SELECT ${row} FROM (
      SELECT product, coalesce(sum(units) FILTER (WHERE at ${counts} ${edge}), 0) AS units FROM entry t
      WHERE at <= ${last} AND ${scope} AND ${isLive('t')} GROUP BY product
    ) s ${lastCost('s.product', `c.at ${counts} ${edge}`)}`;
}

export async function historySource(query: Query): Promise<string> {
  const { args, byKey } = query;
  const statuses = readOptions('transactionStatus', args['transactionStatus'], STATUS_FILTERS, STATUS_ALIASES);
  const wants = (status: string): boolean =>
    !!byKey || statuses.includes('##transactionFilterAll') || statuses.includes(`##transactionFilter${status}`);
  const [posted, canceled] = [wants('Posted') || !statuses.length, wants('Canceled')];
  const parts = [];
  if (posted || canceled)
    parts.push(`${ENTRIES} WHERE ${posted && canceled ? 'true' : posted ? isLive('e') : TAKEN_BACK}`);
  if (wants('Pending')) parts.push(PENDING);
  for (const code of new Set(readOptions('summaryRows', args['summaryRows'], SUMMARY_ROWS)))
    parts.push(await summaryRows(code, query));
  return `(${parts.join(' UNION ALL ')}) t`;
}
