import { type Scaled, greatest, least, toScaled, total, unitsPerCase } from '@tallyhouse/domain';
import { type Suggestion, type Transfer, positionOf } from './suggestion';

type Terms = Pick<Suggestion, 'product' | 'source'>;

export const minimumOf = ({ source }: Terms): Scaled => toScaled(source.terms?.minimumQuantity ?? '0');

/** The supplier's multiple, else the product's case. */
export function multipleOf({ product, source }: Terms): Scaled | null {
  const multiple = source.terms?.multiple ?? (product.packing && unitsPerCase(product.packing));
  return multiple ? toScaled(multiple) : null;
}

function orderable(need: Scaled, terms: Terms): Scaled {
  const units = greatest(need, minimumOf(terms));
  const multiple = multipleOf(terms);
  return multiple ? ((units + multiple - 1n) / multiple) * multiple : units;
}

/** What a location can give away and still be at its own maximum. */
export function spareOf({ stock, limits, isForAll }: Suggestion, own = stock): Scaled {
  const free = own.sellable - own.plannedOut - own.forBuilds;
  if (!limits || isForAll) return free;
  // At its reorder point it would be due itself, also where that is its maximum.
  const kept = limits.maximum > limits.point || !limits.point ? limits.maximum : limits.point + toScaled('1');
  return least(free, positionOf(own) - kept);
}

/**
 * What to move and to order. It takes from `spare`, the largest first. Nothing is ordered if what is moved lifts the
 * position above the reorder point.
 */
export function replenish(suggestion: Suggestion, spare: Transfer[]): Pick<Suggestion, 'transfers' | 'order'> {
  const { limits, stock } = suggestion;
  const transfers: Transfer[] = [];
  let position = positionOf(stock);
  if (!limits || position > limits.point) return { transfers, order: 0n };
  for (const from of spare.sort((a, b) => Number(b.units - a.units) || a.origin - b.origin)) {
    const units = least(from.units, limits.maximum - position);
    if (units <= 0n) break;
    transfers.push({ origin: from.origin, units });
    from.units -= units;
    position += units;
  }
  const isShort = position <= limits.point && position < limits.maximum;
  return { transfers, order: isShort ? orderable(limits.maximum - position, suggestion) : 0n };
}

/** What would be built at a location comes from the workshop instead. */
export function suppliedFrom(workshop: number, { transfers, order, limits, stock }: Suggestion): Transfer[] {
  if (!order || !limits) return transfers;
  const others = transfers.filter(({ origin }) => origin !== workshop);
  const units = limits.maximum - positionOf(stock) - total(others, (each) => each.units);
  return [...others, { origin: workshop, units, awaitsBuild: true }];
}
