import type { Statement } from '@tallyhouse/database';
import { type Outcome, save } from '@tallyhouse/write-path';
import { CHANGED } from '../channels';
import { webhooks } from './webhook.document';
import type { Webhook } from './webhook.entity';

/** Events hold costs, so whoever directs them must be allowed to see those. */
export const DIRECTS_EVENTS = { role: 'admin', cost: true } as const;

/** Saves a webhook, changes its queue, and tells every replica. */
export const saveWith = (webhook: Webhook, ...statements: Statement[]): Outcome => ({
  ...save(webhooks, webhook),
  statements: [...statements, { sql: 'SELECT pg_notify($1, $2)', values: [CHANGED, webhook.id] }],
});
