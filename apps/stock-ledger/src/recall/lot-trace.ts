import { field, objectType, stringsOf } from '@tallyhouse/collections';
import type { Queryable } from '@tallyhouse/database';
import { type Instant, Refusal, distinct, fold, groupBy, present, withoutLotPrefix } from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';
import { Purpose, UpdateType, isCalledOff, isLive, isWriteOff } from '../entry/codes';
import { type BuildEntry, linkedBy } from './build-links.rules';

const MAX_ENTRIES = 50_000;

/** A lot in the trace. Stock with no lot cannot be told apart, so all of it before or after the build counts. */
interface Traced {
  product: number;
  lot: string;
  depth: number;
  /** For stock with no lot: when the build took or made it. */
  at: Instant | null;
}

interface Moved extends BuildEntry {
  updateType: number;
}

interface Trace {
  lots: Traced[];
  backward: Moved[];
  forward: Moved[];
  held: number[];
}

/** Each round finds the entries of some lots, and then the lots on the other side of the builds that they touch. */
async function walk(db: Queryable, start: Traced, direction: 1 | -1): Promise<{ lots: Traced[]; entries: Moved[] }> {
  const lots = new Map([[`${start.product}|${start.lot}`, start]]);
  const entries = new Map<number, Moved>();
  for (let round = [start], depth = direction; round.length; depth += direction) {
    const found = await db.query<Moved>(
      `SELECT e.id, e.product, e.lot, e.at, e.rule, e.update_type AS "updateType", e.units, p.document
       FROM unnest($1::integer[], $2::text[], $3::timestamptz[]) AS s (product, lot, at)
       JOIN entry e ON e.product = s.product AND e.lot = s.lot AND (s.at IS NULL OR e.at ${direction > 0 ? '>=' : '<='} s.at)
       JOIN posting p ON p.id = e.posting WHERE p.purpose <> '${Purpose.caseOpening}' AND ${isLive('e')}
         AND (e.rule = 'sale' OR NOT ${isCalledOff('p.document')}) LIMIT ${MAX_ENTRIES + 1}`,
      [round.map(({ product }) => product), round.map(({ lot }) => lot), round.map(({ at }) => at)],
    );
    for (const entry of found) entries.set(entry.id, entry);
    if (entries.size > MAX_ENTRIES)
      throw new Refusal(
        'LIMIT_EXCEEDED',
        `This trace is over the limit of ${MAX_ENTRIES} entries. Page through stock history by lot instead.`,
      );
    const traced = found.filter(({ rule }) => rule === (direction > 0 ? 'consume' : 'output'));
    const linked = linkedBy(await entriesOfBuilds(db, traced), traced, direction).sort(
      (a, b) => direction * a.at.localeCompare(b.at),
    );
    round = [...groupBy(linked, ({ product, lot }) => `${product}|${lot}`).values()]
      .map(([first]) => present(first, 'an entry'))
      .map(({ product, lot, at }) => ({ product, lot, at: lot ? null : at, depth }))
      .filter((each) => {
        const known = lots.get(`${each.product}|${each.lot}`);
        return !known || (!!each.at && !!known.at && (direction > 0 ? each.at < known.at : each.at > known.at));
      });
    for (const each of round) lots.set(`${each.product}|${each.lot}`, each);
  }
  return {
    lots: [...lots.values()],
    entries: [...entries.values()].sort((a, b) => a.at.localeCompare(b.at) || a.id - b.id),
  };
}

function entriesOfBuilds(db: Queryable, entries: Moved[]): Promise<BuildEntry[]> {
  return db.query(
    `SELECT e.id, e.product, e.lot, e.at, e.rule, e.units, p.document FROM posting p JOIN entry e ON e.posting = p.id
     WHERE p.document = ANY($1) AND e.rule IN ('consume', 'giveBack', 'output') AND ${isLive('e')} ORDER BY e.id`,
    [distinct(entries.map(({ document }) => document))],
  );
}

async function trace(args: Args, { directory, database }: Context): Promise<Trace | null> {
  const [product] = await directory.keysOf(directory.products, stringsOf(args['product']));
  const key = fold(withoutLotPrefix(stringsOf(args['lotId']).join('')));
  const [known] = await database.query<{ product: number; lot: string }>(
    'SELECT product, lot FROM lot WHERE product = $1 AND key = $2',
    [product ?? null, key],
  );
  if (!known) return null;
  const start = { ...known, depth: 0, at: null };
  const [back, forth] = await Promise.all([walk(database, start, -1), walk(database, start, 1)]);
  const held = await database.query<{ id: number }>(
    'SELECT id FROM balance JOIN unnest($1::integer[], $2::text[]) AS s (product, lot) USING (product, lot) ORDER BY id',
    [forth.lots.map((each) => each.product), forth.lots.map(({ lot }) => lot)],
  );
  return {
    lots: [...back.lots.slice(1).reverse(), ...forth.lots],
    backward: back.entries,
    forward: forth.entries,
    held: held.map(({ id }) => id),
  };
}

const tracedType = objectType<Traced>('TracedLot', 'A lot that a trace passes through.', {
  product: field.relation('Product', 'Product', 'Its product.', { get: (row) => row.product }),
  lotId: field.text('Lot ID', 'Null for stock with no lot, of which everything before or after the build is traced.', {
    get: (row) => row.lot || null,
  }),
  depth: field.plain(
    'Int',
    'Depth',
    'Builds between it and the traced lot: negative for components, positive for what was made.',
  ),
});

const ids = (entries: Moved[], keep: (entry: Moved) => boolean): number[] =>
  distinct(entries.filter(keep).map(({ id }) => id));
const entryList = (
  label: string,
  about: string,
  get: (row: Trace) => number[],
): ReturnType<typeof field.relations<Trace>> => field.relations('StockHistory', label, about, { get });
const ARRIVALS = new Set<number>([UpdateType.dispatched, UpdateType.arrived, UpdateType.moved]);

export const lotTraceType = objectType<Trace>(
  'LotTrace',
  'Where a lot came from and where it went, through any number of builds.',
  {
    lots: field.list(tracedType, 'Lots', 'The lot, its components and all that was made from it.'),
    receipts: entryList(
      'Receipts',
      'The purchases and gains that the lot and its components came from. `party` is the supplier.',
      (row) => ids(row.backward, ({ rule }) => rule === 'purchase' || rule === 'gain'),
    ),
    builds: entryList(
      'Builds',
      'Where builds made, consumed or gave back the lot, its components or its products.',
      (row) =>
        ids(
          [...row.backward.filter(({ rule }) => rule === 'output'), ...row.forward],
          ({ rule }) => rule === 'output' || rule === 'consume' || rule === 'giveBack',
        ),
    ),
    transfers: entryList('Transfers', 'Each place that the lot or its products were moved into.', (row) =>
      ids(row.forward, ({ updateType, units }) => ARRIVALS.has(updateType) && !units.startsWith('-')),
    ),
    customerShipments: entryList(
      'Customer shipments',
      'Every sale of the lot or its products. `party` is the customer.',
      (row) => ids(row.forward, ({ rule }) => rule === 'sale'),
    ),
    otherMovements: entryList('Other movements', 'Returns from customers and to suppliers, and losses.', (row) =>
      ids(row.forward, (each) => ['customerReturn', 'supplierReturn', 'loss'].includes(each.rule) || isWriteOff(each)),
    ),
    held: field.relations(
      'Stock',
      'Held',
      'All of the lot and its products that is still on hand, packed, in transit or in a build.',
      { get: (row) => row.held },
    ),
  },
);

export const lotTracePart: GraphPart = {
  definitions: [],
  queries: [
    described(
      'Traces a lot back to its suppliers, and forward to its customers and to what is still held. Null for an unknown lot.',
      `lotTrace(${described("The product's SKU or URL.", 'product: String!')} ${described('The lot or serial number.', 'lotId: String!')}): LotTrace`,
    ),
  ],
  resolvers: { Query: { lotTrace: (_: unknown, args: Args, context: Context) => trace(args, context) } },
};
