import { z } from 'zod';
import { eventField } from './event-fields';

export const currencyShape = {
  currency: eventField.text("The currency of its amounts. Null: the company's.").nullish(),
  exchangeRate: eventField
    .decimal("Units of the company's currency for one of `currency`. Null while it follows the table of rates.")
    .nullish(),
};

export const chargeSchema = z.object({
  description: eventField.text('What it is for.').nullable(),
  amount: eventField.decimal('Negative for a discount.'),
  allocateBy: z.enum(['SUBTOTAL', 'QUANTITY', 'WEIGHT', 'VOLUME']).describe('How it is shared among the lines.'),
  sku: eventField.text('The one product that bears it.').nullish(),
  ...currencyShape,
});
export type EventCharge = z.infer<typeof chargeSchema>;
