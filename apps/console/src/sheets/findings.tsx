import { Alert, Button, Group, Text } from '@mantine/core';
import { IconHelpCircle } from '@tabler/icons-react';
import { distinct } from '@tallyhouse/domain';
import { type ImportOptions, type Plan, type Problem, counted, placeOf } from '@tallyhouse/sheets';
import type { ReactNode } from 'react';
import { Panel, Tag } from '../kit';
import { PagedTable } from './paged-table';

const REMEDIES: Record<string, string> = {
  createProducts: 'Create the unknown products',
  createParties: 'Create the unknown parties',
  asNew: 'Post them as new',
};

export function ProblemTable({ label, problems }: { label: string; problems: Problem[] }): ReactNode {
  return (
    <div className="import-problems">
      <PagedTable
        label={label}
        rows={problems}
        columns={[
          { label: 'Where', render: (problem) => <Tag tone="bad">{placeOf(problem) || 'Whole file'}</Tag> },
          { label: 'Problem', field: 'message' },
        ]}
      />
    </div>
  );
}

/** What stands between the file and its import. */
export function Findings({
  plan: { questions, problems },
  set,
}: {
  plan: Plan;
  set: (changes: ImportOptions) => void;
}): ReactNode {
  const remedies = distinct(problems.flatMap(({ option }) => (option && option in REMEDIES ? option : [])));
  return (
    <>
      {questions.map(({ option, text, choices }) => (
        <Alert key={option} color="blue" icon={<IconHelpCircle aria-hidden />}>
          <Text size="sm" mb="xs">
            {text}
          </Text>
          <Group gap="xs">
            {choices.map(({ value, label }) => (
              <Button key={value} variant="default" size="xs" onClick={() => set({ [option]: value })}>
                {label}
              </Button>
            ))}
          </Group>
        </Alert>
      ))}
      {problems.length > 0 && (
        <Panel
          title="Problems"
          about={`${counted(problems.length, 'problem')} to mend first. Change the options or the match, or edit the file and choose it again.`}
          actions={remedies.map((option) => (
            <Button key={option} size="xs" onClick={() => set({ [option]: true })}>
              {REMEDIES[option]}
            </Button>
          ))}
          flush
        >
          <ProblemTable label="Problems" problems={problems} />
        </Panel>
      )}
    </>
  );
}
