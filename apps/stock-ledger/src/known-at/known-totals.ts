import type { Queryable } from '@tallyhouse/database';
import { type Decimal, type Scaled, present, toScaled } from '@tallyhouse/domain';
import { changeOf } from '../journal/journal.entity';
import type { Viewpoint } from './known-at';
import { isLateLine, lateFacts } from './late-facts';

type Totals<Amount> = Record<'units' | 'value' | 'workInProgress', Amount>;

/**
 * What takes the company's totals back to that time. The journal has every change of value, so this costs nothing again,
 * however much has changed. Its lines name no product, so it cannot be broken down.
 */
export async function undoneTotals(db: Queryable, { asOf, knownAt }: Viewpoint): Promise<Totals<Scaled>> {
  const [row] = await db.query<Totals<Decimal>>(
    `SELECT (SELECT coalesce(sum(units), 0) FROM (${lateFacts('$1', '$2')}) f) AS units,
       coalesce(sum(${changeOf('inventory')}), 0) AS value, coalesce(sum(${changeOf('workInProgress')}), 0) AS "workInProgress"
     FROM journal t WHERE t.at <= $1 AND ${isLateLine('$2')}`,
    [asOf, knownAt],
  );
  const { units, value, workInProgress } = present(row, 'a sum');
  return { units: -toScaled(units), value: -toScaled(value), workInProgress: -toScaled(workInProgress) };
}
