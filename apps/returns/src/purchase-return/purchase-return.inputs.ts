import { invalid } from '@tallyhouse/domain';
import { type Infer, LIMITS, input, lotInput } from '@tallyhouse/graph';

const id = input.reference("The supplier return's URL or id.");
const supplierId = input.reference("The supplier's URL, id or name.");
const reference = input.name('What people call it. It need not be unique.', 200).optional();
const size = { min: 1, max: LIMITS.documentLines };

export const createInput = input.mutation('PurchaseReturnCreateInput', 'A new supplier return.', {
  supplierId,
  reference,
});
export type CreateInput = Infer<typeof createInput>;

const quantityInput = input.object('ReturnLineItemQuantityInput', 'A new quantity for a line.', {
  lineItemId: input.reference("The return line's URL or id."),
  quantity: input.decimal('In units, and no fewer than are allocated.', 'notNegative'),
});

export const updateInput = input.mutation(
  'PurchaseReturnUpdateInput',
  'Changes to a supplier return. What is left out stays.',
  {
    id,
    supplierId: supplierId.about('Only until it is approved.').optional(),
    reference,
    quantities: quantityInput.list('The lines to change.', size).optional(),
  },
);
export type UpdateInput = Infer<typeof updateInput>;

const lineInput = input
  .object('LineItemReturningInput', 'Goods to send back, named by SKU or by an order line.', {
    sku: input.name("The product's SKU, barcode or short code.", 2000).optional(),
    lineItemId: input.reference('A line of a purchase or sales order, whose product is taken.').optional(),
    quantity: input.decimal('In units.', 'positive'),
    lotId: lotInput,
  })
  .map((line) => {
    if (!line.sku === !line.lineItemId) throw invalid('Give either sku or lineItemId.');
    return line;
  });
export type ReturningInput = Infer<typeof lineInput>;

export const addLinesInput = input.mutation('LineItemReturningAddInput', 'New lines for a supplier return.', {
  id,
  lineItemsReturning: lineInput.list('The lines.', size),
});
export type AddLinesInput = Infer<typeof addLinesInput>;
