import type { LedgerCommand } from '@tallyhouse/contracts';
import type { Queryable } from '@tallyhouse/database';
import type { DocumentRef, Instant } from '@tallyhouse/domain';
import type { Book } from '../book/book';
import { isJudgedByValue, momentsValued, productsOf } from '../book/needs';
import { POOL_COLUMNS, type PoolColumns, lastCost, poolOfRow } from '../costing/cost-rows';
import { timeZoneEffect } from '../period/time-zone';
import { NO_SURVEY, type Survey } from '../rules/set-up.rules';
import { loadDearest } from './layer-loader';

/** Reads what is stored, so all that the book has accepted must have been saved. */
export async function loadSurvey(db: Queryable, { operations, timeZone }: LedgerCommand): Promise<Survey> {
  const closing = operations.flatMap((each) => (each.op === 'place' && !each.place.active ? each.place.id : []));
  const [zone] = operations.flatMap((each) => (each.op === 'timeZone' ? each.to : []));
  return {
    inUse: closing.length ? await facilitiesInUse(db, closing) : NO_SURVEY.inUse,
    lockedPostings: zone ? (await timeZoneEffect(db, timeZone, zone)).lockedPostings : 0,
  };
}

export async function loadPoolsAt(db: Queryable, book: Book, command: LedgerCommand): Promise<void> {
  if (isJudgedByValue(command)) await loadDearest(db, book, productsOf(book, command));
  const moments = momentsValued(book, command);
  if (!moments.length) return;
  const rows = await db.query<PoolColumns & { product: number; moment: Instant }>(
    `SELECT s.product, s.at AS moment, ${POOL_COLUMNS}
     FROM unnest($1::integer[], $2::timestamptz[]) AS s (product, at) ${lastCost('s.product', 'c.at <= s.at')}`,
    [moments.map(({ product }) => product), moments.map(({ at }) => at)],
  );
  for (const row of rows) book.stockOf(row.product).poolsAt.set(row.moment, poolOfRow(row));
}

async function facilitiesInUse(db: Queryable, facilities: number[]): Promise<Survey['inUse']> {
  const rows = await db.query<{ id: number; holdsStock: boolean; order: DocumentRef | null }>(
    `SELECT s.id, EXISTS (SELECT FROM place p JOIN balance b ON b.facility = p.id WHERE s.id IN (p.id, p.location_id)) AS "holdsStock",
       (SELECT min(document) FROM commitment WHERE location = s.id AND fulfilled < ordered) AS "order"
     FROM unnest($1::integer[]) AS s (id)`,
    [facilities],
  );
  return new Map(
    rows.flatMap(({ id, holdsStock, order }) => (holdsStock || order ? [[id, holdsStock ? null : order]] : [])),
  );
}
