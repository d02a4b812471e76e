import type { SupplierPriceRecord } from '@tallyhouse/contracts';
import { type Decimal, decimal } from '@tallyhouse/domain';

/** The price of one unit in an order for this many. Null if no price break begins at or below that. */
export function priceFor({ priceBreaks }: Pick<SupplierPriceRecord, 'priceBreaks'>, units: Decimal): Decimal | null {
  return priceBreaks.filter(({ fromQuantity }) => decimal.compare(fromQuantity, units) <= 0).at(-1)?.unitPrice ?? null;
}
