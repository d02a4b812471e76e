import { field, objectType } from '@tallyhouse/collections';
import { groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { purchaseReturnCollection } from '../purchase-return/purchase-return.collection';
import { type ReturnLineItem, lineItemsOf, returnLineItemType } from '../purchase-return/return-line-item.type';
import type { Allocation, AllocationLine, Move } from './allocation.entity';

export interface AllocationLineItem extends AllocationLine {
  lineItemV2: ReturnLineItem | undefined;
  moves: Move[];
}

const moveType = objectType<Move>('AllocationMove', 'Units that moved into or out of an allocation line.', {
  fromAllocationLineItemId: field.plain('ID', 'From', 'The line that gave them. Null if they were not allocated.', {
    get: (row) => row.from,
  }),
  toAllocationLineItemId: field.plain('ID', 'To', 'The line that got them. Null if they were deallocated.', {
    get: (row) => row.to,
  }),
  quantity: field.plain('Float!', 'Quantity', 'How many units.', { get: (row) => Number(row.quantity) }),
  reason: field.plain('String!', 'Reason', 'Why they moved.'),
  recordCreated: field.timestamp('Record created', 'When they moved.', { get: (row) => row.made.at }),
  recordCreatedUser: field.relation('UserLogin', 'Record created user', 'Who moved them.', {
    get: (row) => row.made.user,
  }),
});

export const allocationLineItemType = objectType<AllocationLineItem>(
  'AllocationLineItem',
  'The part of a return line that an allocation holds.',
  {
    id: field.plain('ID!', 'ID', 'Its number.'),
    quantity: field.plain('Float!', 'Quantity', 'The units that it holds.', { get: (row) => Number(row.quantity) }),
    lineItemV2: field.nested(returnLineItemType, 'Line item', 'The return line.'),
    moves: field.list(moveType, 'Moves', 'What moved in and out, oldest first.'),
  },
);

export async function lineItemsIn(
  { source, lines, moves }: Allocation,
  context: Context,
): Promise<AllocationLineItem[]> {
  const document = source === null ? undefined : await purchaseReturnCollection.load(source, context);
  const items = new Map((document ? lineItemsOf(document) : []).map((item) => [item.id, item]));
  const byLine = groupBy(
    moves.flatMap((move) => [move.from, move.to].map((line) => ({ line, move }))),
    ({ line }) => line,
  );
  return lines.map((line) => ({
    ...line,
    lineItemV2: items.get(line.lineItem),
    moves: (byLine.get(line.id) ?? []).map(({ move }) => move),
  }));
}
