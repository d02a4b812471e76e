import { Group, Loader, Stack, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type ImportOptions, KINDS, MAX_FILE_BYTES, planImport } from '@tallyhouse/sheets';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'react-router-dom';
import { Loaded, Page } from '../kit';
import { api } from './api';
import { ColumnMatch } from './column-match';
import { type Chosen, FilePanel, KIND_NAMES } from './file-panel';
import { Findings } from './findings';
import { ImportRun } from './import-run';
import { recall, remember } from './mappings';
import { OptionInputs } from './option-inputs';
import './import.css';

export function ImportPage(): ReactNode {
  const [address, setAddress] = useSearchParams();
  const name = KIND_NAMES.find((each) => each === address.get('kind')) ?? 'products';
  const kind = KINDS[name];
  const [file, setFile] = useState<Chosen | null>(null);
  const [options, setOptions] = useState<ImportOptions>({});
  const [writing, setWriting] = useState(false);
  const [progress, setProgress] = useState('');
  const [settled] = useDebouncedValue(options, 200);
  const plan = useQuery({
    queryKey: ['import', name, file?.at, settled],
    queryFn: async ({ signal }) => {
      setProgress('');
      const bytes = new Uint8Array(await (file?.bytes ?? new ArrayBuffer(0)));
      return planImport(api, name, bytes, settled, {
        signal,
        onProgress: setProgress,
        recall: (headings) => recall(name, headings),
      });
    },
    enabled: !!file,
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    structuralSharing: false,
  });
  const checking = plan.isFetching || settled !== options;

  function set(changes: ImportOptions): void {
    const signature = plan.data?.signature;
    if (changes.map && signature) remember(name, signature, changes.map);
    setOptions({ ...options, ...changes });
  }

  function choose(chosen: File | null | undefined): void {
    if (!chosen || writing) return;
    setFile({ at: Date.now(), name: chosen.name, bytes: chosen.slice(0, MAX_FILE_BYTES + 1).arrayBuffer() });
    // What was said about one file's spelling says nothing about another's.
    const { location, date, type, idPrefix, createProducts, createParties, draft, noWriteOffs } = options;
    if (chosen.name !== file?.name)
      setOptions({ location, date, type, idPrefix, createProducts, createParties, draft, noWriteOffs });
  }

  function changeKind(value: string): void {
    setAddress({ kind: value }, { replace: true });
    setOptions({});
  }

  return (
    <Page title="Import" about="Bring in a CSV file or an Excel workbook. Nothing is written until you confirm.">
      <Stack className="import-page">
        <fieldset disabled={writing}>
          <FilePanel name={name} file={file} plan={plan.data} onKind={changeKind} onFile={choose} />
        </fieldset>
        {file && checking && !writing && (
          <Group gap="xs" role="progressbar" aria-label="Progress of the check">
            <Loader size={14} />
            <Text size="sm" c="dimmed">
              {progress || 'Reading the file'}
            </Text>
          </Group>
        )}
        {file && (plan.data ?? plan.error) && (
          <Loaded query={plan}>
            {(data) => (
              <div className="import-work" aria-busy={checking && !writing}>
                <Stack>
                  <Findings file={file.name} plan={data} options={options} set={set} />
                  <ImportRun
                    key={JSON.stringify([name, file.at, settled])}
                    name={name}
                    file={file.name}
                    plan={data}
                    checking={checking}
                    onWriting={setWriting}
                    recheck={() => plan.refetch()}
                  />
                </Stack>
                <fieldset disabled={writing}>
                  <Stack>
                    <ColumnMatch kind={kind} plan={data} options={options} set={set} />
                    <OptionInputs kind={kind} plan={data} options={options} set={set} />
                  </Stack>
                </fieldset>
              </div>
            )}
          </Loaded>
        )}
      </Stack>
    </Page>
  );
}
