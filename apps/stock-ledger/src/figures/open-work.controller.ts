import { Controller, Inject } from '@nestjs/common';
import { type VarianceOperation, needingApprovalQuestion, outstandingOrdersQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import {
  type Decimal,
  type DocumentRef,
  ONE,
  type Scaled,
  distinct,
  fold,
  present,
  proportion,
  toScaled,
  total,
} from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';
import { StockType, isLive } from '../entry/codes';
import { scaledOrNull } from '../entry/entry';
import { worthOf } from '../posting/variance.rules';
import { poolsOf } from '../valuation/pools';

type Line = VarianceOperation['lines'][number];

/** Tells other services which of their documents still wait for someone. */
@Controller()
export class OpenWorkController {
  constructor(@Inject(Database) private readonly database: Database) {}

  /** A partial index holds the open commitments alone, so the orders of the past cost nothing. */
  @Answers(outstandingOrdersQuestion)
  async outstandingOrders(): Promise<DocumentRef[]> {
    const rows = await this.database.query<{ document: DocumentRef }>(
      `SELECT DISTINCT document FROM commitment
       WHERE fulfilled < ordered AND order_type IS NOT NULL AND (reserves OR order_type = 'PURCHASE_ORDER')`,
    );
    return rows.map(({ document }) => document);
  }

  @Answers(needingApprovalQuestion)
  async needingApproval({ operations }: { operations: VarianceOperation[] }): Promise<DocumentRef[]> {
    const products = distinct(operations.flatMap(({ lines }) => lines.map(({ product }) => product)));
    const [pools, book] = await Promise.all([poolsOf(this.database, products, null), this.bookAtCounts(operations)]);
    const worth = (line: Line): Scaled =>
      worthOf(present(pools.get(line.product), `the pool of ${line.product}`), ...changeOf(line, book.get(line) ?? 0n));
    return operations
      .filter(
        ({ lines, approvalAbove }) => approvalAbove !== null && total<Line>(lines, worth) > toScaled(approvalAbove),
      )
      .map(({ document }) => document);
  }

  /** What was on hand of each counted item at the moment of its count. */
  private async bookAtCounts(operations: VarianceOperation[]): Promise<Map<Line, Scaled>> {
    const counts = operations.flatMap((each) =>
      each.op === 'count' ? each.lines.map((line) => ({ line, facility: line.sublocation ?? each.facility })) : [],
    );
    if (!counts.length) return new Map();
    const items = counts.map(({ line: { product, lot, packing, countedAt }, facility }, place) => ({
      place,
      product,
      facility,
      lot: fold(lot),
      packing,
      at: countedAt,
    }));
    const isItem = `(e.product, e.facility, e.lot, e.packing, e.stock_type)
      = (s.product, s.facility, coalesce(l.lot, s.lot), s.packing, ${StockType.onHand})`;
    const rows = await this.database.query<{ units: Decimal }>(
      `SELECT (SELECT coalesce(sum(units), 0) FROM balance e WHERE ${isItem})
         - (SELECT coalesce(sum(units), 0) FROM entry e WHERE ${isItem} AND e.at > s.at AND ${isLive('e')}) AS units
       FROM jsonb_to_recordset($1) s (place integer, product integer, facility integer, lot text, packing text, at timestamptz)
       LEFT JOIN lot l ON (l.product, l.key) = (s.product, s.lot) ORDER BY s.place`,
      [JSON.stringify(items)],
    );
    return new Map(counts.map(({ line }, i) => [line, toScaled(rows[i]?.units ?? '0')]));
  }
}

/** The units that a line would add, and what it says that a gain is worth. */
function changeOf(line: Line, book: Scaled): [units: Scaled, amount: Scaled | null] {
  const units = toScaled(line.units) - book;
  if ('amount' in line) return [units, scaledOrNull(line.amount)];
  return [units, line.unitCost === null ? null : proportion(toScaled(line.unitCost), units, ONE)];
}
