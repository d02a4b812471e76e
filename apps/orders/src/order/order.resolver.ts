import { Resolver } from '@nestjs/graphql';
import { type Instant, Refusal, given } from '@tallyhouse/domain';
import { type Context, type StepInput, allRead, handOn, stepInput } from '@tallyhouse/graph';
import { fillPrices } from '@tallyhouse/lines';
import { type CurrentWrite, type Decide, Write, peek, save, take } from '@tallyhouse/write-path';
import { noteMaybeFilled } from '../completion/maybe-filled';
import { locationsIn, requireActiveProducts, resolveChanges, tradeOf } from './order.changes';
import { orders } from './order.document';
import { ORDER_LINE, type Order } from './order.entity';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './order.inputs';
import { type Changes, close, commit, commitment, edit, open } from './order.rules';

@Resolver()
export class OrderResolver {
  @Write({ about: 'Makes a sales, purchase or transfer order.', input: createInput, bulk: true })
  orderCreate(input: CreateInput, context: Context): Decide {
    const { type, orderId, commit: commitNow, ...sent } = input;
    const changes = resolveChanges(context, type, handOn(sent));
    requireActiveProducts(context, changes.lines ?? []);
    return async (write) => {
      const base = await write.createAs(orders, orderId, 'orderId');
      const order = edit(open(base, type), changes, () => newLineId(write), tradeOf(context));
      const outcome = commitNow
        ? take(orders, commit(order, order.orderDate, write.stamp, locationsIn(context), tradeOf(context)))
        : save(orders, order);
      return { ...outcome, objects: write.objectsOf(orders, order, ORDER_LINE) };
    };
  }

  @Write({
    about: 'Changes an order. New lines on a committed one change what it reserves or has on order.',
    input: updateInput,
    bulk: true,
  })
  async orderUpdate(input: UpdateInput, context: Context): Promise<Decide> {
    const { id, ...sent } = input;
    const { type } = await peek(context, orders, id, 'type');
    const hidesPrices = type === 'PURCHASE_ORDER' && !context.caller.seesCosts;
    // Whoever may not see the adjustments reads them as null, and sending that back leaves them.
    if (hidesPrices && sent.adjustments === null) delete sent.adjustments;
    const changes = resolveChanges(context, type, handOn(sent));
    return async (write) => {
      const before = await write.load(orders, id);
      requireActiveProducts(context, changes.lines ?? [], before.products);
      if (hidesPrices) refuseUnseen(before, changes);
      // Whoever may not see the prices cannot send them back.
      const lines = changes.lines && hidesPrices ? fillPrices(changes.lines, before.lines) : changes.lines;
      // Those prices stay in their currency, whoever the supplier becomes.
      const currency = hidesPrices && hasAmounts(before) && 'party' in changes ? before.currency : undefined;
      const order = edit(
        before,
        { ...changes, ...given({ lines, currency }) },
        () => newLineId(write),
        tradeOf(context),
      );
      const operations = lines && order.status === 'ORDER_LOCKED' ? [commitment(order, locationsIn(context))] : [];
      // Cutting an order down to what has gone fills it.
      const statements = operations.length ? [noteMaybeFilled([{ order: order.id, user: write.stamp.user }])] : [];
      return {
        ...save(orders, order, operations),
        statements,
        objects: write.objectsOf(orders, order, ORDER_LINE, before.lines),
      };
    };
  }

  @Write({
    about: 'Commits a draft order, which reserves its goods or puts them on order.',
    input: stepInput,
    bulk: true,
  })
  orderCommit({ id, date, ...unread }: StepInput, context: Context): Decide {
    allRead(unread);
    return async (write) => {
      const order = await write.load(orders, id);
      const step = commit(order, dateOf(write, date), write.stamp, locationsIn(context), tradeOf(context));
      requireActiveProducts(context, order.lines);
      return take(orders, step);
    };
  }

  @Write({ about: 'Completes an order, and releases what is still open.', input: stepInput, bulk: true })
  orderComplete({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) =>
      take(orders, close(await write.load(orders, id), 'complete', dateOf(write, date), write.stamp));
  }

  @Write({
    about: 'Cancels an order, and releases what is still open. Its shipments stay.',
    input: stepInput,
    bulk: true,
  })
  orderCancel({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) =>
      take(orders, close(await write.load(orders, id), 'cancel', dateOf(write, date), write.stamp));
  }
}

/** Amounts that the caller may not see are neither replaced nor given another meaning. */
function refuseUnseen(order: Order, changes: Changes): void {
  const refuse = (what: string, path: string): Refusal =>
    new Refusal('FORBIDDEN', `${what} needs the permission to see costs. Leave it out.`, path);
  if (changes.adjustments && order.adjustments.length)
    throw refuse("Replacing a purchase's adjustments", 'adjustments');
  if (changes.currency !== undefined && changes.currency !== order.currency && hasAmounts(order))
    throw refuse('Changing the currency of a priced purchase', 'currency');
}

const hasAmounts = ({ lines, adjustments }: Order): boolean =>
  adjustments.length > 0 || lines.some(({ unitPrice }) => unitPrice !== null);

const newLineId = (write: CurrentWrite): string => String(write.next('line'));
const dateOf = (write: CurrentWrite, date: StepInput['date']): Instant => write.effectiveAt(date) ?? write.stamp.at;
