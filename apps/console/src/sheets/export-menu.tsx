import { Button, Loader, Menu } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconDownload, IconFileSpreadsheet, IconFileText } from '@tabler/icons-react';
import type { ExportFormat, ListWithLines } from '@tallyhouse/sheets';
import { type ReactNode, useState } from 'react';
import { type ListView, formatQuantity } from '../kit';

/** Spelled out, since the code that knows is loaded only for an export. */
const WITH_LINES: Record<ListWithLines, true> = {
  order: true,
  shipment: true,
  quickTransfer: true,
  variance: true,
  build: true,
  bom: true,
  return: true,
  purchaseReturn: true,
};

const FORMATS = [
  { format: 'xlsx', label: 'Excel workbook', Icon: IconFileSpreadsheet },
  { format: 'csv', label: 'CSV file', Icon: IconFileText },
] as const;

export function ExportMenu(view: ListView): ReactNode {
  const [running, setRunning] = useState<AbortController | null>(null);
  const [rows, setRows] = useState(0);

  async function run(format: ExportFormat, lines: boolean): Promise<void> {
    const controller = new AbortController();
    setRows(0);
    setRunning(controller);
    try {
      const { exportView } = await import('./export-list');
      await exportView(view, lines, { format, onProgress: setRows }, controller.signal);
    } catch (error) {
      notifications.show({ color: 'red', title: 'The export failed', message: (error as Error).message });
    } finally {
      setRunning(null);
    }
  }

  if (running) {
    return (
      <Button variant="default" size="xs" leftSection={<Loader size={12} />} onClick={() => running.abort()}>
        Stop export{rows > 0 && ` (${formatQuantity(rows)} rows)`}
      </Button>
    );
  }
  const items = (lines: boolean): ReactNode =>
    FORMATS.map(({ format, label, Icon }) => (
      <Menu.Item
        key={format}
        leftSection={<Icon size={16} stroke={1.6} aria-hidden />}
        onClick={() => void run(format, lines)}
      >
        {lines ? `${label}, by line` : label}
      </Menu.Item>
    ));
  return (
    <Menu shadow="md" position="bottom-end">
      <Menu.Target>
        <Button variant="default" size="xs" leftSection={<IconDownload size={14} aria-hidden />}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {items(false)}
        {view.collection in WITH_LINES && (
          <>
            <Menu.Divider />
            {items(true)}
          </>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
