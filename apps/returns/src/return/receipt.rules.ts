import type { ReturnableLot, SaleRecord, ShipmentRequestOf } from '@tallyhouse/contracts';
import { Refusal, decimal, entryOf, fold, groupBy, invalid, present, wholeCases } from '@tallyhouse/domain';
import type { DocumentLine } from '@tallyhouse/lines';
import type { SkuOf } from './claim.rules';
import { type LotPart, LotsOut } from './lots.rules';
import { outstandingOf } from './return-line.rules';
import type { Return, ReturnLine } from './return.entity';
import { requireDraft } from './return.rules';

type Receipts = ShipmentRequestOf<'receiveReturn'>['receipts'];

/** Goods that arrive for one line. */
interface Arrival {
  line: string;
  goods: DocumentLine;
  /** What a refusal points to: the line that was sent, or else the return's. */
  path: string;
}

/** Goods that name no lot go to the ledger so, and it brings back these `lots`. Sorting needs to know them. */
interface Placed extends Arrival {
  lots: LotPart[];
}

/** The sales that a return reverses, and what is still out of them. */
export interface Shipped {
  sales: readonly SaleRecord[];
  lots: readonly ReturnableLot[];
}

/** Receives `sent`, or all that is outstanding. Each sale that the goods left in gets a shipment, for its cost. */
export function receive(
  document: Return,
  sent: DocumentLine[] | null,
  shipped: Shipped,
  skuOf: SkuOf,
): { document: Return; receipts: Receipts } {
  requireDraft(document, 'received');
  if (sent?.length === 0) throw invalid('Name what arrived, or leave lines out to receive it all.', 'lines');
  const open = document.lines
    .map((line, i) => ({ line: line.id, goods: outstandingGoods(line), path: `lines[${i}]` }))
    .filter(({ goods }) => !decimal.isZero(goods.quantity));
  const arrivals = sent ? match(open, sent, skuOf) : open;
  const { sales } = shipped;
  if (!arrivals.length) throw new Refusal('EXCEEDS_SOURCE', `Return ${document.id} has nothing left to receive.`, 'id');
  if (!sales.length && (document.sale ?? document.orderId))
    throw new Refusal(
      'EXCEEDS_SOURCE',
      `What return ${document.id} reverses is no longer shipped. Cancel the return.`,
      'id',
    );
  const bySale: [string | null, Placed[]][] = sales.length
    ? [...spread(arrivals, shipped, skuOf)]
    : [
        [
          null,
          arrivals.map((arrival) => ({
            ...arrival,
            lots: [{ quantity: arrival.goods.quantity, lot: arrival.goods.lot }],
          })),
        ],
      ];
  const lines = new Map(document.lines.map((line) => [line.id, { ...line, receipts: [...line.receipts] }]));
  for (const [shipment, [, parts]] of bySale.entries()) {
    for (const { line, goods, lots } of parts) {
      const { sublocation } = goods;
      lines.get(line)?.receipts.push(...lots.map((part) => ({ ...part, shipment, sublocation })));
    }
  }
  return {
    document: { ...document, lines: [...lines.values()] },
    receipts: bySale.map(([sale, parts]) => ({ sale, lines: parts.map(({ goods }) => goods) })),
  };
}

function outstandingGoods(line: ReturnLine): DocumentLine {
  const { product, packing, lot, expiresOn, madeOn, sublocation, unitPrice } = line;
  return { product, packing, lot, expiresOn, madeOn, sublocation, unitPrice, quantity: outstandingOf(line) };
}

/** Fills the lines that fit in order, those that name the same lot or bin first. */
function match(open: Arrival[], sent: DocumentLine[], skuOf: SkuOf): Arrival[] {
  const waiting = groupBy(open, ({ goods }) => `${goods.product} ${goods.packing}`);
  return sent.flatMap((came, i) => {
    const sameLot = ({ goods }: Arrival): boolean => fold(goods.lot) === fold(came.lot);
    const closeness = (each: Arrival): number =>
      2 * Number(sameLot(each)) + Number(each.goods.sublocation === came.sublocation);
    const fitting = (waiting.get(`${came.product} ${came.packing}`) ?? [])
      .filter((each) => !decimal.isZero(each.goods.quantity) && (!came.lot || !each.goods.lot || sameLot(each)))
      .sort((a, b) => closeness(b) - closeness(a));
    const arrivals: Arrival[] = [];
    let left = came.quantity;
    for (const { line, goods } of fitting) {
      const quantity = decimal.min(left, goods.quantity);
      arrivals.push({ line, goods: { ...overlaid(goods, came), quantity }, path: `lines[${i}]` });
      goods.quantity = decimal.subtract(goods.quantity, quantity);
      left = decimal.subtract(left, quantity);
      if (decimal.isZero(left)) return arrivals;
    }
    const outstanding = decimal.subtract(came.quantity, left);
    const reason = `Cannot receive ${came.quantity} of ${skuOf(came.product)}: ${outstanding} outstanding with that packing and lot.`;
    throw new Refusal('EXCEEDS_SOURCE', reason, `lines[${i}].quantity`);
  });
}

/** What the receiver says stands before what the line said. */
function overlaid(expected: DocumentLine, came: DocumentLine): DocumentLine {
  return {
    ...expected,
    lot: came.lot || expected.lot,
    expiresOn: came.expiresOn ?? expected.expiresOn,
    madeOn: came.madeOn ?? expected.madeOn,
    sublocation: came.sublocation ?? expected.sublocation,
    unitPrice: came.unitPrice ?? expected.unitPrice,
  };
}

/**
 * Gives goods to the sales that shipped them, oldest first. The last takes whatever is left, which the ledger refuses if
 * it is too much. Named lots go first, so that goods with none leave them alone.
 */
function spread(arrivals: Arrival[], { sales, lots }: Shipped, skuOf: SkuOf): Map<string | null, Placed[]> {
  const bySale = new Map<string | null, Placed[]>();
  const out = new LotsOut(lots);
  for (const arrival of arrivals.toSorted((a, b) => Number(!a.goods.lot) - Number(!b.goods.lot))) {
    const { goods, path } = arrival;
    out.require(goods, skuOf, path);
    const room = out.bySale(goods);
    const selling = sales.filter(({ id }) => room.has(id));
    const last = present(selling.at(-1) ?? sales.at(-1), 'a sale');
    let left = goods.quantity;
    for (const { id } of [...selling.slice(0, -1), last]) {
      const quantity = id === last.id ? left : decimal.min(left, wholeCases(room.get(id) ?? '0', goods.packing));
      if (decimal.isZero(quantity)) continue;
      const part = { ...goods, quantity };
      entryOf(bySale, id, () => []).push({ ...arrival, goods: part, lots: out.take(part, id) });
      left = decimal.subtract(left, quantity);
    }
  }
  return bySale;
}
