import type { OrderProgress } from '@tallyhouse/contracts';
import { decimal } from '@tallyhouse/domain';
import { unitsByProduct } from '@tallyhouse/lines';
import type { Order } from '../order/order.entity';

/** Whether a committed order has had all of each product: shipped on a sale, and otherwise received. */
export function isFilled(
  { type, status, lines }: Pick<Order, 'type' | 'status' | 'lines'>,
  progress: readonly OrderProgress[],
): boolean {
  const moved = new Map(
    progress.map(({ product, shipped, received }) => [product, type === 'SALES_ORDER' ? shipped : received]),
  );
  return (
    status === 'ORDER_LOCKED' &&
    moved.size > 0 &&
    [...unitsByProduct(lines)].every(([product, units]) => decimal.compare(moved.get(product) ?? '0', units) >= 0)
  );
}
