import { Button, Code, Group, Modal, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { DataTable, Found, LabeledValues, List, type ResultOf, StepButton, graphql, optionsOf, useRead } from '../kit';
import { topicLabel, topicOptions } from './topics';
import { DIRECTS_EVENTS } from './webhook-fields';

const ROW = graphql(`
  fragment DeliveryRow on WebhookDelivery {
    webhookDeliveryId
    topic
    subject
    eventAt
    status
    attemptCount
    nextAttemptAt
    attemptList {
      at
      httpStatus
      answer
      milliseconds
    }
  }
`);

const DELIVERY = graphql(
  `
    query Delivery($id: String!) {
      it: webhookDelivery(webhookDeliveryUrl: $id) {
        ...DeliveryRow
        eventId
        body
      }
    }
  `,
  [ROW],
);

type Attempt = NonNullable<ResultOf<typeof ROW>['attemptList']>[number];

const SHORT = 80;
/** An event can hold ten thousand lines. */
const BODY_SHOWN = 50_000;

const cut = (text: string, length: number): string => (text.length > length ? `${text.slice(0, length)}…` : text);
const answerOf = ({ httpStatus, answer }: Attempt): string =>
  [httpStatus, answer].filter(Boolean).join(' ') || 'No answer';

interface Props {
  webhook: string;
  /** Whether the webhook can still be sent anything. */
  isKept: boolean;
}

function Details({ id, webhook, isKept, onDone }: Props & { id: string; onDone: () => void }): ReactNode {
  return (
    <Found query={useRead(DELIVERY, { id })}>
      {(delivery) => (
        <Stack>
          <LabeledValues
            of={delivery}
            values={[
              { label: 'Status', field: 'status', kind: 'status' },
              { label: 'Topic', field: 'topic' },
              { label: 'Record', field: 'subject' },
              { label: 'Next attempt', field: 'nextAttemptAt', kind: 'moment' },
              { label: 'Event ID', field: 'eventId', wide: true },
            ]}
          />
          {delivery.attemptList?.length ? (
            <DataTable
              label="Attempts"
              rows={delivery.attemptList}
              columns={[
                { label: 'Sent', field: 'at', kind: 'moment' },
                {
                  label: 'Answer',
                  wide: true,
                  render: (attempt) => <span style={{ overflowWrap: 'anywhere' }}>{answerOf(attempt)}</span>,
                },
                { label: 'Milliseconds', field: 'milliseconds', kind: 'quantity' },
              ]}
            />
          ) : (
            <Text c="dimmed" size="sm">
              It has not been sent.
            </Text>
          )}
          {delivery.body && (
            <Code block mah={320} tabIndex={0}>
              {cut(JSON.stringify(JSON.parse(delivery.body), null, 2), BODY_SHOWN)}
            </Code>
          )}
          {isKept && (
            <Group justify="flex-end" gap="xs">
              {/WAITING|FAILING/.test(delivery.status ?? '') && (
                <StepButton
                  label="Skip"
                  danger
                  role="admin"
                  mutation="webhookDeliverySkip"
                  input={{ id }}
                  confirm="The receiver does not get this event, and later ones of its record go on."
                  done="Delivery skipped"
                  onDone={onDone}
                />
              )}
              <StepButton
                label="Replay from here"
                {...DIRECTS_EVENTS}
                mutation="webhookReplay"
                input={{ id: webhook, fromDelivery: id }}
                confirm="This event and all that came after it are sent again, in order."
                done="Replay begun"
                onDone={onDone}
              />
            </Group>
          )}
        </Stack>
      )}
    </Found>
  );
}

export function Deliveries({ topics, ...props }: Props & { topics: readonly string[] }): ReactNode {
  const [opened, setOpened] = useState<string | null>(null);
  const close = (): void => setOpened(null);
  return (
    <>
      <List
        part="deliveries"
        label="Deliveries"
        collection="webhookDelivery"
        row={ROW}
        where={{ webhook: props.webhook }}
        sort="-webhookDeliveryId"
        empty="Each change to its topics shows here."
        filters={[
          { name: 'status', label: 'Status', options: optionsOf('WebhookDelivery.status') },
          { name: 'topic', label: 'Topic', options: topicOptions(topics) },
          { name: 'eventAt', label: 'Event' },
        ]}
        columns={[
          { label: 'Record', field: 'subject', detail: ({ topic }) => topicLabel(topic) },
          { label: 'Event', field: 'eventAt', kind: 'moment' },
          {
            label: 'Last answer',
            wide: true,
            render: ({ attemptList }) => attemptList?.[0] && cut(answerOf(attemptList[0]), SHORT),
          },
          { label: 'Attempts', field: 'attemptCount', kind: 'quantity' },
          { label: 'Status', field: 'status', kind: 'status' },
        ]}
        rowActions={({ webhookDeliveryId }) => (
          <Button variant="default" size="compact-sm" onClick={() => setOpened(webhookDeliveryId)}>
            Open
          </Button>
        )}
      />
      <Modal opened={!!opened} onClose={close} title={`Delivery ${opened ?? ''}`} size="xl">
        {opened && <Details id={opened} {...props} onDone={close} />}
      </Modal>
    </>
  );
}
