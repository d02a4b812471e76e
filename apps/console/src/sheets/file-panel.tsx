import { Anchor, Button, FileButton, Group, NativeSelect, Stack, Text, ThemeIcon } from '@mantine/core';
import { IconFileSpreadsheet } from '@tabler/icons-react';
import { KINDS, type KindName, type Plan, counted } from '@tallyhouse/sheets';
import { type DragEvent, type ReactNode, useState } from 'react';
import { Panel, Tag, useAllowed } from '../kit';
import { download } from './api';

export const KIND_NAMES = Object.keys(KINDS) as KindName[];

export interface Chosen {
  /** Tells this choice from an earlier one of the same file, which may have been edited since. */
  at: number;
  name: string;
  bytes: Promise<ArrayBuffer>;
}

interface FilePanelProps {
  name: KindName;
  file: Chosen | null;
  plan: Plan | undefined;
  onKind: (name: string) => void;
  onFile: (file: File | null | undefined) => void;
}

/** Roomy while it waits for a file, and one line once it has one. */
export function FilePanel({ name, file, plan, onKind, onFile }: FilePanelProps): ReactNode {
  const allowed = useAllowed();
  const [dragging, setDragging] = useState(false);
  const drag = (over: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setDragging(over);
    if (event.type === 'drop') onFile(event.dataTransfer.files[0]);
  };
  const header = plan?.headerRow ? `header in row ${plan.headerRow}` : 'no header';
  const read = plan && plan.headerRow !== null && `${counted(plan.rowCount, 'row')} · ${header} · ${plan.format}`;
  return (
    <Panel>
      <div className="import-file" data-chosen={!!file || undefined}>
        <Stack gap="sm">
          <NativeSelect
            label="What the file holds"
            data={KIND_NAMES.map((value) => ({ value, label: KINDS[value].label, disabled: !allowed(KINDS[value]) }))}
            value={name}
            onChange={({ target }) => onKind(target.value)}
          />
          {!file && <Expected name={name} />}
        </Stack>
        <div
          className="import-drop"
          data-dragging={dragging || undefined}
          onDragOver={drag(true)}
          onDragLeave={drag(false)}
          onDrop={drag(false)}
        >
          <ThemeIcon variant="light" size={file ? 38 : 52} radius="xl">
            <IconFileSpreadsheet size={file ? 20 : 26} stroke={1.6} aria-hidden />
          </ThemeIcon>
          <div>
            <Text size="sm" fw={600}>
              {file?.name ?? 'Drop a file here'} {file && plan?.recognised && <Tag tone="good">{plan.recognised}</Tag>}
            </Text>
            <Text size="xs" c="dimmed">
              {file ? read : 'CSV or xlsx, up to 50 MB'}
            </Text>
          </div>
          <FileButton
            key={file?.at}
            onChange={onFile}
            accept=".csv,.tsv,.txt,.xlsx"
            inputProps={{ 'aria-label': 'File to import' }}
          >
            {(props) => (
              <Button {...props} variant={file ? 'default' : 'filled'}>
                {file ? 'Choose another file' : 'Choose a file'}
              </Button>
            )}
          </FileButton>
        </div>
      </div>
    </Panel>
  );
}

function Expected({ name }: { name: KindName }): ReactNode {
  const fields = Object.values(KINDS[name].fields).filter(({ internal }) => !internal);
  const template = `\ufeff${fields.map(({ label }) => `"${label}"`).join()}\r\n`;
  return (
    <>
      <Text size="sm">{KINDS[name].about}</Text>
      {[true, false].map((needed) => (
        <div key={String(needed)}>
          <Text size="xs" c="dimmed" mb={4}>
            {needed ? 'Required columns' : 'Optional columns'}
          </Text>
          <Group gap={6}>
            {fields
              .filter(({ required = false }) => required === needed)
              .map(({ label }) => (
                <Tag key={label} tone={needed ? 'good' : 'neutral'}>
                  {label}
                </Tag>
              ))}
          </Group>
        </div>
      ))}
      <Text size="xs" c="dimmed">
        Exports from Shopify, WooCommerce, Magento, Square, Odoo, ERPNext, QuickBooks, Xero, Zoho, InvenTree and Finale
        are recognised as they are.
      </Text>
      <Anchor component="button" size="sm" mr="auto" onClick={() => download(`${name}.csv`, [template])}>
        Download a template
      </Anchor>
    </>
  );
}
