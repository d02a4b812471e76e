import { z } from 'zod';
import { REORDER_METHODS } from '../planning';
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

export const reorderRulesTopic = recordsTopic('reorder-rules', 'When and how much of a product to reorder.', {
  sku: eventField.text('The product.'),
  locationId: eventField.text('The location that it is for. Null: the company as a whole.').nullable(),
  method: eventField.code('How the reorder point and the maximum are found.', REORDER_METHODS),
  minimum: eventField.decimal('The reorder point of `MIN_MAX`.').nullable(),
  maximum: eventField.decimal('What `MIN_MAX` orders up to.').nullable(),
  safetyDays: z.int().describe('The days of demand that `VELOCITY` keeps in hand.').nullable(),
  coverDays: z.int().describe('The days of demand that an order should cover.').nullable(),
  serviceLevel: eventField.decimal('The chance of not running out that `FORECAST` plans for.').nullable(),
  removed: eventField.flag('Whether the rule has been removed.'),
});
