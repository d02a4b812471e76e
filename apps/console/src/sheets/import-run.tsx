import { Alert, Button, List, Progress, Stack, Text } from '@mantine/core';
import { IconCircleCheck, IconInfoCircle } from '@tabler/icons-react';
import { type Outcome, type Plan, applyImport, isReady, noticeText, summaryOf } from '@tallyhouse/sheets';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Panel, Problem, formatQuantity } from '../kit';
import { api } from './api';
import { ProblemTable } from './findings';
import { PagedTable } from './paged-table';

const ACTIONS = { create: 'Create', update: 'Update', skip: 'Keep' };

interface ImportRunProps {
  plan: Plan;
  /** The plan is about to be replaced. */
  checking: boolean;
  onWriting: (writing: boolean) => void;
  recheck: () => Promise<unknown>;
}

/** What will change, the button that does it, its progress and its result. */
export function ImportRun({ plan, checking, onWriting, recheck }: ImportRunProps): ReactNode {
  const [outcome, setOutcome] = useState<Outcome | null>(null);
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
      {isReady(plan) && (running || pending.length > 0 || !outcome) && (
        <Panel title="What will change" about={summaryOf(plan.changes).join(' · ')} actions={action} flush>
          {(running || plan.notices.length > 0 || !pending.length) && (
            <Stack px="md" pb="md" gap="sm">
              {running && <Bar outcome={outcome} />}
              {!pending.length && <Text size="sm">Nothing: all that the file holds is already there.</Text>}
              {plan.notices.length > 0 && (
                <Alert color="gray" role="note" p="sm" icon={<IconInfoCircle aria-hidden />}>
                  <List size="sm" listStyleType="none">
                    {plan.notices.map((notice) => (
                      <List.Item key={notice.text}>{noticeText(notice)}</List.Item>
                    ))}
                  </List>
                </Alert>
              )}
            </Stack>
          )}
          {pending.length > 0 && (
            <PagedTable
              label="Changes"
              rows={pending}
              columns={[
                {
                  label: 'Change',
                  render: ({ action: verb, noun, name }) => `${ACTIONS[verb]} ${noun} ${name}`,
                  detail: 'detail',
                },
                { label: 'From row', render: ({ rows }) => rows[0] },
              ]}
            />
          )}
        </Panel>
      )}
      {error && <Problem>{error} It is safe to import the file again.</Problem>}
      {outcome && !running && !error && <Result outcome={outcome} />}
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

function Result({ outcome: { total, done, written, skipped, refused } }: { outcome: Outcome }): ReactNode {
  const counts = `${formatQuantity(written)} written, ${formatQuantity(skipped)} already there, ${formatQuantity(refused.length)} refused.`;
  if (refused.length) {
    return (
      <Panel title="Refused" about={`${counts} Mend the cause and import the rest: nothing posts twice.`} flush>
        <ProblemTable label="Refused" problems={refused} />
      </Panel>
    );
  }
  return (
    <Alert
      role="status"
      color={done < total ? 'gray' : 'brand'}
      icon={<IconCircleCheck aria-hidden />}
      title={done < total ? 'The import was stopped' : 'The import is done'}
    >
      {counts}
    </Alert>
  );
}
