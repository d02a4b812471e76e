import type { Section } from '../kit';
import { WebhookList } from './webhook-list';
import { WebhookPage } from './webhook-page';

export const section: Section = {
  routes: [
    { path: '/settings/webhooks', page: WebhookList, role: 'admin' },
    { path: '/webhooks/:id', page: WebhookPage, role: 'admin' },
  ],
};
