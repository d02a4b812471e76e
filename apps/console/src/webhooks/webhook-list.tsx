import type { ReactNode } from 'react';
import { CheckField, FormButton, List, graphql, optionsOf } from '../kit';
import { SettingsPage } from '../settings/settings-page';
import { topicLabel } from './topics';
import { DIRECTS_EVENTS, WebhookFields } from './webhook-fields';

const ROW = graphql(`
  fragment WebhookRow on Webhook {
    webhookUrl
    name
    url
    topics
    status
    waitingCount
    failingCount
    lastDeliveredAt
  }
`);

export function WebhookList(): ReactNode {
  const add = (
    <FormButton
      label="New webhook"
      primary
      opens
      {...DIRECTS_EVENTS}
      submit="Subscribe"
      mutation="webhookCreate"
      initial={{ topics: [] }}
      done="Webhook made"
    >
      <WebhookFields />
      <CheckField
        name="sendState"
        label="Begin with the current state"
        description="Sends every record of these topics as it is now. Otherwise it gets only what changes."
      />
      <CheckField
        name="paused"
        label="Start paused"
        description="Deliveries wait until the receiver has the secret, and you resume."
      />
    </FormButton>
  );
  return (
    <SettingsPage>
      <List
        part="webhooks"
        label="Webhooks"
        collection="webhook"
        row={ROW}
        where={{ status: ['WEBHOOK_ACTIVE', 'WEBHOOK_PAUSED'] }}
        actions={add}
        empty="A webhook tells another system, such as a web shop, of each change as it happens."
        filters={[{ name: 'status', label: 'Status', options: optionsOf('Webhook.status'), blank: 'Active or paused' }]}
        columns={[
          { label: 'Address', field: 'url', detail: 'name', link: 'webhookUrl', sort: true },
          { label: 'Topics', field: 'topics', wide: true, render: ({ topics }) => topics?.map(topicLabel).join(', ') },
          { label: 'Waiting', field: 'waitingCount', kind: 'quantity' },
          { label: 'Failing', field: 'failingCount', kind: 'quantity' },
          { label: 'Last delivered', field: 'lastDeliveredAt', kind: 'moment' },
          { label: 'Status', field: 'status', kind: 'status' },
        ]}
      />
    </SettingsPage>
  );
}
