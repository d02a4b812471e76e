import type { PriceBreak } from '@tallyhouse/contracts';
import { Refusal, decimal, filled, given, invalid } from '@tallyhouse/domain';
import { allRead } from '@tallyhouse/graph';
import type { StoredDocument } from '@tallyhouse/write-path';
import type { SupplierPrice } from './supplier-price.entity';
import { MAX_BREAKS, type SetInput } from './supplier-price.inputs';

const MAX_SUPPLIERS = 100;

type Pair = Pick<SupplierPrice, 'product' | 'supplier'>;
type Changes = Omit<SetInput, keyof Pair>;
type Ranked = Pick<SupplierPrice, 'id' | 'rank'>;

/** A supplier with no terms yet, after the product's others. */
export function open(base: StoredDocument, pair: Pair, others: readonly Ranked[]): SupplierPrice {
  if (others.length >= MAX_SUPPLIERS)
    throw new Refusal('LIMIT_EXCEEDED', `A product has a limit of ${MAX_SUPPLIERS} suppliers. Remove one.`, 'supplier');
  return {
    ...base,
    ...pair,
    rank: Math.max(0, ...others.map(({ rank }) => rank)) + 1,
    supplierSku: null,
    currency: null,
    priceBreaks: [],
    minimumQuantity: null,
    multiple: null,
    leadDays: null,
    removed: false,
  };
}

export function edit(price: SupplierPrice, changes: Changes): SupplierPrice {
  const { supplierSku, currency, minimumQuantity, multiple, leadDays, rank, ...prices } = changes;
  return {
    ...price,
    ...given({ supplierSku, currency, minimumQuantity, multiple, leadDays }),
    ...filled({ rank }),
    priceBreaks: breaksAfter(price.priceBreaks, prices),
  };
}

function breaksAfter(
  before: PriceBreak[],
  { unitPrice, fromQuantity, priceBreaks, ...unread }: Pick<Changes, 'unitPrice' | 'fromQuantity' | 'priceBreaks'>,
): PriceBreak[] {
  allRead(unread);
  if (unitPrice === undefined && fromQuantity != null)
    throw invalid('`fromQuantity` says where a price begins. Send its `unitPrice` too.', 'unitPrice');
  if (priceBreaks !== undefined) {
    if (unitPrice != null) throw invalid('Send either `unitPrice` or `priceBreaks`, and not both.', 'priceBreaks');
    return inOrder((priceBreaks ?? []).map((each) => ({ ...each, fromQuantity: each.fromQuantity ?? '0' })));
  }
  if (unitPrice === undefined) return before;
  const from = fromQuantity ?? '0';
  const others = before.filter((each) => decimal.compare(each.fromQuantity, from) !== 0);
  return unitPrice === null ? others : inOrder([...others, { fromQuantity: from, unitPrice }]);
}

function inOrder(breaks: PriceBreak[]): PriceBreak[] {
  if (breaks.length > MAX_BREAKS)
    throw new Refusal(
      'LIMIT_EXCEEDED',
      `A supplier has a limit of ${MAX_BREAKS} price breaks for a product.`,
      'fromQuantity',
    );
  const sorted = [...breaks].sort((a, b) => decimal.compare(a.fromQuantity, b.fromQuantity));
  const twice = sorted.find((each, i) => each.fromQuantity === sorted[i + 1]?.fromQuantity);
  if (twice) throw invalid(`Two prices begin at ${twice.fromQuantity} units. Keep one of them.`, 'priceBreaks');
  return sorted;
}

/** The others that each move one down, so that no two share a rank. */
export function displacedBy(rank: number, others: readonly Ranked[]): Ranked[] {
  const displaced = [];
  for (const other of [...others].sort((a, b) => a.rank - b.rank))
    if (other.rank === rank + displaced.length) displaced.push(other);
  return displaced;
}
