import { Resolver } from '@nestjs/graphql';
import { type Decide, type Work, Write, fillPrices, peek, save, take } from '@tallyhouse/documents';
import { type Instant, given } from '@tallyhouse/domain';
import { type Context, type StepInput, stepInput } from '@tallyhouse/graph';
import { requireActiveProducts, resolveChanges } from './order.changes';
import { ORDER_LINE, orders } from './order.entity';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './order.inputs';
import { type LocationOf, close, commit, commitment, edit, open } from './order.rules';

@Resolver()
export class OrderResolver {
  @Write({ about: 'Makes a sales, purchase or transfer order.', input: createInput, bulk: true })
  orderCreate(input: CreateInput, context: Context): Decide {
    const changes = resolveChanges(context, input.type, input);
    requireActiveProducts(context, changes.lines ?? []);
    return async (work) => {
      const base = await work.createAs(orders, input.orderId, 'orderId');
      const order = edit(open(base, input.type), changes, () => newLineId(work));
      const outcome = input.commit
        ? take(orders, commit(order, order.orderDate, work.stamp, locationsIn(context)))
        : save(orders, order);
      return { ...outcome, objects: work.objectsOf(orders, order, ORDER_LINE) };
    };
  }

  @Write({
    about: 'Changes an order. New lines on a committed one change what it reserves or has on order.',
    input: updateInput,
    bulk: true,
  })
  async orderUpdate(input: UpdateInput, context: Context): Promise<Decide> {
    const { type } = await peek(context, orders, input.id, 'type');
    const changes = resolveChanges(context, type, input);
    const hidesPrices = type === 'PURCHASE_ORDER' && !context.caller.seesCosts;
    return async (work) => {
      const before = await work.load(orders, input.id);
      requireActiveProducts(context, changes.lines ?? [], before.products);
      // Whoever may not see the prices cannot send them back.
      const lines = changes.lines && hidesPrices ? fillPrices(changes.lines, before.lines) : changes.lines;
      const order = edit(before, { ...changes, ...given({ lines }) }, () => newLineId(work));
      const operations = lines && order.status === 'ORDER_LOCKED' ? [commitment(order, locationsIn(context))] : [];
      return { ...save(orders, order, operations), objects: work.objectsOf(orders, order, ORDER_LINE, before.lines) };
    };
  }

  @Write({
    about: 'Commits a draft order, which reserves its goods or puts them on order.',
    input: stepInput,
    bulk: true,
  })
  orderCommit(input: StepInput, context: Context): Decide {
    return async (work) => {
      const order = await work.load(orders, input.id);
      const step = commit(order, dateOf(work, input), work.stamp, locationsIn(context));
      requireActiveProducts(context, order.lines);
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

const locationsIn =
  ({ directory }: Context): LocationOf =>
  (facility) =>
    directory.facilities.at(facility).parent ?? facility;
