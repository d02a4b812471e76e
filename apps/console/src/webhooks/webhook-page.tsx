import { Alert, Button, Group } from '@mantine/core';
import { useDisclosure, useInterval } from '@mantine/hooks';
import type { ReactNode } from 'react';
import {
  DocumentPage,
  Found,
  LabeledValues,
  Notice,
  Only,
  Panel,
  Secret,
  StepButton,
  formatQuantity,
  graphql,
  queryClient,
  useRead,
  useRouteId,
} from '../kit';
import { Deliveries } from './deliveries';
import { topicLabel } from './topics';
import { WEBHOOK, type Webhook } from './webhook';
import { DIRECTS_EVENTS } from './webhook-fields';
import { WebhookSteps } from './webhook-steps';

const SECRET = graphql(`
  query WebhookSecret($id: String!) {
    webhookSecret(webhookUrl: $id)
  }
`);

const READ_EVERY_MS = 4000;

function Notices({ id, webhook }: { id: string; webhook: Webhook }): ReactNode {
  const { status, failingCount, expiredCount, sendingState } = webhook;
  return (
    <>
      {status === 'WEBHOOK_ACTIVE' && !!failingCount && (
        <Alert color="red" title={`Failing deliveries: ${formatQuantity(failingCount)}`}>
          <Group justify="space-between" gap="xs">
            Each is tried again after a growing pause, and later events of its record wait behind it.
            <StepButton
              label="Try again now"
              small
              role="admin"
              mutation="webhookRetry"
              input={{ id }}
              done="Trying again"
            />
          </Group>
        </Alert>
      )}
      {!!expiredCount && (
        <Alert
          color="yellow"
          title={`Deliveries that grew too old before they arrived: ${formatQuantity(expiredCount)}`}
        >
          Sending the current state brings the receiver up to date.
        </Alert>
      )}
      {sendingState && <Notice role="status">The current state is being gathered.</Notice>}
    </>
  );
}

export function WebhookPage(): ReactNode {
  const id = useRouteId();
  const [showsSecret, { open: showSecret, close: hideSecret }] = useDisclosure(false);
  const secret = useRead(SECRET, showsSecret ? { id } : null).data?.webhookSecret;
  // Deliveries come and go with no write from this page.
  useInterval(
    () => {
      if (!document.hidden) void queryClient.refetchQueries({ type: 'active' }, { cancelRefetch: false });
    },
    READ_EVERY_MS,
    { autoInvoke: true },
  );
  return (
    <Found query={useRead(WEBHOOK, { id })}>
      {(webhook) => {
        const isKept = webhook.status !== 'WEBHOOK_REMOVED';
        const show = isKept && !showsSecret && (
          <Only {...DIRECTS_EVENTS}>
            <Button variant="default" size="xs" onClick={showSecret}>
              Show secret
            </Button>
          </Only>
        );
        return (
          <DocumentPage
            changesOf="webhook"
            title={webhook.name ?? `Webhook ${id}`}
            status={webhook.status}
            back={{ label: 'Webhooks', to: '/settings/webhooks' }}
            actions={isKept && <WebhookSteps id={id} webhook={webhook} onRotated={showSecret} />}
          >
            <Notices id={id} webhook={webhook} />
            {secret && (
              <Secret
                title="The receiver checks each signature with this secret."
                secret={secret}
                hideLabel="Hide the secret"
                onHide={hideSecret}
              />
            )}
            <Panel title="Receiver" actions={show}>
              <LabeledValues
                of={webhook}
                values={[
                  { label: 'Address', field: 'url', wide: true },
                  { label: 'Topics', wide: true, render: ({ topics }) => topics?.map(topicLabel).join(', ') },
                  { label: 'Waiting', field: 'waitingCount', kind: 'quantity' },
                  { label: 'Last delivered', field: 'lastDeliveredAt', kind: 'moment' },
                  { label: 'Old secret signs until', field: 'overlapEndsAt', kind: 'moment' },
                ]}
              />
            </Panel>
            <Deliveries webhook={id} topics={webhook.topics ?? []} isKept={isKept} />
          </DocumentPage>
        );
      }}
    </Found>
  );
}
