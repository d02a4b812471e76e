import { type Infer, currencyInput, input } from '@tallyhouse/graph';

export const MAX_BREAKS = 50;

const pair = {
  product: input.reference("The product's SKU, URL or barcode."),
  supplier: input.reference("The supplier's name, id or URL."),
};

const unitPrice = input.decimal('The price of one unit.', 'notNegative');
const fromQuantity = input.decimal('The fewest units that get this price. By default any number.', 'notNegative');

const currency = currencyInput.about("The three-letter code of its prices' currency. By default the supplier's.");

export const setInput = input.mutation(
  'SupplierPriceInput',
  'The terms on which a supplier sells a product. What is left out stays, and null clears.',
  {
    ...pair,
    supplierSku: input.name("The supplier's own code for the product.").optional(),
    unitPrice: unitPrice.about('The price of one unit, from `fromQuantity` on. Other price breaks stay.').optional(),
    fromQuantity: fromQuantity.optional(),
    priceBreaks: input
      .object('PriceBreakInput', 'A price for a number of units or more.', {
        fromQuantity: fromQuantity.optional(),
        unitPrice,
      })
      .list('In place of `unitPrice`: all its prices, which replace the old ones.', { max: MAX_BREAKS })
      .optional(),
    currency: currency.optional(),
    minimumQuantity: input.decimal('The fewest units that it sells at once.', 'notNegative').optional(),
    multiple: input
      .decimal("It sells in multiples of this many units. By default the product's case.", 'positive')
      .optional(),
    leadDays: input.integer('The days that it promises from order to delivery.', 0, 730).optional(),
    rank: input
      .integer(
        "1 is the first choice. A supplier that has this rank moves down. By default after the product's others.",
        1,
        1000,
      )
      .optional(),
  },
);
export type SetInput = Infer<typeof setInput>;

export const removeInput = input.mutation('SupplierPriceRemoveInput', 'A supplier to take off a product.', pair);
export type RemoveInput = Infer<typeof removeInput>;
