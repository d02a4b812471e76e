import { Resolver } from '@nestjs/graphql';
import { filled, given, idOf } from '@tallyhouse/domain';
import { type Context, type StepInput, allRead, stepInput } from '@tallyhouse/graph';
import { type Decide, WHEN_POSTED, Write, save } from '@tallyhouse/write-path';
import { holdsGoods } from '../allocation/allocation.rules';
import { allocationsOf } from '../allocation/allocation.store';
import { packJobs } from '../allocation/pack-job.rules';
import { delegating } from '../delegating';
import { createNumbered, nextId } from '../numbering';
import { resolveReturningLines, resolveSupplier } from './purchase-return.changes';
import { purchaseReturns } from './purchase-return.document';
import { RETURNING_LINE } from './purchase-return.entity';
import {
  type AddLinesInput,
  type CreateInput,
  type UpdateInput,
  addLinesInput,
  createInput,
  updateInput,
} from './purchase-return.inputs';
import { addLines, approve, cancel, edit, isApproved, open } from './purchase-return.rules';

@Resolver()
export class PurchaseReturnResolver {
  @Write({ about: 'Makes an empty supplier return.', input: createInput })
  purchaseReturnCreate(input: CreateInput, context: Context): Decide {
    const { supplierId, reference, ...unread } = input;
    allRead(unread);
    const supplier = resolveSupplier(context, supplierId);
    return (write) => save(purchaseReturns, open(createNumbered(write, purchaseReturns), supplier, reference ?? null));
  }

  @Write({ about: 'Changes a supplier return.', input: updateInput })
  purchaseReturnUpdate({ id, supplierId, reference, quantities, ...unread }: UpdateInput, context: Context): Decide {
    allRead(unread);
    const changes = {
      ...given({ reference }),
      ...filled({ supplier: supplierId ? resolveSupplier(context, supplierId) : null }),
    };
    const sent = (quantities ?? []).map(({ lineItemId, quantity, ...rest }) => {
      allRead(rest);
      return { lineItemId: idOf(RETURNING_LINE.kind, lineItemId), quantity };
    });
    return async (write) => {
      const document = await write.load(purchaseReturns, id);
      return save(
        purchaseReturns,
        edit(document, changes, sent, await allocationsOf(write, write.context, [document.id])),
      );
    };
  }

  @Write({ about: 'Adds lines to a supplier return, and answers with the new lines alone.', input: addLinesInput })
  async purchaseReturnLineItemReturningAdd(input: AddLinesInput, context: Context): Promise<Decide> {
    const { id: reference, lineItemsReturning, ...unread } = input;
    allRead(unread);
    const resolved = await resolveReturningLines(context, lineItemsReturning);
    return async (write) => {
      const document = await write.load(purchaseReturns, reference);
      const lines = resolved.map((line) => ({ ...line, id: nextId(write) }));
      return {
        ...save(purchaseReturns, addLines(document, lines)),
        objects: lines.map(({ id }) => write.object(RETURNING_LINE, id)),
      };
    };
  }

  @Write({
    about:
      'Approves a supplier return. From then on, each allocation with quantities reserves its stock and has a pack job.',
    input: stepInput,
  })
  purchaseReturnApprove({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) => {
      const document = approve(
        await write.load(purchaseReturns, id),
        write.effectiveAt(date) ?? WHEN_POSTED,
        write.stamp,
      );
      const filledOnes = (await allocationsOf(write, write.context, [document.id])).filter(holdsGoods);
      return {
        ...save(purchaseReturns, document),
        ...(filledOnes.length > 0 && delegating(packJobs(document, filledOnes))),
      };
    };
  }

  @Write({
    about: 'Cancels a supplier return and the pack jobs that have not shipped, and releases their stock.',
    input: stepInput,
  })
  purchaseReturnCancel({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) => {
      const document = await write.load(purchaseReturns, id);
      const at = write.effectiveAt(date);
      const outcome = save(purchaseReturns, cancel(document, at ?? WHEN_POSTED, write.stamp));
      const reserving = isApproved(document)
        ? (await allocationsOf(write, write.context, [document.id])).filter(holdsGoods)
        : [];
      const allocations = reserving.map((allocation) => allocation.id);
      return allocations.length ? { ...outcome, ...delegating({ kind: 'cancelPackJobs', allocations, at }) } : outcome;
    };
  }
}
