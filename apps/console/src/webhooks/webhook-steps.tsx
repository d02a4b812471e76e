import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { ChecksField, DateField, FormButton, StepButton, useField } from '../kit';
import { topicOptions, useTopics } from './topics';
import { type Webhook } from './webhook';
import { DIRECTS_EVENTS, WebhookFields } from './webhook-fields';

export function WebhookSteps({
  id,
  webhook,
  onRotated,
}: {
  id: string;
  webhook: Webhook;
  onRotated: () => void;
}): ReactNode {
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
