import { Inject } from '@nestjs/common';
import { Resolver } from '@nestjs/graphql';
import type { Queryable } from '@tallyhouse/database';
import { type Instant, idOf, invalid, notFound, wrongStatus } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { type Decide, Write } from '@tallyhouse/write-path';
import { IS_FOR_WEBHOOK } from '../event/event.store';
import { Expiry } from '../event/expiry';
import { webhooks } from '../webhook/webhook.document';
import {
  type IdInput,
  type ReplayInput,
  type SkipInput,
  idInput,
  replayInput,
  skipInput,
} from '../webhook/webhook.inputs';
import { DIRECTS_EVENTS, saveWith } from '../webhook/webhook.outcome';
import { requireKept } from '../webhook/webhook.rules';
import { type Delivery, STATUSES } from './delivery';
import { deliveryCollection } from './delivery.collection';
import { advance, lockQueue, retryNow, rewind, skip } from './delivery.store';

type Found = Pick<Delivery, 'id' | 'webhook' | 'event' | 'topic' | 'key' | 'status'>;

async function loadDelivery(db: Queryable, reference: string, path: string): Promise<Found> {
  const id = idOf(deliveryCollection.urlKind, reference);
  const [delivery] = /^\d{1,15}$/.test(id)
    ? await db.query<Found>('SELECT id, webhook, event, topic, key, status FROM delivery WHERE id = $1', [id])
    : [];
  if (!delivery) throw notFound('delivery', id, path);
  return delivery;
}

async function firstEvent(db: Queryable, webhook: string, from: Instant | null): Promise<number> {
  const [event] = await db.query<{ seq: number }>(
    `SELECT e.seq FROM webhook w, event e WHERE w.id = $1 AND e.at >= $2 AND ${IS_FOR_WEBHOOK} ORDER BY e.seq LIMIT 1`,
    [webhook, from ?? '-infinity'],
  );
  if (!event)
    throw from
      ? invalid(`Webhook ${webhook} has had no event since then. Choose an earlier moment.`, 'from')
      : invalid(`No event of webhook ${webhook} is kept. Send it the current state instead.`, 'id');
  return event.seq;
}

@Resolver()
export class DeliveryResolver {
  constructor(@Inject(Expiry) private readonly expiry: Expiry) {}

  @Write({
    about: "Sends a webhook's events again from a point on, in order and with the same ids.",
    input: replayInput,
    ...DIRECTS_EVENTS,
  })
  webhookReplay({ id, from, fromDelivery, ...unread }: ReplayInput, { calendar }: Context): Decide {
    allRead(unread);
    if (from && fromDelivery) throw invalid('Give from or fromDelivery, not both.', 'fromDelivery');
    if (from && calendar.endOf(from) < this.expiry.oldest())
      throw invalid(
        `Events are kept for ${this.expiry.days} days. Choose a later moment, or send the current state.`,
        'from',
      );
    return async (write) => {
      const webhook = requireKept(await write.load(webhooks, id), 'replayed');
      const delivery = fromDelivery ? await loadDelivery(write, fromDelivery, 'fromDelivery') : null;
      if (delivery && delivery.webhook !== webhook.id)
        throw invalid(
          `Delivery ${delivery.id} is one of webhook ${delivery.webhook}. Choose one of webhook ${webhook.id}.`,
          'fromDelivery',
        );
      const event = delivery?.event ?? (await firstEvent(write, webhook.id, from ? calendar.startOf(from) : null));
      return saveWith(webhook, rewind(webhook.id, event));
    };
  }

  @Write({ about: "Tries a webhook's failing deliveries again now.", input: idInput, role: 'admin' })
  webhookRetry({ id, ...unread }: IdInput): Decide {
    allRead(unread);
    return async (write) => {
      const webhook = requireKept(await write.load(webhooks, id), 'tried again');
      return saveWith(webhook, ...retryNow(webhook.id));
    };
  }

  @Write({ about: 'Gives up a delivery, so that later events of its key can go on.', input: skipInput, role: 'admin' })
  webhookDeliverySkip({ id, ...unread }: SkipInput): Decide {
    allRead(unread);
    return async (write) => {
      const delivery = await loadDelivery(write, id, 'id');
      if (delivery.status === 'DELIVERY_DELIVERED' || delivery.status === 'DELIVERY_SKIPPED')
        throw wrongStatus(`Delivery ${delivery.id}`, STATUSES[delivery.status], 'skipped now');
      const webhook = await write.load(webhooks, delivery.webhook);
      return {
        ...saveWith(webhook, lockQueue(webhook.id), skip(delivery.id), advance(webhook.id, [delivery])),
        objects: [
          write.object({ typename: deliveryCollection.type, kind: deliveryCollection.urlKind }, String(delivery.id)),
        ],
      };
    };
  }
}
