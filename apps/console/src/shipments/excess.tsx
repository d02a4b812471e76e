import { List } from '@mantine/core';
import { decimal, groupBy } from '@tallyhouse/domain';
import { type Question, formatQuantity, nodesOf, request, unitsOfLine } from '../kit';
import { outstandingUnits } from '../orders/progress';
import { ORDER } from './outstanding';

interface Moving {
  /** The SKU. */
  product: string;
  quantity?: unknown;
  packing?: unknown;
}

/** Asks before lines take an order beyond what was ordered. It reads the order anew: others may have filled it since. */
export async function askAboutExcess(
  verb: string,
  orderUrl: string | null | undefined,
  lines: readonly Moving[] | null | undefined,
): Promise<Question | null> {
  const order = orderUrl && (await request(ORDER, { id: orderUrl })).it;
  if (!order) return null;
  const items = new Map(nodesOf(order.itemList).map((item) => [item.product?.productId, item]));
  const excesses = [...groupBy(lines ?? [], ({ product }) => product)].flatMap(([sku, alike]) => {
    const item = items.get(sku);
    const units = decimal.sum(alike.map(unitsOfLine));
    if (!item) return [`${sku}: ${formatQuantity(units)}, and it is not on the order.`];
    const open = outstandingUnits(order.type, item);
    const over = decimal.subtract(units, open);
    if (decimal.compare(over, '0') <= 0) return [];
    return [
      `${sku}: ${formatQuantity(units)}, which is ${formatQuantity(over)} more than the ${formatQuantity(open)} outstanding.`,
    ];
  });
  if (!excesses.length) return null;
  return {
    title: `${verb} more than order ${order.orderId} asks for?`,
    yes: `${verb} anyway`,
    text: (
      <List size="sm">
        {excesses.map((excess) => (
          <List.Item key={excess}>{excess}</List.Item>
        ))}
      </List>
    ),
  };
}
