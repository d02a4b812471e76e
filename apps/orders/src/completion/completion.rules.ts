import type { OrderProgress } from '@tallyhouse/contracts';
import { decimal } from '@tallyhouse/domain';
import { unitsByProduct } from '@tallyhouse/lines';
import type { Stamp, Step } from '@tallyhouse/write-path';
import type { Order } from '../order/order.entity';
import { type LocationOf, close, commitment } from '../order/order.rules';

/** Whether an order has had all of each product: shipped on a sale, and otherwise received. */
function isFilled({ type, lines }: Order, progress: readonly OrderProgress[]): boolean {
  const moved = new Map(
    progress.map(({ product, shipped, received }) => [product, type === 'SALES_ORDER' ? shipped : received]),
  );
  return (
    moved.size > 0 &&
    [...unitsByProduct(lines)].every(([product, units]) => decimal.compare(moved.get(product) ?? '0', units) >= 0)
  );
}

export function completeIfFilled(order: Order, progress: readonly OrderProgress[], stamp: Stamp): Step<Order> | null {
  if (order.status !== 'ORDER_LOCKED' || !isFilled(order, progress)) return null;
  return close({ ...order, stamps: { ...order.stamps, filled: stamp } }, 'complete', stamp.at, stamp);
}

/** Only an order that completed itself opens again. Its goods were promised already, so a shortage does not stop that. */
export function reopenIfShort(
  order: Order,
  progress: readonly OrderProgress[],
  locationOf: LocationOf,
): Step<Order> | null {
  const { complete, filled, ...stamps } = order.stamps;
  if (!filled || isFilled(order, progress)) return null;
  return {
    document: { ...order, status: 'ORDER_LOCKED', closeDate: null, stamps },
    operations: [commitment({ ...order, allowBackorder: true }, locationOf)],
  };
}
