import type { ReactNode } from 'react';
import { ChecksField, TextField } from '../kit';
import { topicOptions, useTopics } from './topics';

/** Events hold costs. */
export const DIRECTS_EVENTS = { role: 'admin', cost: true } as const;

export function WebhookFields(): ReactNode {
  const topics = useTopics().map(({ value }) => value);
  return (
    <>
      <TextField name="url" label="Address" placeholder="https://shop.example/hooks/stock" required first />
      <TextField name="name" label="What it is for" placeholder="Web shop" />
      <ChecksField
        name="topics"
        label="Topics"
        description="Events hold costs and notes for staff."
        options={topicOptions(topics)}
        required
      />
    </>
  );
}
