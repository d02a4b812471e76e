import { publicTopics } from '@tallyhouse/contracts';
import { type Instant, invalid, wrongStatus } from '@tallyhouse/domain';
import type { StoredDocument } from '@tallyhouse/write-path';
import type { Webhook } from './webhook.entity';

const HOUR_MS = 3_600_000;

export interface Changes {
  url?: string | null | undefined;
  name?: string | null | undefined;
  topics?: string[] | null | undefined;
  paused?: boolean | null | undefined;
}

export function open(stored: StoredDocument, url: string, secret: string): Webhook {
  const unused = { name: null, topics: [], since: {}, oldSecret: null, overlapEndsAt: null };
  return { ...stored, ...unused, status: 'WEBHOOK_ACTIVE', url, secret };
}

/** `action` reads like "changed". */
export function requireKept(webhook: Webhook, action: string): Webhook {
  if (webhook.status === 'WEBHOOK_REMOVED') throw wrongStatus(`Webhook ${webhook.id}`, 'removed', action);
  return webhook;
}

export function change(webhook: Webhook, { url, name, topics, paused }: Changes, now: Instant): Webhook {
  const next = topics ?? webhook.topics;
  return {
    ...requireKept(webhook, 'changed'),
    url: url ?? webhook.url,
    name: name === undefined ? webhook.name : name,
    status: paused == null ? webhook.status : paused ? 'WEBHOOK_PAUSED' : 'WEBHOOK_ACTIVE',
    topics: next,
    since: Object.fromEntries(next.map((topic) => [topic, webhook.since[topic] ?? now])),
  };
}

export function rotate(webhook: Webhook, secret: string, overlapHours: number, now: Instant): Webhook {
  if (secret === requireKept(webhook, 'given a new secret').secret)
    throw invalid('That is its present secret. Give another, or none to have one made.', 'secret');
  const overlapEndsAt = overlapHours ? new Date(Date.parse(now) + overlapHours * HOUR_MS).toISOString() : null;
  return { ...webhook, secret, oldSecret: overlapEndsAt && webhook.secret, overlapEndsAt };
}

export function remove(webhook: Webhook): Webhook {
  const wiped = { since: {}, secret: null, oldSecret: null, overlapEndsAt: null };
  return { ...requireKept(webhook, 'removed again'), ...wiped, status: 'WEBHOOK_REMOVED' };
}

const holdsState = (topic: string): boolean =>
  publicTopics().some(({ name, compacted }) => compacted && name === topic);

/** The topics whose current state to send: those asked for, or else all of the webhook's that hold one. */
export function stateTopics(webhook: Webhook, asked: string[] | null | undefined, path: string): string[] {
  for (const topic of asked ?? []) {
    if (!webhook.topics.includes(topic))
      throw invalid(`Webhook ${webhook.id} does not get ${topic}. Add that topic first.`, path);
    if (!holdsState(topic)) throw invalid(`${topic} is history, and has no current state. Leave it out.`, path);
  }
  const topics = asked ?? webhook.topics.filter(holdsState);
  if (!topics.length) throw invalid("The webhook's topics are history, and have no current state.", path);
  return topics;
}
