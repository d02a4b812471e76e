import { type Decimal, Refusal, decimal, distinct, invalid, present } from '@tallyhouse/domain';
import { LIMITS } from '@tallyhouse/graph';
import type { PurchaseReturn } from '../purchase-return/purchase-return.entity';
import { allocatedIn, requireOpen } from '../purchase-return/purchase-return.rules';
import type { Allocation, AllocationLine, Move } from './allocation.entity';

export const holdsGoods = ({ lines }: Allocation): boolean => lines.some(({ quantity }) => !decimal.isZero(quantity));

export function associate(allocation: Allocation, source: PurchaseReturn, lineItem: string, id: string): Allocation {
  requireOpen(source);
  if ((allocation.source ?? source.id) !== source.id)
    throw invalid(
      `Allocation ${allocation.id} belongs to supplier return ${allocation.source}. Make another for this one.`,
      'allocationId',
    );
  if (allocation.lines.length >= LIMITS.documentLines)
    throw new Refusal('LIMIT_EXCEEDED', `An allocation has a limit of ${LIMITS.documentLines} lines.`, 'allocationId');
  return {
    ...allocation,
    source: source.id,
    lines: [...allocation.lines, { id, lineItem, quantity: '0' }],
    lineIds: [...allocation.lineIds, id],
  };
}

/** A move with no quantity takes all that its giver has. */
export type WantedMove = Omit<Move, 'quantity'> & { quantity: Decimal | null };

/**
 * `all` are the return's allocations. Gives those that changed, the giver first, so that the stock which it releases
 * can cover what the other reserves.
 */
export function move(source: PurchaseReturn, all: readonly Allocation[], wanted: WantedMove): Allocation[] {
  requireOpen(source);
  const [from, to] = [wanted.from, wanted.to].map((id) =>
    all.flatMap(({ lines }) => lines).find((line) => line.id === id),
  );
  if (wanted.from && wanted.to && (from === to || from?.lineItem !== to?.lineItem))
    throw invalid('Units move only between two allocation lines of the same return line.', 'fromAllocationLineItemId');
  const { lineItem } = present(from ?? to, 'an allocation line');
  const whole = present(
    source.lines.find(({ id }) => id === lineItem),
    'the return line',
  ).quantity;
  const available = from?.quantity ?? decimal.subtract(whole, allocatedIn(all).get(lineItem) ?? '0');
  const quantity = wanted.quantity ?? available;
  if (decimal.isZero(available) || decimal.compare(quantity, available) > 0) {
    const giver = from
      ? `Allocation line ${from.id} holds ${available}`
      : `Return line ${lineItem} has ${available} of ${whole} not yet allocated`;
    throw new Refusal(
      'EXCEEDS_SOURCE',
      `${giver}, so ${wanted.quantity ?? 'nothing'} can${wanted.quantity ? 'not' : ''} move.`,
      'quantity',
    );
  }
  const moved = (line: AllocationLine): AllocationLine => {
    if (line === from) return { ...line, quantity: decimal.subtract(line.quantity, quantity) };
    return line === to ? { ...line, quantity: decimal.add(line.quantity, quantity) } : line;
  };
  return distinct([from, to].flatMap((line) => all.filter(({ lines }) => line && lines.includes(line)))).map(
    (allocation) => ({
      ...allocation,
      updatedAt: wanted.made.at,
      updatedBy: wanted.made.user,
      lines: allocation.lines.map(moved),
      moves: [...allocation.moves, { ...wanted, quantity }],
    }),
  );
}
