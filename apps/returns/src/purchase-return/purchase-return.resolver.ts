import { Resolver } from '@nestjs/graphql';
import { ordersOfLinesQuestion } from '@tallyhouse/contracts';
import { type Decide, WHEN_POSTED, Write, resolveParty, resolveProduct, save } from '@tallyhouse/documents';
import { Refusal, filled, given, idOf, invalid } from '@tallyhouse/domain';
import { type Context, type StepInput, stepInput } from '@tallyhouse/graph';
import { holdsGoods, packJobs } from '../allocation/allocation.rules';
import { allocationsOf } from '../allocation/allocation.store';
import { delegating } from '../delegating';
import { createNumbered, nextId } from '../numbering';
import { RETURNING_LINE, type ReturningLine, purchaseReturns } from './purchase-return.entity';
import {
  type AddLinesInput,
  type CreateInput,
  type ReturningInput,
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
    const supplier = supplierOf(context, input.supplierId);
    return (work) =>
      save(purchaseReturns, open(createNumbered(work, purchaseReturns), supplier, input.reference ?? null));
  }

  @Write({ about: 'Changes a supplier return.', input: updateInput })
  purchaseReturnUpdate({ id, supplierId, reference, quantities }: UpdateInput, context: Context): Decide {
    const changes = {
      ...given({ reference }),
      ...filled({ supplier: supplierId ? supplierOf(context, supplierId) : null }),
    };
    const sent = (quantities ?? []).map((each) => ({
      ...each,
      lineItemId: idOf(RETURNING_LINE.kind, each.lineItemId),
    }));
    return async (work) => {
      const document = await work.load(purchaseReturns, id);
      return save(
        purchaseReturns,
        edit(document, changes, sent, await allocationsOf(work, work.context, [document.id])),
      );
    };
  }

  @Write({ about: 'Adds lines to a supplier return, and answers with the new lines alone.', input: addLinesInput })
  async purchaseReturnLineItemReturningAdd(input: AddLinesInput, context: Context): Promise<Decide> {
    const resolved = await resolveLines(context, input.lineItemsReturning);
    return async (work) => {
      const document = await work.load(purchaseReturns, input.id);
      const lines = resolved.map((line) => ({ ...line, id: nextId(work) }));
      return {
        ...save(purchaseReturns, addLines(document, lines)),
        objects: lines.map(({ id }) => work.object(RETURNING_LINE, id)),
      };
    };
  }

  @Write({
    about:
      'Approves a supplier return. From then on, each allocation with quantities reserves its stock and has a pack job.',
    input: stepInput,
  })
  purchaseReturnApprove({ id, date }: StepInput): Decide {
    return async (work) => {
      const document = approve(await work.load(purchaseReturns, id), work.effectiveAt(date) ?? WHEN_POSTED, work.stamp);
      const filledOnes = (await allocationsOf(work, work.context, [document.id])).filter(holdsGoods);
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
  purchaseReturnCancel({ id, date }: StepInput): Decide {
    return async (work) => {
      const document = await work.load(purchaseReturns, id);
      const outcome = save(purchaseReturns, cancel(document, work.effectiveAt(date) ?? WHEN_POSTED, work.stamp));
      const reserving = isApproved(document)
        ? (await allocationsOf(work, work.context, [document.id])).filter(holdsGoods)
        : [];
      const allocations = reserving.map((allocation) => allocation.id);
      return allocations.length ? { ...outcome, ...delegating({ kind: 'cancelPackJobs', allocations }) } : outcome;
    };
  }
}

const supplierOf = (context: Context, reference: string): number =>
  resolveParty(context, reference, 'supplierId', 'SUPPLIER').key;

async function resolveLines(
  { directory, peers }: Context,
  sent: ReturningInput[],
): Promise<Omit<ReturningLine, 'id'>[]> {
  const lines = sent.flatMap(({ lineItemId }) => (lineItemId ? idOf('orderitem', lineItemId) : []));
  const orders = lines.length ? await peers.ask('orders', ordersOfLinesQuestion, { lines }) : [];
  const byId = new Map(orders.flatMap((order) => order.lines.map((line) => [line.id, { order, line }])));
  return sent.map(({ sku, lineItemId, quantity, lotId }, i) => {
    const path = `lineItemsReturning[${i}]`;
    if (sku) {
      const { product, lot } = resolveProduct(directory, sku, `${path}.sku`);
      return { product: product.key, quantity, lot: lotId || lot, origin: null };
    }
    const found = byId.get(idOf('orderitem', lineItemId ?? ''));
    if (!found)
      throw new Refusal('NOT_FOUND', `There is no order line "${lineItemId?.slice(0, 200)}".`, `${path}.lineItemId`);
    const { order, line } = found;
    if (order.type === 'TRANSFER_ORDER')
      throw invalid('Name a line of a purchase or sales order.', `${path}.lineItemId`);
    return {
      product: directory.products.at(line.product).key,
      quantity,
      lot: lotId ?? '',
      origin: { order: order.id, line: line.id },
    };
  });
}
