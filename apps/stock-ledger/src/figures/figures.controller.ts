import { Controller, Inject } from '@nestjs/common';
import {
  type DocumentFigures,
  type LineFigures,
  averageCostsQuestion,
  changedFiguresQuestion,
  figuresQuestion,
  onHandQuestion,
} from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import {
  type Decimal,
  type DocumentRef,
  decimal,
  entryOf,
  fold,
  fromScaled,
  groupBy,
  toScaled,
} from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';
import { POOL_COLUMNS, type PoolColumns, averageCostOf, lastCost, poolOfRow } from '../costing/cost-rows';
import { COST_OF_ENTRY, Purpose, StockType, isLivePosting } from '../entry/codes';
import { poolsOf } from '../valuation/pools';

type DocumentLine = LineFigures & { document: DocumentRef };

/** Tells other services what their documents' lines moved and cost. */
@Controller()
export class FiguresController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(changedFiguresQuestion)
  async changed({
    kind,
    after,
    limit,
  }: {
    kind: string;
    after: number;
    limit: number;
  }): Promise<(DocumentFigures & { revision: number })[]> {
    const changed = await this.database.query<{ document: DocumentRef; revision: number }>(
      'SELECT document, revision FROM changed_document WHERE kind = $1 AND revision > $2 ORDER BY revision LIMIT $3',
      [kind, after, limit],
    );
    const figures = await this.figures({ documents: changed.map(({ document }) => document) });
    return changed.map((row, i) => ({ ...row, lines: figures[i]?.lines ?? [] }));
  }

  @Answers(figuresQuestion)
  async figures({ documents }: { documents: DocumentRef[] }): Promise<DocumentFigures[]> {
    if (!documents.length) return [];
    const moved = await this.database.query<DocumentLine>(
      `SELECT p.document, e.line, e.product, trim_scale(sum(e.units)) AS units, trim_scale(sum(c.cost)) AS cost, NULL AS "countValue"
       FROM posting p JOIN entry e ON e.posting = p.id, LATERAL (SELECT cost FROM entry_cost c WHERE ${COST_OF_ENTRY} OFFSET 0) c
       WHERE p.document = ANY($1) AND p.purpose <> '${Purpose.caseOpening}' AND e.stock_type = ${StockType.onHand} GROUP BY 1, 2, 3`,
      [documents],
    );
    const counted = await this.database.query<
      PoolColumns & Pick<DocumentLine, 'document' | 'line' | 'product' | 'units'>
    >(
      `SELECT t.document, t.line, t.product, t.units, ${POOL_COLUMNS}
       FROM posting p JOIN stock_count t ON t.posting = p.id ${lastCost('t.product', 'c.at <= t.at')}
       WHERE p.document = ANY($1) AND ${isLivePosting('t.posting')}`,
      [documents],
    );
    const lines = new Map(moved.map((row) => [`${row.line}|${row.product}|${row.document}`, row]));
    for (const row of counted) {
      const { document, line, product } = row;
      const figures = entryOf(lines, `${line}|${product}|${document}`, () => ({
        document,
        line,
        product,
        units: '0',
        cost: '0',
        countValue: null,
      }));
      figures.countValue = decimal.add(
        figures.countValue ?? '0',
        fromScaled(poolOfRow(row).worth(toScaled(row.units))),
      );
    }
    const byDocument = groupBy(
      [...lines.values()].sort((a, b) => a.line - b.line),
      ({ document }) => document,
    );
    return documents.map((document) => ({
      document,
      lines: (byDocument.get(document) ?? []).map(({ document: _, ...line }) => line),
    }));
  }

  @Answers(onHandQuestion)
  async onHand(asked: { items: { product: number; lot: string }[]; facilities: number[] | null }): Promise<Decimal[]> {
    const rows = await this.database.query<{ units: Decimal }>(
      `SELECT (SELECT coalesce(trim_scale(sum(b.units)), 0) FROM balance b
         WHERE b.product = s.product AND b.stock_type = ${StockType.onHand} AND ($3::integer[] IS NULL OR b.facility = ANY($3))
           AND (s.key = '' OR b.lot = (SELECT lot FROM lot l WHERE (l.product, l.key) = (s.product, s.key)))) AS units
       FROM unnest($1::integer[], $2::text[]) WITH ORDINALITY AS s (product, key, place) ORDER BY place`,
      [asked.items.map(({ product }) => product), asked.items.map(({ lot }) => fold(lot)), asked.facilities],
    );
    return rows.map(({ units }) => units);
  }

  @Answers(averageCostsQuestion)
  async averageCosts({ products }: { products: number[] }): Promise<{ product: number; averageCost: Decimal }[]> {
    const pools = await poolsOf(this.database, products, null);
    return [...pools]
      .filter(([, { hasCost }]) => hasCost)
      .map(([product, pool]) => ({ product, averageCost: averageCostOf(pool) }));
  }
}
