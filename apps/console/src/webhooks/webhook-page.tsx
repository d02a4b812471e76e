import { Alert, Button, Group, NativeSelect } from '@mantine/core';
import { useDisclosure, useInterval } from '@mantine/hooks';
import type { ReactNode } from 'react';
import {
  ChecksField,
  DateField,
  DocumentPage,
  FormButton,
  Found,
  LabeledValues,
  Notice,
  Only,
  Panel,
  type ResultOf,
  Secret,
  StepButton,
  formatQuantity,
  graphql,
  queryClient,
  useField,
  useRead,
  useRouteId,
} from '../kit';
import { Deliveries } from './deliveries';
import { topicLabel, topicOptions, useTopics } from './topics';
import { DIRECTS_EVENTS, WebhookFields } from './webhook-fields';

const WEBHOOK = graphql(`
  query Webhook($id: String!) {
    it: webhook(webhookUrl: $id) {
      name
      url
      topics
      status
      waitingCount
      failingCount
      expiredCount
      lastDeliveredAt
      sendingState
      overlapEndsAt
    }
  }
`);

const SECRET = graphql(`
  query WebhookSecret($id: String!) {
    webhookSecret(webhookUrl: $id)
  }
`);

type Webhook = NonNullable<ResultOf<typeof WEBHOOK>['it']>;

const READ_EVERY_MS = 4000;

function Steps({ id, webhook, onRotated }: { id: string; webhook: Webhook; onRotated: () => void }): ReactNode {
  const { name, url, topics, status } = webhook;
  const isPaused = status === 'WEBHOOK_PAUSED';
  const withState = useTopics().flatMap(({ value, hasState }) => (hasState && topics?.includes(value) ? [value] : []));
  return (
    <>
      <StepButton
        label="Remove"
        danger
        role="admin"
        mutation="webhookRemove"
        input={{ id }}
        confirm="It gets nothing more, and what is waiting is skipped. This cannot be undone."
        done="Webhook removed"
      />
      <FormButton
        label="Rotate secret"
        submit="Rotate"
        {...DIRECTS_EVENTS}
        mutation="webhookRotateSecret"
        initial={{ id, overlapHours: 24 }}
        done="Secret rotated"
        onDone={onRotated}
      >
        <OverlapField />
      </FormButton>
      {withState.length > 0 && (
        <FormButton
          label="Send current state"
          submit="Send"
          {...DIRECTS_EVENTS}
          mutation="webhookSendState"
          initial={{ id, topics: withState }}
          done="The current state is on its way"
        >
          <ChecksField
            name="topics"
            label="Topics"
            description="Every record is sent as it is now, to this webhook alone."
            options={topicOptions(withState)}
          />
        </FormButton>
      )}
      <FormButton
        label="Replay"
        submit="Replay"
        {...DIRECTS_EVENTS}
        mutation="webhookReplay"
        initial={{ id }}
        done="Replay begun"
      >
        <DateField
          name="from"
          label="From the start of"
          description="Leave it blank to send everything that is kept again. To begin at one delivery, open that."
          first
        />
      </FormButton>
      <FormButton
        label="Edit"
        title="Edit webhook"
        {...DIRECTS_EVENTS}
        mutation="webhookUpdate"
        update
        initial={{ id, name, url, topics }}
        done="Webhook saved"
      >
        <WebhookFields />
      </FormButton>
      <StepButton
        label={isPaused ? 'Resume' : 'Pause'}
        primary={isPaused}
        {...DIRECTS_EVENTS}
        mutation="webhookUpdate"
        input={{ id, paused: !isPaused }}
        done={isPaused ? 'Webhook resumed' : 'Webhook paused'}
      />
    </>
  );
}

/** The API takes a number, and a select gives text. */
function OverlapField(): ReactNode {
  const { value, set } = useField<number>('overlapHours');
  return (
    <NativeSelect
      label="The old secret also signs for"
      description="That gives the receiver time to take the new one."
      data={[
        { value: '0', label: 'No time: it has leaked' },
        { value: '24', label: 'A day' },
        { value: '168', label: 'A week' },
      ]}
      value={String(value)}
      onChange={({ target }) => set(Number(target.value))}
    />
  );
}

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
            actions={isKept && <Steps id={id} webhook={webhook} onRotated={showSecret} />}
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
