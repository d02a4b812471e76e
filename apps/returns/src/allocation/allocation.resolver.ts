import { Resolver } from '@nestjs/graphql';
import { filled, given, idOf } from '@tallyhouse/domain';
import { type Context, allRead, handOn } from '@tallyhouse/graph';
import { resolveActiveFacility } from '@tallyhouse/lines';
import { type CurrentWrite, type Decide, type Outcome, Write, save, saving } from '@tallyhouse/write-path';
import { delegating } from '../delegating';
import { createNumbered, nextId } from '../numbering';
import { purchaseReturns } from '../purchase-return/purchase-return.document';
import { type PurchaseReturn, RETURNING_LINE } from '../purchase-return/purchase-return.entity';
import { isApproved, requireOpen } from '../purchase-return/purchase-return.rules';
import { allocations } from './allocation.document';
import { ALLOCATION_LINE, type Allocation } from './allocation.entity';
import {
  type AssociateInput,
  type CreateInput,
  type DeallocateInput,
  type MoveInput,
  type UpdateInput,
  associateInput,
  createInput,
  deallocateInput,
  moveInput,
  updateInput,
} from './allocation.inputs';
import { associate, holdsGoods, move } from './allocation.rules';
import { allocationsOf, returnOfAllocationLine, returnOfLine } from './allocation.store';
import { packJobs } from './pack-job.rules';

@Resolver()
export class AllocationResolver {
  @Write({
    about: 'Makes an empty allocation: a group of goods that go back to a supplier together.',
    input: createInput,
  })
  allocationCreate(
    { name = null, method, serviceCode = null, locationId, shippingAddress = null, ...unread }: CreateInput,
    context: Context,
  ): Decide {
    allRead(unread);
    const details = { name, method, serviceCode, shippingAddress, location: locationOf(context, locationId) };
    return (write) =>
      save(allocations, {
        ...createNumbered(write, allocations),
        ...details,
        source: null,
        lines: [],
        lineIds: [],
        moves: [],
      });
  }

  @Write({ about: 'Changes an allocation and its pack job, until that is packed.', input: updateInput })
  allocationUpdate(
    { id, name, method, serviceCode, locationId, shippingAddress, ...unread }: UpdateInput,
    context: Context,
  ): Decide {
    allRead(unread);
    const location = locationId ? locationOf(context, locationId) : null;
    return async (write) => {
      const allocation = {
        ...(await write.load(allocations, id)),
        ...given({ name, serviceCode, shippingAddress }),
        ...filled({ method, location }),
      };
      if (allocation.source === null) return save(allocations, allocation);
      const source = await write.load(purchaseReturns, allocation.source);
      requireOpen(source);
      return {
        ...changing(source, [allocation], holdsGoods(allocation)),
        objects: [write.object(allocations, allocation.id)],
      };
    };
  }

  @Write({
    about: 'Gives an allocation an empty line for a return line, and answers with that new line.',
    input: associateInput,
  })
  allocationLineItemAssociate(input: AssociateInput): Decide {
    const { allocationId, lineItemId, ...unread } = input;
    allRead(unread);
    const lineItem = idOf(RETURNING_LINE.kind, lineItemId);
    return async (write) => {
      const allocation = await write.load(allocations, allocationId, 'allocationId');
      const source = await write.load(purchaseReturns, await returnOfLine(write, lineItem, 'lineItemId'), 'lineItemId');
      const id = nextId(write);
      return {
        ...changing(source, [associate(allocation, source, lineItem, id)], false),
        objects: [write.object(ALLOCATION_LINE, id)],
      };
    };
  }

  @Write({
    about: 'Moves units into an allocation line. After approval, the reservations and pack jobs follow.',
    input: moveInput,
  })
  allocationLineItemMove(input: MoveInput): Decide {
    return (write) => moving(write, handOn(input));
  }

  @Write({
    about: 'Takes units out of an allocation line. After approval, the reservation and pack job follow.',
    input: deallocateInput,
  })
  allocationLineItemDeallocate(input: DeallocateInput): Decide {
    return (write) => moving(write, handOn(input));
  }
}

const locationOf = (context: Context, reference: string): number =>
  resolveActiveFacility(context, reference, 'locationId', 'shipping');

type End = 'fromAllocationLineItemId' | 'toAllocationLineItemId';

async function moving(
  write: CurrentWrite,
  input: Omit<MoveInput, 'toAllocationLineItemId'> & Partial<MoveInput>,
): Promise<Outcome> {
  const { quantity = null, reason, ...lineIds } = input;
  const named: Partial<Pick<MoveInput, End>> = handOn(lineIds);
  const find = async (path: End): Promise<{ id: string; source: string } | null> => {
    const id = named[path] && idOf(ALLOCATION_LINE.kind, named[path]);
    return id ? { id, source: await returnOfAllocationLine(write, id, path) } : null;
  };
  const [from, to] = [await find('fromAllocationLineItemId'), await find('toAllocationLineItemId')];
  const ends = [to, from].filter((end) => end !== null);
  const source = await write.load(purchaseReturns, ends[0]?.source ?? '');
  const wanted = {
    from: from?.id ?? null,
    to: to?.id ?? null,
    quantity,
    reason,
    made: write.stamp,
  };
  const changed = move(source, await allocationsOf(write, write.context, [source.id]), wanted);
  return { ...changing(source, changed, true), objects: ends.map(({ id }) => write.object(ALLOCATION_LINE, id)) };
}

/** The return is saved with its allocations, so that all of them have one step under way at a time. */
function changing(source: PurchaseReturn, changed: Allocation[], affectsPackJobs: boolean): Outcome {
  return {
    saves: [saving(purchaseReturns, source), ...changed.map((allocation) => saving(allocations, allocation))],
    ...(affectsPackJobs && isApproved(source) && delegating(packJobs(source, changed))),
  };
}
