import { Inject, UseInterceptors } from '@nestjs/common';
import { Resolver } from '@nestjs/graphql';
import { Refusal, invalid } from '@tallyhouse/domain';
import { allRead } from '@tallyhouse/graph';
import { Settings } from '@tallyhouse/service';
import { type Decide, Write } from '@tallyhouse/write-path';
import { lockQueue, openQueue, retryNow, skipAll } from '../delivery/delivery.store';
import { RefreshIntake } from '../event/refresh-intake';
import { refusalOfHost } from '../sending/address.rules';
import { newSecret } from '../sending/signature';
import { dropStateRequests, requestState } from '../state/state.store';
import { webhooks } from './webhook.document';
import {
  type CreateInput,
  type IdInput,
  type RotateInput,
  type SendStateInput,
  type UpdateInput,
  createInput,
  idInput,
  rotateInput,
  sendStateInput,
  updateInput,
} from './webhook.inputs';
import { DIRECTS_EVENTS, saveWith } from './webhook.outcome';
import { change, open, remove, requireKept, rotate, stateTopics } from './webhook.rules';

const MAX_WEBHOOKS = 50;

@Resolver()
@UseInterceptors(RefreshIntake)
export class WebhookResolver {
  constructor(@Inject(Settings) private readonly settings: Settings) {}

  @Write({ about: 'Subscribes a URL to public topics, from now on.', input: createInput, ...DIRECTS_EVENTS })
  webhookCreate({ url, topics, secret, name, paused, sendState, ...unread }: CreateInput): Decide {
    allRead(unread);
    this.requireAllowed(url);
    return async (write) => {
      if ((await write.query(`SELECT FROM webhook WHERE status <> 'WEBHOOK_REMOVED'`)).length >= MAX_WEBHOOKS)
        throw new Refusal(
          'LIMIT_EXCEEDED',
          `There are ${MAX_WEBHOOKS} webhooks, which is the limit. Remove one first.`,
        );
      const opened = open(await write.create(webhooks), url, secret ?? newSecret());
      const webhook = change(opened, { topics, name, paused }, write.stamp.at);
      const state = sendState ? requestState(webhook.id, stateTopics(webhook, null, 'sendState')) : [];
      return saveWith(webhook, openQueue(webhook.id), ...state);
    };
  }

  @Write({
    about: 'Changes, pauses or resumes a webhook. Its failing deliveries are tried again at once.',
    input: updateInput,
    ...DIRECTS_EVENTS,
  })
  webhookUpdate({ id, url, topics, name, paused, ...unread }: UpdateInput): Decide {
    allRead(unread);
    return async (write) => {
      const before = await write.load(webhooks, id);
      if (url && url !== before.url) this.requireAllowed(url);
      const webhook = change(before, { url, topics, name, paused }, write.stamp.at);
      return saveWith(webhook, ...retryNow(webhook.id), dropStateRequests(webhook.id, webhook.topics));
    };
  }

  @Write({
    about: 'Gives a webhook a new secret. Deliveries have both signatures for a while.',
    input: rotateInput,
    ...DIRECTS_EVENTS,
  })
  webhookRotateSecret({ id, secret, overlapHours, ...unread }: RotateInput): Decide {
    allRead(unread);
    return async (write) => {
      const webhook = rotate(await write.load(webhooks, id), secret ?? newSecret(), overlapHours, write.stamp.at);
      return saveWith(webhook, ...retryNow(webhook.id));
    };
  }

  @Write({
    about: "Sends every record of a webhook's topics as it is now, in the background.",
    input: sendStateInput,
    ...DIRECTS_EVENTS,
  })
  webhookSendState({ id, topics, ...unread }: SendStateInput): Decide {
    allRead(unread);
    return async (write) => {
      const webhook = requireKept(await write.load(webhooks, id), 'sent anything');
      return saveWith(webhook, ...requestState(webhook.id, stateTopics(webhook, topics, 'topics')));
    };
  }

  @Write({
    about: 'Ends a webhook for good. Its secret is erased, and its waiting deliveries are skipped.',
    input: idInput,
    role: 'admin',
  })
  webhookRemove({ id, ...unread }: IdInput): Decide {
    allRead(unread);
    return async (write) => {
      const webhook = remove(await write.load(webhooks, id));
      return saveWith(webhook, lockQueue(webhook.id), skipAll(webhook.id), dropStateRequests(webhook.id));
    };
  }

  /** Tells at once what would never be sent. A name is judged at each connection, since its address can change. */
  private requireAllowed(url: string): void {
    const refusal = !this.settings.values.TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE && refusalOfHost(new URL(url).hostname);
    if (refusal) throw invalid(refusal, 'url');
  }
}
