import { groupBy } from '@tallyhouse/domain';

/** A lead time is measured over this many of the latest orders. */
export const MEASURED_ORDERS = 10;

/** How long one order took to deliver a product, on average over its units. */
export interface Delivered {
  supplier: number;
  order: string;
  /** Of its last receipt, in seconds. */
  at: number;
  days: number;
}

/** The median of the latest orders, in whole days. An order counts once, however many of these products it had. */
export function measuredLead(deliveries: readonly Delivered[]): number | null {
  const days = [...groupBy(deliveries, ({ order }) => order).values()]
    .map((all) => ({
      at: all.reduce((latest, { at }) => Math.max(latest, at), -Infinity),
      days: all.reduce((sum, each) => sum + each.days, 0) / all.length,
    }))
    .sort((a, b) => b.at - a.at)
    .slice(0, MEASURED_ORDERS)
    .map((each) => each.days)
    .sort((a, b) => a - b);
  const [low, high] = [days[(days.length - 1) >> 1], days[days.length >> 1]];
  return low === undefined || high === undefined ? null : Math.round((low + high) / 2);
}
