import type { Draft } from '@tallyhouse/contracts';
import { type Scaled, chunks, entryOf, fromScaled, least, total } from '@tallyhouse/domain';
import { LIMITS } from '@tallyhouse/graph';
import { dateOfDay } from '../past/days';
import { type Suggestion, type Transfer, isDue, kindOf } from './suggestion';

/** The buyer's own quantities for a product. */
export interface Override {
  order?: Scaled | undefined;
  moved?: Scaled | undefined;
}

/** Fewer units come off the last origins, and more come from the first. */
function resized(transfers: Transfer[], units: Scaled): Transfer[] {
  let left = units;
  const cut = transfers.map((each) => {
    const taken = least(each.units, left);
    left -= taken;
    return { origin: each.origin, units: taken };
  });
  if (cut[0]) cut[0].units += units - total(cut, (each) => each.units);
  return cut;
}

/** One purchase order for each supplier, due when its slowest line is, and one transfer order for each origin. */
export function draftsOf(suggestions: readonly Suggestion[], overrides: Map<number, Override>, today: number): Draft[] {
  const purchases = new Map<number | null, Draft['lines']>();
  const leads = new Map<number | null, number>();
  const moves = new Map<number, Draft['lines']>();
  for (const suggestion of suggestions.filter(isDue)) {
    const {
      product: { key: product },
      source,
      transfers,
    } = suggestion;
    const { order = kindOf(suggestion) === 'PURCHASE' ? suggestion.order : 0n, moved } = overrides.get(product) ?? {};
    if (order) {
      entryOf(purchases, source.supplier, () => []).push({
        product,
        quantity: fromScaled(order),
        lastPrice: source.lastPrice,
      });
      leads.set(source.supplier, Math.max(leads.get(source.supplier) ?? 0, source.leadDays));
    }
    for (const { origin, units } of moved === undefined ? transfers : resized(transfers, moved))
      if (units) entryOf(moves, origin, () => []).push({ product, quantity: fromScaled(units), lastPrice: null });
  }
  const drafts: Draft[] = [
    ...[...purchases].map(([supplier, lines]) => ({
      supplier,
      origin: null,
      dueDate: dateOfDay(today + (leads.get(supplier) ?? 0)),
      lines,
    })),
    ...[...moves].map(([origin, lines]) => ({ supplier: null, origin, dueDate: null, lines })),
  ];
  return drafts.flatMap((draft) => chunks(draft.lines, LIMITS.documentLines).map((lines) => ({ ...draft, lines })));
}
