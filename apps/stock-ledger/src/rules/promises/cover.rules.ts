import { type Scaled, entryOf, greatest, groupBy, least, toScaled, total } from '@tallyhouse/domain';
import type { Commitment } from '../../book/commitments';
import { names } from '../../entry/fulfilment';
import type { NamedClaim } from '../../stock/stock.entity';

/** An item on hand. `lot` is its key. */
export interface Supply {
  facility: number;
  lot: string;
  units: Scaled;
  sellable: boolean;
}

export interface Claim {
  open: Scaled;
  named: NamedClaim[] | null;
  orderType: string | null;
}

/** How much of a claim the stock on hand can meet. */
export interface Cover<S extends Supply> {
  units: Scaled;
  /** The part that expired or quarantined stock meets, as on a supplier return. */
  unsellable: Scaled;
  /** The items that it holds by name. */
  held: [supply: S, units: Scaled][];
}

export function claimOf({ ordered, fulfilled, named, orderType }: Commitment): Claim {
  return { open: greatest(0n, ordered - fulfilled), named, orderType };
}

export const sellableIn = (supplies: readonly Supply[]): Scaled =>
  total(supplies, ({ units, sellable }) => (sellable || units < 0n ? units : 0n));

/**
 * Shares one product's stock at one location among its claims, oldest first. A claim that names nothing can be met by
 * any sellable unit, so it holds no item, and a later claim may name any of them while enough is left.
 */
export function cover<S extends Supply>(supplies: readonly S[], claims: readonly Claim[]): Cover<S>[] {
  let free = greatest(0n, sellableIn(supplies));
  let byLot: Map<string, S[]> | undefined;
  const left = new Map<S, Scaled>();
  return claims.map(({ open, named, orderType }) => {
    const result: Cover<S> = { units: 0n, unsellable: 0n, held: [] };
    let unnamed = open;
    for (const part of named ?? []) {
      let wanted = least(unnamed, greatest(0n, toScaled(part.ordered) - toScaled(part.taken)));
      unnamed -= wanted;
      const ofLot = part.lot ? (byLot ??= groupBy(supplies, ({ lot }) => lot)).get(part.lot) : supplies;
      const fitting = (ofLot ?? []).filter(
        (each) => names(part, each) && (each.sellable || orderType !== 'SALES_ORDER'),
      );
      for (const supply of fitting.sort((a, b) => Number(b.sellable) - Number(a.sellable))) {
        const there = entryOf(left, supply, () => supply.units);
        const units = least(wanted, supply.sellable ? least(there, free) : there);
        if (units <= 0n) continue;
        left.set(supply, there - units);
        result.held.push([supply, units]);
        result.units += units;
        wanted -= units;
        if (supply.sellable) free -= units;
        else result.unsellable += units;
      }
    }
    const units = least(unnamed, free);
    free -= units;
    result.units += units;
    return result;
  });
}
