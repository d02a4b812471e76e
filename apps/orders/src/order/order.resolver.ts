import { Resolver } from '@nestjs/graphql';
import { type Decide, type Outcome, type Step, type Work, Write, take } from '@tallyhouse/documents';
import type { Instant } from '@tallyhouse/domain';
import { type Context, type StepInput, stepInput } from '@tallyhouse/graph';
import { requireActiveProducts, resolveChanges } from './order.changes';
import { type Order, orders } from './order.entity';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './order.inputs';
import { close, commit, draft, edit } from './order.rules';

@Resolver()
export class OrderResolver {
  @Write({ about: 'Makes a sales, purchase or transfer order.', input: createInput, bulk: true })
  orderCreate(input: CreateInput, context: Context): Decide {
    const changes = resolveChanges(context, input.type, input);
    return async (work) => {
      const base = await (input.orderId ? work.createAs(orders, input.orderId, 'orderId') : work.create(orders));
      const order = edit(draft(base, input.type), changes, () => newLineId(work));
      const step = input.commit ? committed(work, order, order.orderDate) : { document: order, operations: [] };
      return withNewLines(work, step, []);
    };
  }

  @Write({ about: 'Changes an order.', input: updateInput, bulk: true })
  orderUpdate(input: UpdateInput): Decide {
    return async (work) => {
      const order = await work.load(orders, input.id);
      const document = edit(order, resolveChanges(work.context, order.type, input), () => newLineId(work));
      return withNewLines(work, { document, operations: [] }, order.lineIds);
    };
  }

  @Write({
    about: 'Commits a draft order, which reserves its goods or puts them on order.',
    input: stepInput,
    bulk: true,
  })
  orderCommit(input: StepInput): Decide {
    return async (work) => {
      const order = await work.load(orders, input.id);
      const step = committed(work, order, dateOf(work, input));
      requireActiveProducts(work.context, order.lines);
      return take(orders, step);
    };
  }

  @Write({ about: 'Completes an order, and releases what is still open.', input: stepInput, bulk: true })
  orderComplete(input: StepInput): Decide {
    return async (work) =>
      take(orders, close(await work.load(orders, input.id), 'complete', dateOf(work, input), work.stamp));
  }

  @Write({
    about: 'Cancels an order, and releases what is still open. Its shipments stay.',
    input: stepInput,
    bulk: true,
  })
  orderCancel(input: StepInput): Decide {
    return async (work) =>
      take(orders, close(await work.load(orders, input.id), 'cancel', dateOf(work, input), work.stamp));
  }
}

const newLineId = (work: Work): string => String(work.next('line'));
const dateOf = (work: Work, { date }: StepInput): Instant => work.effectiveAt(date) ?? work.stamp.at;

function committed({ stamp, context: { directory } }: Work, order: Order, at: Instant): Step<Order> {
  return commit(order, at, stamp, (facility) => directory.facilities.at(facility).parent ?? facility);
}

function withNewLines(work: Work, step: Step<Order>, oldIds: string[]): Outcome {
  const old = new Set(oldIds);
  const lines = step.document.lineIds
    .filter((id) => !old.has(id))
    .map((id) => work.object({ typename: 'OrderItem', kind: 'orderitem' }, id));
  return { ...take(orders, step), objects: [work.object(orders, step.document.id), ...lines] };
}
