import { Calendar, fold, groupBy } from '@tallyhouse/domain';
import { allOf } from '../../pages';
import type { Planner } from '../planner';
import { type Document, type Planned, SELECTIONS, type Stored, isCanceled, isSameKind } from './documents';
import { countShared, storedLines } from './stored-lines';

const DATES = { order: 'date: orderDate', shipment: 'date: shipDate received: receiveDateActual' };

type Dated = Stored & { date: string | null; received?: string | null; recordCreated: string };

/**
 * A document with no number is known by its content, so an edit makes it new, and its other rows would post twice. This
 * finds what it was: an imported document of the same kind and day, which nothing else in the file accounts for.
 */
export async function checkEdited(
  list: keyof typeof DATES,
  planned: Planned<Document>[],
  planner: Planner,
): Promise<void> {
  const { api, options, caller } = planner;
  const fresh = planned.flatMap(({ document, stored }) =>
    document.list === list && !document.id && !stored ? document : [],
  );
  if (!fresh[0] || options.asNew) return;
  const stem = `${options.idPrefix ?? ''}${fresh[0].stem}-`;
  const accounted = new Set(planned.flatMap(({ stored }) => stored?.id ?? []));
  const calendar = new Calendar(caller.timeZone);
  const dayOf = (date: string | undefined): string => calendar.dayOf(date ?? new Date().toISOString());
  const all = await allOf<Dated>(api, {
    list,
    selection: `id: ${list}Id type status recordCreated ${DATES[list]} ${SELECTIONS[list]}`,
    args: { search: { type: 'String', value: stem } },
  });
  const earlier = groupBy(
    all.filter(({ id, status }) => id.startsWith(stem) && !accounted.has(id) && !isCanceled(status)),
    ({ date, received, recordCreated }) => dayOf(date ?? received ?? recordCreated),
  );
  const likely = (document: Document): Dated[] =>
    earlier.get(dayOf(document.date))?.filter((stored) => isSameKind(document, stored)) ?? [];
  const linesOf = await storedLines(
    api,
    list,
    fresh.flatMap(likely).map(({ id }) => id),
  );
  for (const document of fresh) {
    const { lines, noun, rows } = document;
    const products = new Set(lines.map(({ product }) => fold(product)));
    const twin = likely(document).find(({ id }) => {
      const stored = linesOf.get(id) ?? [];
      // Once the file has been seen before, the same products are proof enough.
      const sameProducts = accounted.size > 0 && stored.every(({ product }) => products.has(fold(product)));
      return sameProducts || 2 * countShared(lines, stored) >= stored.length;
    });
    if (!twin) continue;
    const message = `This looks like an edit of ${noun} ${twin.id}, which was imported before and would be posted again. Cancel that one first, or take its rows out of the file.`;
    planner.problem(rows[0] ?? null, null, message, 'asNew');
  }
}
