import type { Purchase } from '@tallyhouse/contracts';
import { groupBy } from '@tallyhouse/domain';
import { LRUCache } from 'lru-cache';
import { NO_SERIES, type Series } from '../forecast/series';
import { Shop } from '../forecast/shop';
import { type Delivered, measuredLead } from './lead-times';

export interface ProductPast {
  /** By location. */
  places: Map<number, Series>;
  company: Series;
  lastPurchase: Purchase | null;
  /** Its latest orders from each supplier. */
  deliveries: Delivered[];
}

const NO_PAST: ProductPast = { places: new Map(), company: NO_SERIES, lastPurchase: null, deliveries: [] };

/** Every product's past, in memory, with what follows from all of them together. */
export class Past {
  /** Rises with every change. */
  version = 0;
  private readonly products = new Map<number, ProductPast>();
  private readonly shops = new LRUCache<string, Shop>({ max: 8 });
  private leads: Map<number, number | null> | null = null;

  of(product: number): ProductPast {
    return this.products.get(product) ?? NO_PAST;
  }

  put(product: number, past: ProductPast): void {
    const before = this.of(product);
    this.products.set(product, past);
    this.version++;
    if (before.deliveries.length || past.deliveries.length) this.leads = null;
    // Most changes are today's sales, which the shop learns nothing from until tomorrow.
    const changedOn = firstDifference(before.company, past.company);
    for (const [key, shop] of [...this.shops]) if (changedOn <= shop.through) this.shops.delete(key);
  }

  shop(last: number, today: number): Shop {
    const key = `${last} ${last < today}`;
    const all = (): Series[] => [...this.products.values()].map(({ company }) => company);
    const shop = this.shops.get(key) ?? new Shop(all(), last, last < today);
    this.shops.set(key, shop);
    return shop;
  }

  /** The days that a supplier has taken over this product or, if it has never delivered that, over any. */
  measuredLead(supplier: number, product: number | null): number | null {
    const own = product === null ? [] : this.of(product).deliveries.filter((each) => each.supplier === supplier);
    if (own.length) return measuredLead(own);
    if (!this.leads) {
      const all = [...this.products.values()].flatMap(({ deliveries }) => deliveries);
      this.leads = new Map([...groupBy(all, (each) => each.supplier)].map(([key, its]) => [key, measuredLead(its)]));
    }
    return this.leads.get(supplier) ?? null;
  }
}

function firstDifference(a: Series, b: Series): number {
  let i = 0;
  while (i < a.days.length && a.days[i] === b.days[i] && a.units[i] === b.units[i]) i++;
  return Math.min(a.days[i] ?? Infinity, b.days[i] ?? Infinity);
}
