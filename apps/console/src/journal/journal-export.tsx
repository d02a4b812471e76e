import { Alert, Button, Group, Modal, NativeSelect, Stack, TextInput } from '@mantine/core';
import { useDisclosure, useLocalStorage } from '@mantine/hooks';
import { IconDownload } from '@tabler/icons-react';
import type { JournalLayout, JournalRequest } from '@tallyhouse/sheets';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Problem } from '../kit';
import type { Month } from './month';

const LAYOUTS: Record<JournalLayout, string> = {
  plain: 'A spreadsheet',
  xero: 'Xero',
  quickbooks: 'QuickBooks Online',
};

type Choices = Pick<JournalRequest, 'layout' | 'interval' | 'taxRate'>;

export function JournalExport({ month }: { month: Month }): ReactNode {
  const [opened, { open, close }] = useDisclosure();
  const [choices, setChoices] = useLocalStorage<Choices>({
    key: 'tallyhouse.journalExport',
    defaultValue: { layout: 'plain', interval: 'MONTH', taxRate: 'Tax Exempt' },
  });
  const choose = (changes: Partial<Choices>): void => setChoices({ ...choices, ...changes });
  const run = useMutation({
    async mutationFn() {
      const { saveJournal } = await import('./journal-file');
      const warnings = await saveJournal(`journal-${month.key}.csv`, { ...choices, from: month.begin, to: month.end });
      if (!warnings.length) close();
      return warnings;
    },
  });
  const begin = (): void => {
    run.reset();
    open();
  };
  return (
    <>
      <Button variant="default" size="xs" leftSection={<IconDownload size={14} aria-hidden />} onClick={begin}>
        Export journal
      </Button>
      <Modal opened={opened} onClose={close} title={`Export the journal of ${month.name}`}>
        <Stack>
          <NativeSelect
            label="For"
            data={Object.entries(LAYOUTS).map(([value, label]) => ({ value, label }))}
            value={choices.layout}
            onChange={({ target }) => choose({ layout: target.value as JournalLayout })}
          />
          <NativeSelect
            label="Entries"
            data={[
              { value: 'MONTH', label: 'One for the month' },
              { value: 'DAY', label: 'One for each day' },
            ]}
            value={choices.interval}
            onChange={({ target }) => choose({ interval: target.value as Choices['interval'] })}
          />
          {choices.layout === 'xero' && (
            <TextInput
              label="Tax rate"
              description="What your Xero calls no tax, such as No VAT or BAS Excluded."
              value={choices.taxRate}
              onChange={({ target }) => choose({ taxRate: target.value })}
            />
          )}
          {run.error && <Problem>{run.error.message}</Problem>}
          {run.data?.map((warning) => (
            <Alert key={warning} color="yellow" p="sm">
              The file is saved, but may be refused. {warning}
            </Alert>
          ))}
          <Group justify="flex-end">
            <Button variant="subtle" color="gray" onClick={close}>
              Close
            </Button>
            <Button loading={run.isPending} onClick={() => run.mutate()}>
              Download
            </Button>
          </Group>
        </Stack>
      </Modal>
    </>
  );
}
