import { type EntityKey, type Fields, type RowFields, field, objectType } from '@tallyhouse/collections';
import type { Queryable } from '@tallyhouse/database';
import {
  type DocumentRef,
  type Instant,
  ONE,
  type Scaled,
  distinct,
  documentRef,
  entryOf,
  fromScaled,
  groupBy,
  invalid,
  proportion,
} from '@tallyhouse/domain';
import { type Args, type Context, described } from '@tallyhouse/graph';
import { COST_COLUMNS, type CostColumns, costedOfRow, lastCost, standingOfRow } from '../costing/cost-rows';
import { type Layer, SHORTFALL } from '../costing/layer-queue';
import { ProductCosting } from '../costing/product-costing';
import { COST_OF_ENTRY, isCalledOff } from '../entry/codes';
import { type Position, byPosition } from '../entry/entry';
import { postingRelations } from '../figures/document-relations';
import { type Wanted, loadOldest, queuesOf } from '../store/layer-loader';
import { AS_OF_ARG, asOfIn } from './pools';

const [USUAL_LAYERS, MAX_LAYERS] = [100, 1000];

/** The entry that began a layer. */
interface Origin {
  at: Instant | null;
  document: DocumentRef | null;
  description: string | null;
}

interface Part {
  id: number;
  product: number;
  units: Scaled;
  value: Scaled;
}

const NO_ORIGIN: Origin = { at: null, document: null, description: null };

const layerFields: RowFields<Part & Origin> = {
  layerId: field.text(
    'Layer ID',
    'The number of the entry that began it. Null for units issued when there were none.',
    {
      get: ({ id }) => (id === SHORTFALL ? null : id),
    },
  ),
  product: field.relation('Product', 'Product', 'Its product.', { get: (row) => row.product }),
  date: field.date('Date', 'When it came in.', { get: (row) => row.at }),
  description: field.text('Description', 'What brought it in, as stock history says.'),
  ...postingRelations<Part & Origin>(),
  units: field.quantity('Units', 'The units that are left of it, or that were taken.', {
    get: ({ units }) => fromScaled(units),
  }),
  unitCost: field.unitMoney('Unit cost', 'The cost of one of those units.', {
    cost: true,
    get: ({ units, value }) => fromScaled(proportion(value, ONE, units)),
  }),
  value: field.money('Value', 'The cost of all of them.', { cost: true, get: ({ value }) => fromScaled(value) }),
};

const layerType = objectType('CostLayer', 'Units of a FIFO product that came in together, at one cost.', layerFields);

const FIRST_ARG = described(`How many to give, at most ${MAX_LAYERS}.`, `first: Int = ${USUAL_LAYERS}`);
const AFTER_ARG = described('The `layerId` of the last layer of the page before.', 'after: String');

function firstIn(args: Args): number {
  const first = (args['first'] as number | null) ?? USUAL_LAYERS;
  if (first < 0 || first > MAX_LAYERS)
    throw invalid(`first must be from 0 to ${MAX_LAYERS}, and is ${first}.`, 'first');
  return first;
}

export const productLayerFields: Fields<EntityKey> = {
  costLayers: field.list(
    layerType,
    'Cost layers',
    'What is left of its layers, oldest first. Empty unless it is under FIFO.',
    {
      args: [AS_OF_ARG, FIRST_ARG, AFTER_ARG],
      get: async ({ key }, context, args) => {
        const page = { asOf: asOfIn(args, context), first: firstIn(args), after: args['after'] as string | null };
        const layers = await context.load(`layers ${JSON.stringify(page)}`, Number(key), (products) =>
          context.database.transaction((tx) => openLayers(tx, products, page), ONE_SNAPSHOT),
        );
        return layers ?? [];
      },
    },
  ),
};

const ONE_SNAPSHOT = 'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY';

async function openLayers(
  db: Queryable,
  products: readonly number[],
  { asOf, first, after }: { asOf: Instant | null; first: number; after: string | null },
): Promise<Map<number, (Part & Origin)[]>> {
  const from = after == null ? null : await positionOf(db, after);
  const rows = await db.query<CostColumns & Position & { product: number }>(
    `SELECT s.product, c.at, c.entry AS id, ${COST_COLUMNS} FROM unnest($1::integer[]) AS s (product) ${lastCost('s.product', 'c.at <= $2')}`,
    [products, asOf ?? 'infinity'],
  );
  const queues = rows.map((row) => queuesOf(row.product, new ProductCosting(standingOfRow(row, row)))[0] as Wanted);
  for (const { queue } of queues)
    if (from && queue.gap && byPosition(from, queue.gap.after) > 0) queue.gap = { ...queue.gap, after: from };
  const pageOf = ({ queue }: Wanted): Layer[] =>
    [...queue.inTurn()].filter((layer) => !from || byPosition(layer, from) > 0).slice(0, first);
  await loadOldest(
    db,
    queues.map((wanted) => ({ ...wanted, size: first, isEnough: () => pageOf(wanted).length === first })),
  );
  const parts = queues.flatMap((wanted) => pageOf(wanted).map((layer) => ({ ...layer, product: wanted.product })));
  return groupBy(await withOrigins(db, parts), ({ product }) => product);
}

async function positionOf(db: Queryable, layerId: string): Promise<Position> {
  const [position] = /^\d{1,15}$/.test(layerId)
    ? await db.query<Position>('SELECT at, id FROM entry WHERE id = $1', [layerId])
    : [];
  if (!position) throw invalid('after must be the layerId of a layer.', 'after');
  return position;
}

async function withOrigins<P extends Part>(db: Queryable, parts: P[]): Promise<(P & Origin)[]> {
  if (!parts.length) return [];
  const rows = await db.query<Origin & { id: number }>(
    'SELECT e.id, e.at, p.document, p.description FROM entry e JOIN posting p ON p.id = e.posting WHERE e.id = ANY($1)',
    [distinct(parts.map(({ id }) => id))],
  );
  const origins = new Map(rows.map((row) => [row.id, row]));
  return parts.map((part) => ({ ...part, ...(origins.get(part.id) ?? NO_ORIGIN) }));
}

async function takenLayers(
  db: Queryable,
  documents: readonly DocumentRef[],
  first: number,
): Promise<Map<DocumentRef, (Part & Origin)[]>> {
  const rows = await db.query<CostColumns & { document: DocumentRef; product: number }>(
    `SELECT p.document, e.product, ${COST_COLUMNS} FROM posting p,
       LATERAL (SELECT * FROM entry WHERE posting = p.id AND units < 0 AND rule NOT IN ('move', 'wip') OFFSET 0) e,
       LATERAL (SELECT * FROM entry_cost c WHERE ${COST_OF_ENTRY} AND c.detail IS NOT NULL OFFSET 0) c
     WHERE p.document = ANY($1) AND NOT ${isCalledOff('p.document')} ORDER BY e.id`,
    [documents],
  );
  const parts = [...groupBy(rows, ({ document }) => document)].flatMap(([taker, entries]) => {
    const byLayer = new Map<string, Part & { taker: DocumentRef }>();
    for (const { product, ...row } of entries) {
      for (const { layer: id, units, value } of costedOfRow(row).taken ?? []) {
        const part = entryOf(byLayer, `${product}|${id}`, () => ({ taker, id, product, units: 0n, value: 0n }));
        part.units += units;
        part.value += value;
      }
    }
    return [...byLayer.values()].slice(0, first);
  });
  return groupBy(await withOrigins(db, parts), ({ taker }) => taker);
}

export function takenLayerFields(kind: string): Fields<EntityKey> {
  return {
    costLayers: field.list(
      layerType,
      'Cost layers',
      'What it took from the layers of FIFO products, after any recosting.',
      {
        args: [FIRST_ARG],
        get: async ({ key }, context: Context, args) => {
          const first = firstIn(args);
          const load = (documents: readonly DocumentRef[]): ReturnType<typeof takenLayers> =>
            takenLayers(context.database, documents, first);
          return (await context.load(`taken ${first}`, documentRef(kind, key), load)) ?? [];
        },
      },
    ),
  };
}
