import { Button, Loader, Menu } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconDownload } from '@tabler/icons-react';
import type { ExportFormat } from '@tallyhouse/sheets';
import { type ReactNode, useState } from 'react';
import { type ListView, formatQuantity } from '../kit';

export function ExportMenu(view: ListView): ReactNode {
  const [running, setRunning] = useState<AbortController | null>(null);
  const [rows, setRows] = useState(0);

  async function run(format: ExportFormat): Promise<void> {
    const controller = new AbortController();
    setRows(0);
    setRunning(controller);
    try {
      const { exportView } = await import('./export-list');
      await exportView(view, { format, onProgress: setRows }, controller.signal);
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
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" size="xs" leftSection={<IconDownload size={14} aria-hidden />}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => void run('xlsx')}>Excel workbook</Menu.Item>
        <Menu.Item onClick={() => void run('csv')}>CSV file</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
