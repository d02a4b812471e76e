import { field, objectType } from '@tallyhouse/collections';
import type { Context } from '@tallyhouse/graph';
import { loadAllocations } from '../allocation/allocation.store';
import type { PurchaseReturn, ReturningLine } from './purchase-return.entity';
import { allocatedIn } from './purchase-return.rules';

export interface ReturnLineItem extends ReturningLine {
  source: string;
}

export const lineItemsOf = ({ id, lines }: PurchaseReturn): ReturnLineItem[] =>
  lines.map((line) => ({ ...line, source: id }));

async function allocated({ id, source }: ReturnLineItem, context: Context): Promise<number> {
  const held = await context.load('allocated', source, async (ids) => {
    const sums = ids.map(async (each) => [each, allocatedIn(await loadAllocations(each, context))] as const);
    return new Map(await Promise.all(sums));
  });
  return Number(held?.get(id) ?? 0);
}

export const returnLineItemType = objectType<ReturnLineItem>('ReturnLineItem', 'A line of a supplier return.', {
  id: field.plain('ID!', 'ID', 'Its number.'),
  sku: field.plain('String', 'SKU', "The product's SKU.", {
    get: (row, { directory }) => directory.products.get(row.product)?.sku,
  }),
  product: field.relation('Product', 'Product', 'The product.', {}),
  lotId: field.plain('String', 'Lot ID', 'The lot or serial number that must go. Null: the ledger picks.', {
    get: (row) => row.lot || null,
  }),
  quantity: field.plain('Float!', 'Quantity', 'The units that go back.', { get: (row) => Number(row.quantity) }),
  quantityAllocated: field.plain('Float!', 'Quantity allocated', 'Those of them that allocations hold.', {
    get: allocated,
  }),
  order: field.relation('Order', 'Order', 'The order whose line named the product.', {
    get: (row) => row.origin?.order,
  }),
  orderLineItemId: field.plain('ID', 'Order line', 'That line.', { get: (row) => row.origin?.line }),
});
