import { z } from 'zod';
import { eventField, recordsTopic } from './event-fields';

export const supplierPricesTopic = recordsTopic('supplier-prices', 'The terms on which a supplier sells a product.', {
  sku: eventField.text('The product.'),
  supplierId: eventField.text('The party that sells it.'),
  rank: z.int().describe("Its place among the product's suppliers. The lowest is the first choice."),
  supplierSku: eventField.text("The supplier's own code for the product.").nullable(),
  currency: eventField.text("The currency of its prices. Null: the supplier's.").nullable(),
  priceBreaks: eventField.list(
    'Its prices, by rising quantity.',
    z.object({
      fromQuantity: eventField.decimal('The fewest units that get this price.'),
      unitPrice: eventField.decimal('The price of one unit.'),
    }),
  ),
  minimumQuantity: eventField.decimal('The fewest units that it sells at once.').nullable(),
  multiple: eventField.decimal('It sells in multiples of this many units.').nullable(),
  leadDays: z.int().describe('The days that it promises from order to delivery.').nullable(),
  removed: eventField.flag('Whether the supplier has been taken off the product.'),
});
