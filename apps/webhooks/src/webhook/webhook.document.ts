import type { DocumentType } from '@tallyhouse/write-path';
import { Webhook } from './webhook.entity';

export const webhooks: DocumentType<Webhook> = {
  kind: 'webhook',
  typename: 'Webhook',
  entity: Webhook,
  derived: ['since', 'oldSecret'],
};
