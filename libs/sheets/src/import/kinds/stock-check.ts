import { type Decimal, decimal, distinct, entryOf } from '@tallyhouse/domain';
import { lookUp } from '../../pages';
import type { Planner } from '../planner';
import type { Document } from './documents';
import { type Items, unitsIn } from './lines';
import type { Route } from './trades';

export interface Movement extends Document {
  /** Sorts in the order in which the ledger dates it. */
  when: string;
  route: Route;
}

/**
 * Finds the lines that take more than a location will hold, so they are known before anything is written. The ledger
 * stays the judge: it also knows bins, lots and reservations.
 */
export async function checkStock(
  movements: Movement[],
  { facilities, productOf }: Items,
  planner: Planner,
): Promise<void> {
  const guarded = distinct(movements.flatMap(({ route }) => (route.origin ? facilities.locationOf(route.origin) : [])));
  for (const location of guarded.filter(({ allowNegativeStock }) => !allowNegativeStock)) {
    const isHere = (end: Route['origin']): boolean => !!end && facilities.locationOf(end) === location;
    const here = movements.filter(({ route }) => isHere(route.origin) || isHere(route.destination));
    const selection = `productId stockOnHand(facilityUrlList: [${JSON.stringify(location.facilityUrl)}])`;
    const skus = here.flatMap(({ lines }) => lines.map(({ product }) => product));
    const stored = await lookUp<{ productId: string; stockOnHand: number | null }>(
      planner.api,
      { list: 'product', selection },
      'productId',
      skus,
    );
    const held = new Map<string, Decimal>(
      stored.map(({ productId, stockOnHand }) => [productId, (stockOnHand ?? 0).toFixed(6)]),
    );
    for (const { route, lines, rows } of here) {
      for (const [i, line] of lines.entries()) {
        if (!productOf(line.product)) continue;
        const units = unitsIn([line]);
        const before = entryOf(held, line.product, () => '0');
        if (isHere(route.origin) && decimal.compare(units, before) > 0) {
          const message = `This takes ${units} of ${line.product}, and ${location.name} has ${Number(before)} by then. Receive stock first, or allow negative stock there.`;
          planner.problem(rows[i] ?? null, 'quantity', message);
        } else if (isHere(route.origin) !== isHere(route.destination)) {
          held.set(line.product, isHere(route.origin) ? decimal.subtract(before, units) : decimal.add(before, units));
        }
      }
    }
  }
}
