import { type EntityKey, type Fields, type ObjectType, extension, field, objectType } from '@tallyhouse/collections';
import { itemFields } from '@tallyhouse/document-fields';
import {
  type Decimal,
  type DocumentRef,
  type LotDates,
  decimal,
  documentRef,
  fromScaled,
  groupBy,
  toScaled,
  total,
  unitsPerCase,
} from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { POOL_COLUMNS, type PoolColumns, lastCost, poolOfRow } from '../costing/cost-rows';
import {
  COST_OF_ENTRY,
  Purpose,
  StockType,
  TransactionType,
  UpdateType,
  isCalledOff,
  isLive,
  isLivePosting,
} from '../entry/codes';
import { takenLayerFields } from '../valuation/cost-layers';

interface DocumentCosts {
  document: DocumentRef;
  /** What left the average, or came into it. */
  posted: Decimal | null;
  /** What was packed or sent, at the average of that moment. */
  moved: Decimal | null;
  transferred: Decimal | null;
}

/**
 * SQL for what the journal holds of sale or purchase `s`. That is exactly its cost, in a line or two however many
 * entries it has. Other documents mix in other amounts, and need their entries.
 */
const BOOKED = `SELECT abs(sum(CASE WHEN j.debit_role = 'inventory' THEN j.amount ELSE -j.amount END)) AS amount
  FROM posting p, LATERAL (SELECT * FROM journal WHERE posting = p.id OFFSET 0) j
  WHERE p.document = s.document AND p.purpose = '${Purpose.step}' AND ${isLivePosting('p.id')}
    AND CASE p.type WHEN ${TransactionType.purchase} THEN 'goodsReceived' WHEN ${TransactionType.sale} THEN 'costOfSales' END IN (j.debit_role, j.credit_role)`;

function costsOf(document: DocumentRef, context: Context): Promise<DocumentCosts | undefined> {
  return context.load('documentCosts', document, async (documents) => {
    const rows = await context.database.query<DocumentCosts>(
      `SELECT s.document, coalesce(booked.amount, sums.posted) AS posted, sums.moved, sums.transferred
       FROM unnest($1::text[]) AS s (document), LATERAL (${BOOKED}) booked, LATERAL (
         SELECT abs(sum(c.cost) FILTER (WHERE e.rule NOT IN ('move', 'loss'))) AS posted,
           -sum(c.cost) FILTER (WHERE e.update_type = ${UpdateType.packed} AND e.units < 0 AND p.id = last_pack) AS moved,
           -sum(c.cost) FILTER (WHERE e.type = ${TransactionType.transfer} AND e.stock_type = ${StockType.onHand} AND e.units < 0) AS transferred
         FROM (
           SELECT p.id, max(p.id) FILTER (WHERE (SELECT update_type FROM entry WHERE posting = p.id LIMIT 1) = ${UpdateType.packed}) OVER () AS last_pack
           FROM posting p WHERE booked.amount IS NULL AND p.document = s.document AND p.purpose = '${Purpose.step}' AND NOT ${isCalledOff('s.document')}
         ) p, LATERAL (SELECT * FROM entry WHERE posting = p.id OFFSET 0) e, LATERAL (SELECT cost FROM entry_cost c WHERE ${COST_OF_ENTRY} OFFSET 0) c
       ) sums`,
      [documents],
    );
    return new Map(rows.map((row) => [row.document, row]));
  });
}

/** What a draft's lines would cost at the present costs. */
function estimateOf(
  document: DocumentRef,
  context: Context,
): Promise<{ cost: Decimal; isTransfer: boolean } | undefined> {
  return context.load('draftCosts', document, async (documents) => {
    const rows = await context.database.query<PoolColumns & { document: DocumentRef; units: Decimal; type: number }>(
      `SELECT t.document, t.units, t.type, ${POOL_COLUMNS} FROM pending_entry t ${lastCost('t.product')} WHERE t.document = ANY($1)`,
      [documents],
    );
    return new Map(
      [...groupBy(rows, (row) => row.document)].map(([key, lines]) => {
        const isTransfer = lines[0]?.type === TransactionType.transfer;
        const counted = isTransfer ? lines.filter(({ units }) => toScaled(units) < 0n) : lines;
        return [
          key,
          {
            cost: decimal.abs(
              fromScaled(
                total(counted, (line) => poolOfRow(line)[isTransfer ? 'worth' : 'estimate'](toScaled(line.units))),
              ),
            ),
            isTransfer,
          },
        ];
      }),
    );
  });
}

function costFields(kind: string): Fields<EntityKey> {
  const both = async (
    { key }: EntityKey,
    context: Context,
  ): Promise<[DocumentCosts | undefined, Awaited<ReturnType<typeof estimateOf>>]> =>
    Promise.all([costsOf(documentRef(kind, key), context), estimateOf(documentRef(kind, key), context)]);
  return {
    totalAverageCost: field.money(
      'Total COGS',
      "What the goods cost, after any recosting. For a draft it is an estimate at today's costs, and once canceled it is zero.",
      {
        cost: true,
        get: async (row, context) => {
          const [costs, estimate] = await both(row, context);
          return costs?.posted ?? costs?.transferred ?? estimate?.cost ?? costs?.moved ?? '0';
        },
      },
    ),
    totalTransferValue: field.money(
      'Total transfer value',
      'The value that a transfer moves, at the average when it left. Null for anything else.',
      {
        cost: true,
        get: async (row, context) => {
          const [costs, estimate] = await both(row, context);
          return costs?.transferred ?? (estimate?.isTransfer ? estimate.cost : null);
        },
      },
    ),
  };
}

interface Pick extends LotDates {
  document: DocumentRef;
  line: number;
  product: number;
  facility: number;
  lot: string;
  packing: string;
  units: Decimal;
}

const pickType = objectType<Pick>('Pick', 'Stock that the ledger took for a line.', {
  line: field.plain('Int', 'Line', "The line's place in its document, from 0."),
  ...itemFields(),
  facility: field.relation('Facility', 'Facility', 'The sublocation or location that it was taken from.', {
    get: (row) => row.facility,
  }),
  quantity: field.quantity('Quantity', 'Units, or cases where there is a packing.', {
    get: (row) => decimal.divide(row.units, unitsPerCase(row.packing)),
  }),
  units: field.quantity('Units', 'The quantity in units.'),
});

/** After an unpacking, only what was taken since then counts, and what a build gave back does not. */
function picksOf(document: DocumentRef, context: Context): Promise<Pick[] | undefined> {
  return context.load('picks', document, async (documents) => {
    const rows = await context.database.query<Pick>(
      `SELECT document, line, e.product, facility, e.lot, packing, -sum(units) AS units, l.expires_on AS "expiresOn", l.made_on AS "madeOn"
       FROM (
         SELECT p.document, e.*, max(e.id) FILTER (WHERE e.update_type = ${UpdateType.unpacked}) OVER (PARTITION BY p.document) AS unpacked
         FROM posting p JOIN entry e ON e.posting = p.id 
         WHERE p.document = ANY($1) AND p.purpose IN ('${Purpose.step}', '${Purpose.correction}') AND ${isLive('e')} AND NOT ${isCalledOff('p.document')}
           AND (e.type <> ${TransactionType.variance} OR e.rule = 'loss')
       ) e LEFT JOIN lot l ON (l.product, l.lot) = (e.product, e.lot)
       WHERE stock_type = ${StockType.onHand} AND (units < 0 OR rule = 'giveBack') AND e.id > coalesce(unpacked, 0)
       GROUP BY 1, 2, 3, 4, 5, 6, 8, 9, CASE WHEN e.type <> ${TransactionType.build} THEN e.id END HAVING sum(units) < 0 ORDER BY min(e.id)`,
      [documents],
    );
    return groupBy(rows, (row) => row.document);
  });
}

function pickFields(kind: string): Fields<EntityKey> {
  return {
    pickList: field.list(
      pickType,
      'Picks',
      'The bins, lots and cases that its outbound lines were taken from. Empty until it is posted.',
      {
        get: async ({ key }, context) => (await picksOf(documentRef(kind, key), context)) ?? [],
      },
    ),
  };
}

export const documentExtensions: ObjectType<EntityKey>[] = [
  extension('Shipment', { ...costFields('shipment'), ...pickFields('shipment'), ...takenLayerFields('shipment') }),
  extension('QuickTransfer', { ...costFields('quicktransfer'), ...pickFields('quicktransfer') }),
  extension('Build', { ...pickFields('build'), ...takenLayerFields('build') }),
  extension('Variance', { ...pickFields('variance'), ...takenLayerFields('variance') }),
];
