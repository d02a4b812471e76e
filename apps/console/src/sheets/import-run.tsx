import { Button, List, Progress, Stack, Text } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import {
  type KindName,
  type Outcome,
  type Plan,
  applyImport,
  isReady,
  noticeText,
  summaryOf,
} from '@tallyhouse/sheets';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Notice, Panel, Problem, Tag, formatQuantity } from '../kit';
import { api } from './api';
import { ImportResult } from './import-result';
import { PagedTable } from './paged-table';

interface ImportRunProps {
  name: KindName;
  /** The file's name. */
  file: string;
  plan: Plan;
  /** The plan is about to be replaced. */
  checking: boolean;
  onWriting: (writing: boolean) => void;
  recheck: () => Promise<unknown>;
}

/** What will change, the button that does it, its progress and its result. */
export function ImportRun({ name, file, plan, checking, onWriting, recheck }: ImportRunProps): ReactNode {
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  // The plan is checked again after a run, and the result belongs to the one that ran.
  const [ran, setRan] = useState(plan);
  const [error, setError] = useState<string | null>(null);
  const [running, setRunning] = useState(false);
  const controller = useRef<AbortController | null>(null);
  useEffect(() => () => controller.current?.abort(), []);
  useEffect(() => {
    if (!running) return;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [running]);

  async function run(): Promise<void> {
    if (controller.current) return;
    controller.current = new AbortController();
    setOutcome(null);
    setError(null);
    setRan(plan);
    setRunning(true);
    onWriting(true);
    await applyImport(api, plan, { onProgress: setOutcome, signal: controller.current.signal }).then(
      setOutcome,
      (cause: Error) => setError(cause.message),
    );
    await recheck();
    controller.current = null;
    setRunning(false);
    onWriting(false);
  }

  const pending = plan.changes.filter((change) => change.action !== 'skip');
  const notes = plan.notices.filter(({ warning }) => !warning);
  const action = running ? (
    <Button variant="default" onClick={(event) => event.detail < 2 && controller.current?.abort()}>
      Stop
    </Button>
  ) : (
    pending.length > 0 && (
      <Button loading={checking} onClick={() => void run()}>
        {outcome ? 'Import the rest' : 'Import'}
      </Button>
    )
  );
  return (
    <>
      {error && <Problem>{error} It is safe to import the file again.</Problem>}
      {outcome && !running && !error && <ImportResult name={name} file={file} plan={ran} outcome={outcome} />}
      {isReady(plan) && (running || pending.length > 0 || !outcome) && (
        <Panel title="What will change" about={summaryOf(plan.changes).join(' · ')} actions={action} flush>
          {(running || notes.length > 0 || !pending.length) && (
            <Stack px="md" pb="md" gap="sm">
              {running && <Bar outcome={outcome} />}
              {!pending.length && <Text size="sm">Nothing: all that the file holds is already there.</Text>}
              {notes.length > 0 && (
                <Notice color="gray" role="note" p="sm" icon={<IconInfoCircle aria-hidden />}>
                  <List size="sm" spacing={4} listStyleType="none" p={0}>
                    {notes.map((notice) => (
                      <List.Item key={notice.text}>{noticeText(notice)}</List.Item>
                    ))}
                  </List>
                </Notice>
              )}
            </Stack>
          )}
          {pending.length > 0 && (
            <PagedTable
              label="Changes"
              rows={pending}
              columns={[
                { label: 'Record', field: 'name', detail: 'detail' },
                {
                  label: 'Change',
                  render: (change) =>
                    change.action === 'create' ? (
                      <Tag tone="good">New {change.noun}</Tag>
                    ) : (
                      <Tag tone="busy">Update {change.noun}</Tag>
                    ),
                },
                { label: 'Row', render: ({ rows }) => rows[0] },
              ]}
            />
          )}
        </Panel>
      )}
    </>
  );
}

function Bar({ outcome }: { outcome: Outcome | null }): ReactNode {
  return (
    <div>
      <Progress
        animated
        aria-label="Progress of the import"
        value={outcome ? Math.round((100 * outcome.done) / outcome.total) : 0}
      />
      <Text size="xs" c="dimmed" mt={4}>
        {outcome ? `${formatQuantity(outcome.done)} of ${formatQuantity(outcome.total)}` : 'Starting…'}
      </Text>
    </div>
  );
}
