import type { Transaction } from '@tallyhouse/database';
import { StockType, isLive } from '../entry/codes';
import { FULFILLED } from '../entry/fulfilment';
import { type Findings, skuOf } from './findings';

const ITEM = 'product, facility, location, stock_type, lot, packing, holder';

const SUMS = `SELECT min(e.id) AS id, e.product, e.facility, e.location, e.stock_type, e.lot, e.packing,
    CASE WHEN e.stock_type = ${StockType.onHand} THEN '' ELSE (SELECT document FROM posting WHERE id = e.posting) END AS holder,
    sum(e.units) AS units, min(e.at) AS since
  FROM entry e WHERE e.facility IS NOT NULL AND ${isLive('e')} GROUP BY 2, 3, 4, 5, 6, 7, 8 HAVING sum(e.units) <> 0`;

interface Wrong {
  sku: string;
  storedId: number | null;
  row: Record<string, unknown>;
  place: string;
  stored: string;
  summed: string;
}

/** Holds each balance against the sum of its entries. */
export async function auditBalances(tx: Transaction, findings: Findings, mend: boolean): Promise<void> {
  findings.progress('Balances', 0, 1);
  const wrong = await tx.query<Wrong>(
    `SELECT ${skuOf('product')} AS sku, b.id AS "storedId", to_jsonb(s) || jsonb_build_object('units', s.units::text) AS row,
       coalesce((SELECT name FROM place WHERE id = facility), facility::text) || CASE WHEN lot = '' THEN '' ELSE ', lot ' || lot END AS place,
       trim_scale(coalesce(b.units, 0)) AS stored, trim_scale(coalesce(s.units, 0)) AS summed
     FROM balance b FULL JOIN (${SUMS}) s USING (${ITEM}) WHERE b.units IS DISTINCT FROM s.units`,
  );
  for (const { sku, place, stored, summed } of wrong)
    findings.difference(`${sku} at ${place}: the balance is ${stored}, but its entries add up to ${summed}.`);
  if (mend && wrong.length) {
    await tx.query('DELETE FROM balance WHERE id = ANY($1)', [wrong.map(({ storedId }) => storedId)]);
    await tx.query('INSERT INTO balance SELECT * FROM jsonb_populate_recordset(NULL::balance, $1)', [
      JSON.stringify(wrong.flatMap(({ row }) => row ?? [])),
    ]);
  }
  findings.progress('Balances', 1, 1);
}

/** Holds what each order has used of its reservations, and received, against its postings. */
export async function auditCommitments(tx: Transaction, findings: Findings, mend: boolean): Promise<void> {
  const wrong = await tx.query<{ id: number; document: string; sku: string; stored: string; summed: string }>(
    `SELECT t.id, t.document, ${skuOf('t.product')} AS sku, t.fulfilled AS stored, trim_scale(coalesce(s.units, 0)) AS summed
     FROM commitment t LEFT JOIN (${FULFILLED}) s ON (s.document, s.product, s.reserves) = (t.document, t.product, t.reserves)
     WHERE t.fulfilled <> coalesce(s.units, 0)`,
  );
  for (const { id, document, sku, stored, summed } of wrong) {
    findings.difference(`${sku}: ${document} counts ${stored} as fulfilled, but its postings add up to ${summed}.`);
    if (mend) await tx.query('UPDATE commitment SET fulfilled = $2 WHERE id = $1', [id, summed]);
  }
}
