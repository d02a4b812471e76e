import { Anchor, Button, FileButton, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconFileSpreadsheet } from '@tabler/icons-react';
import { type ImportOptions, KINDS, type KindName, planImport } from '@tallyhouse/sheets';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type DragEvent, type ReactNode, useState } from 'react';
import { useSearchParams } from 'react-router-dom';
import { Loaded, Page, Panel, useAllowed } from '../kit';
import { api, download } from './api';
import { ColumnMatch } from './column-match';
import { Findings } from './findings';
import { ImportRun } from './import-run';
import { OptionInputs } from './option-inputs';

const NAMES = Object.keys(KINDS) as KindName[];

interface Chosen {
  /** Tells this choice from an earlier one of the same file, which may have been edited since. */
  at: number;
  name: string;
  bytes: Promise<ArrayBuffer>;
}

export function ImportPage(): ReactNode {
  const [address, setAddress] = useSearchParams();
  const name = NAMES.find((each) => each === address.get('kind')) ?? 'products';
  const kind = KINDS[name];
  const allowed = useAllowed();
  const [file, setFile] = useState<Chosen | null>(null);
  const [options, setOptions] = useState<ImportOptions>({});
  const [writing, setWriting] = useState(false);
  const [settled] = useDebouncedValue(options, 200);
  const plan = useQuery({
    queryKey: ['import', name, file?.at, settled],
    queryFn: async () => planImport(api, name, new Uint8Array(await (file?.bytes ?? new ArrayBuffer(0))), settled),
    enabled: !!file,
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    structuralSharing: false,
  });
  const checking = plan.isFetching || settled !== options;
  const set = (changes: ImportOptions): void => setOptions({ ...options, ...changes });

  function choose(chosen: File | null | undefined): void {
    if (!chosen || writing) return;
    setFile({ at: Date.now(), name: chosen.name, bytes: chosen.arrayBuffer() });
    // What was said about one file's spelling says nothing about another's.
    const { map, encoding, sheet, decimal, dateOrder, ...lasting } = options;
    if (chosen.name !== file?.name) setOptions(lasting);
  }

  function onDrop(event: DragEvent): void {
    event.preventDefault();
    choose(event.dataTransfer.files[0]);
  }

  const headings = Object.values(kind.fields).map(({ label }) => `"${label}"`);
  return (
    <Page title="Import" about="Bring in a CSV file or an Excel workbook. Nothing is written until you confirm.">
      <fieldset disabled={writing} style={{ border: 0, margin: 0, padding: 0, minWidth: 0 }}>
        <Stack>
          <Panel title="File">
            <NativeSelect
              label="What the file holds"
              description={kind.about}
              maw={560}
              data={NAMES.map((value) => ({ value, label: KINDS[value].label, disabled: !allowed(KINDS[value]) }))}
              value={name}
              onChange={({ target }) => {
                setAddress({ kind: target.value }, { replace: true });
                setOptions({});
              }}
            />
            <Group
              p="lg"
              gap="md"
              bg="gray.0"
              style={{ border: '1px dashed var(--mantine-color-gray-5)', borderRadius: 8 }}
              onDragOver={(event) => event.preventDefault()}
              onDrop={onDrop}
            >
              <FileButton
                key={file?.at}
                onChange={choose}
                accept=".csv,.tsv,.txt,.xlsx"
                inputProps={{ 'aria-label': 'File to import' }}
              >
                {(props) => (
                  <Button
                    {...props}
                    variant={file ? 'default' : 'filled'}
                    leftSection={<IconFileSpreadsheet size={16} aria-hidden />}
                  >
                    {file ? 'Choose another file' : 'Choose a file'}
                  </Button>
                )}
              </FileButton>
              <Text size="sm" fw={file ? 600 : undefined} style={{ overflowWrap: 'anywhere' }}>
                {file?.name ?? 'or drop one here'}
              </Text>
              <Anchor
                component="button"
                size="sm"
                ml="auto"
                onClick={() => download(`${name}.csv`, [`\ufeff${headings.join()}\r\n`])}
              >
                Download a template
              </Anchor>
            </Group>
            <OptionInputs kind={kind} plan={plan.data} options={options} set={set} />
          </Panel>
          {file && (
            <Loaded query={plan}>
              {(data) => (
                <Stack aria-busy={checking}>
                  <Findings plan={data} set={set} />
                  <ColumnMatch kind={kind} plan={data} map={options.map ?? {}} set={(map) => set({ map })} />
                </Stack>
              )}
            </Loaded>
          )}
        </Stack>
      </fieldset>
      {file && plan.data && (
        <ImportRun
          key={JSON.stringify([name, file.at, settled])}
          plan={plan.data}
          checking={checking}
          onWriting={setWriting}
          recheck={() => plan.refetch()}
        />
      )}
    </Page>
  );
}
