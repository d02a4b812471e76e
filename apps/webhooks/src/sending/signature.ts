import { createHmac, randomBytes } from 'node:crypto';
import { invalid } from '@tallyhouse/domain';
import type { Webhook } from '../webhook/webhook.entity';

const PREFIX = 'whsec_';
const MIN_BYTES = 24;
const MAX_BYTES = 64;

export type Secrets = Pick<Webhook, 'secret' | 'oldSecret' | 'overlapEndsAt'>;

const keyOf = (secret: string): Buffer => Buffer.from(secret.slice(PREFIX.length), 'base64');

export const newSecret = (): string => PREFIX + randomBytes(32).toString('base64');

/** The refusal never repeats what was sent. */
export function readSecret(sent: string): string {
  const secret = sent.trim();
  const key = keyOf(secret);
  if (secret !== PREFIX + key.toString('base64') || key.length < MIN_BYTES || key.length > MAX_BYTES)
    throw invalid(
      `A secret is ${PREFIX} and then ${MIN_BYTES} to ${MAX_BYTES} random bytes in base64. Leave it out to have one made.`,
    );
  return secret;
}

/** The headers of the Standard Webhooks specification. */
export function signedHeaders(id: string, body: string, secrets: Secrets, now: Date): Record<string, string> {
  const timestamp = String(Math.floor(now.getTime() / 1000));
  const overlaps = now.toISOString() < (secrets.overlapEndsAt ?? '');
  const signatures = [secrets.secret, overlaps ? secrets.oldSecret : null].flatMap((secret) =>
    secret
      ? `v1,${createHmac('sha256', keyOf(secret)).update(`${id}.${timestamp}.`).update(body).digest('base64')}`
      : [],
  );
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': signatures.join(' ') };
}
