import type { SaleRecord, ShipmentRequestOf } from '@tallyhouse/contracts';
import {
  type Decimal,
  Refusal,
  decimal,
  entryOf,
  fold,
  groupBy,
  invalid,
  present,
  unitsPerCase,
} from '@tallyhouse/domain';
import { type DocumentLine, lineUnits } from '@tallyhouse/lines';
import { type SkuOf, returnable } from './claim.rules';
import { outstandingOf } from './return-line.rules';
import type { Return, ReturnLine } from './return.entity';
import { requireDraft } from './return.rules';

type Receipts = ShipmentRequestOf<'receiveReturn'>['receipts'];

/** Goods that arrive for one line. */
interface Arrival {
  line: string;
  goods: DocumentLine;
}

/** Receives `sent`, or all that is outstanding. Each of the `sales` that the goods left in gets a shipment, for its cost. */
export function receive(
  document: Return,
  sent: DocumentLine[] | null,
  sales: readonly SaleRecord[],
  skuOf: SkuOf,
): { document: Return; receipts: Receipts } {
  requireDraft(document, 'received');
  if (sent?.length === 0) throw invalid('Name what arrived, or leave lines out to receive it all.', 'lines');
  const open = document.lines.filter((line) => !decimal.isZero(outstandingOf(line)));
  const arrivals = sent
    ? match(open, sent, skuOf)
    : open.map((line) => ({ line: line.id, goods: outstandingGoods(line) }));
  if (!arrivals.length) throw new Refusal('EXCEEDS_SOURCE', `Return ${document.id} has nothing left to receive.`, 'id');
  if (!sales.length && (document.sale ?? document.orderId))
    throw new Refusal(
      'EXCEEDS_SOURCE',
      `What return ${document.id} reverses is no longer shipped. Cancel the return.`,
      'id',
    );
  const bySale = [...(sales.length ? spread(arrivals, sales) : new Map([[null, arrivals]]))];
  const lines = new Map(document.lines.map((line) => [line.id, { ...line, receipts: [...line.receipts] }]));
  for (const [shipment, [, parts]] of bySale.entries()) {
    for (const {
      line,
      goods: { quantity, lot, sublocation },
    } of parts)
      lines.get(line)?.receipts.push({ shipment, quantity, lot, sublocation });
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
function match(open: ReturnLine[], sent: DocumentLine[], skuOf: SkuOf): Arrival[] {
  const waiting = groupBy(
    open.map((line) => ({ line: line.id, goods: outstandingGoods(line) })),
    ({ goods }) => `${goods.product} ${goods.packing}`,
  );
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
      arrivals.push({ line, goods: { ...overlaid(goods, came), quantity } });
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

/** Oldest sale first. The last takes whatever is left, which the ledger refuses if it is too much. */
function spread(arrivals: Arrival[], sales: readonly SaleRecord[]): Map<string | null, Arrival[]> {
  const bySale = new Map<string | null, Arrival[]>();
  const rooms = sales.map((sale) => ({ sale: sale.id, room: returnable([sale]) }));
  for (const { line, goods } of arrivals) {
    const sold = rooms.filter(({ room }) => room.has(goods.product));
    const last = present(sold.at(-1) ?? rooms.at(-1), 'a sale');
    let left = goods.quantity;
    for (const { sale, room } of [...sold.slice(0, -1), last]) {
      const units = room.get(goods.product) ?? '0';
      const quantity = sale === last.sale ? left : decimal.min(left, wholeCases(units, goods.packing));
      if (decimal.compare(quantity, '0') <= 0) continue;
      entryOf(bySale, sale, () => []).push({ line, goods: { ...goods, quantity } });
      room.set(goods.product, decimal.subtract(units, lineUnits({ ...goods, quantity })));
      left = decimal.subtract(left, quantity);
    }
  }
  return bySale;
}

function wholeCases(units: Decimal, packing: string): Decimal {
  return packing ? decimal.divide(units, unitsPerCase(packing)).replace(/\..*/, '') : units;
}
