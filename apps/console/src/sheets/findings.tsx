import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { IconAlertTriangle, IconHelpCircle } from '@tabler/icons-react';
import { distinct } from '@tallyhouse/domain';
import {
  type ImportOptions,
  type OptionName,
  type Plan,
  type Problem,
  type Question,
  canSkip,
  counted,
  grouped,
  noticeText,
  placeOf,
  skippedCount,
  skippedFile,
} from '@tallyhouse/sheets';
import { type ReactNode, useMemo } from 'react';
import { Notice, Panel, Tag } from '../kit';
import { download } from './api';
import { PagedTable } from './paged-table';

const REMEDIES: Partial<Record<OptionName, string>> = {
  createProducts: 'Create the unknown products',
  createParties: 'Create the unknown parties',
  namesAsSkus: 'Use names where there is no SKU',
  asNew: 'Post them as new',
  wholeTransfers: 'No transfer arrived in part',
  plain: 'Read it as a plain file',
  openingStock: 'Post them as opening stock',
  skipBadRows: 'Skip these rows',
};

type Setter = (changes: ImportOptions) => void;

export function ProblemTable({ label, problems }: { label: string; problems: Problem[] }): ReactNode {
  const rows = useMemo(() => grouped(problems), [problems]);
  return (
    <div className="import-problems">
      <PagedTable
        label={label}
        rows={rows}
        columns={[
          { label: 'Where', render: (problem) => <Tag tone="bad">{placeOf(problem) || 'Whole file'}</Tag> },
          { label: 'Problem', field: 'message' },
        ]}
      />
    </div>
  );
}

export function SkippedButton({ file, plan, refused }: { file: string; plan: Plan; refused?: Problem[] }): ReactNode {
  const name = `${file.replace(/(?:\.skipped)?\.\w+$/, '')}.skipped.csv`;
  return (
    <Button variant="default" onClick={() => download(name, [new Uint8Array(skippedFile(plan, refused))])}>
      Download the skipped rows
    </Button>
  );
}

function Remedy({ option, set }: { option: OptionName | undefined; set: Setter }): ReactNode {
  if (!option || !REMEDIES[option]) return null;
  return (
    <Button size="xs" variant={option === 'skipBadRows' ? 'default' : 'filled'} onClick={() => set({ [option]: true })}>
      {REMEDIES[option]}
    </Button>
  );
}

function answerOf({ option, field = '' }: Question, value: string, { map }: Plan): ImportOptions {
  if (option === 'map') return { map: { ...map, [field]: value } };
  return { [option]: option === 'headerRow' ? Number(value) : value };
}

interface FindingsProps {
  /** The file's name. */
  file: string;
  plan: Plan;
  options: ImportOptions;
  set: Setter;
}

/** What stands between the file and its import, and what a user should know before it. */
export function Findings({ file, plan, options, set }: FindingsProps): ReactNode {
  const { questions, problems, notices, skipped } = plan;
  const warnings = notices.filter(({ warning }) => warning);
  const remedies = distinct([
    ...problems.map(({ option }) => option),
    ...(canSkip(plan) && !options.skipBadRows ? (['skipBadRows'] as const) : []),
  ]).filter((option) => option && REMEDIES[option]);
  return (
    <>
      {questions.map((question) => (
        <Alert key={question.text} color="blue" icon={<IconHelpCircle aria-hidden />}>
          <Text size="sm" mb="xs">
            {question.text}
          </Text>
          <Group gap="xs" className="import-choices">
            {question.choices.map(({ value, label }) => (
              <Button key={value} variant="default" size="xs" onClick={() => set(answerOf(question, value, plan))}>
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
            <Remedy key={option} option={option} set={set} />
          ))}
          flush
        >
          <ProblemTable label="Problems" problems={problems} />
        </Panel>
      )}
      {warnings.length > 0 && (
        <Notice color="yellow" role="note" aria-label="Warnings" icon={<IconAlertTriangle aria-hidden />}>
          <Stack gap={6} align="flex-start">
            {warnings.map((warning) => (
              <Group key={warning.text} gap="xs">
                <Text size="sm">{noticeText(warning)}</Text>
                <Remedy option={warning.option} set={set} />
              </Group>
            ))}
          </Stack>
        </Notice>
      )}
      {skipped.length > 0 && (
        <Panel
          title="Skipped"
          about={`${counted(skippedCount(plan), 'row')} left out, with the reasons.`}
          actions={<SkippedButton file={file} plan={plan} />}
          flush
        >
          <ProblemTable label="Skipped" problems={skipped} />
        </Panel>
      )}
    </>
  );
}
