import { type Scaled, entryOf, groupBy } from '@tallyhouse/domain';
import { slotKey } from '../entry/entry';
import type { BalanceRow } from '../stock/stock.entity';

export interface Item extends Omit<BalanceRow, 'units'> {
  units: Scaled;
  /** Its lot as that is compared, once something has needed it. */
  lotKey?: string;
}

type Identity = Pick<Item, 'facility' | 'lot' | 'packing' | 'stockType' | 'holder'>;

const keyOf = (item: Identity): string => `${item.stockType}|${item.holder}\0${slotKey(item)}`;

/** One product's items. Each serial number is one, so the usual posting must not pass over them all. */
export class Items {
  private readonly byKey = new Map<string, Item>();
  private byLot: Map<string, Item[]> | undefined;
  /** Those that may be at or below zero. */
  private readonly low = new Set<Item>();

  get size(): number {
    return this.byKey.size;
  }

  values(): Iterable<Item> {
    return this.byKey.values();
  }

  find(identity: Identity): Item | undefined {
    return this.byKey.get(keyOf(identity));
  }

  ofLot(lot: string): readonly Item[] {
    return (this.byLot ??= groupBy([...this.values()], (item) => item.lot)).get(lot) ?? [];
  }

  inStock(lot: string): Item[] {
    return this.ofLot(lot).filter(({ units }) => units > 0n);
  }

  belowZero(): Item[] {
    return [...this.low].filter(({ units }) => units < 0n);
  }

  add(item: Item): Item {
    this.byKey.set(keyOf(item), item);
    if (this.byLot) entryOf(this.byLot, item.lot, () => []).push(item);
    this.noteUnits(item);
    return item;
  }

  /** Call whenever an item's units have changed, unless a change is being taken back. */
  noteUnits(item: Item): void {
    if (item.units <= 0n) this.low.add(item);
  }

  dropEmpty(): void {
    for (const item of this.low) {
      if (item.units >= 0n) this.low.delete(item);
      if (item.units !== 0n) continue;
      this.byKey.delete(keyOf(item));
      const others = this.byLot?.get(item.lot)?.filter((each) => each !== item);
      if (others?.length) this.byLot?.set(item.lot, others);
      else this.byLot?.delete(item.lot);
    }
  }
}
