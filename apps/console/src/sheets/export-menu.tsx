import { Button, Loader, Menu } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconDownload, IconFileSpreadsheet, IconFileText } from '@tabler/icons-react';
import type { ExportFormat, ListWithLines } from '@tallyhouse/sheets';
import { Fragment, type ReactNode, useState } from 'react';
import { type ListView, formatQuantity } from '../kit';
import type { ExportJob } from './export-list';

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

/** The code that writes files, which is loaded only for an export. */
type Exporter = typeof import('./export-list');

export interface ExportChoice {
  /** How its rows differ from those on the page, such as "by line". */
  by?: string;
  run: (exporter: Exporter, job: ExportJob) => Promise<void>;
}

export function ListExport(view: ListView): ReactNode {
  const whole: ExportChoice = { run: ({ exportView }, job) => exportView(view, false, job) };
  const lines: ExportChoice = { by: 'by line', run: ({ exportView }, job) => exportView(view, true, job) };
  return <ExportMenu choices={view.collection in WITH_LINES ? [whole, lines] : [whole]} />;
}

export function ExportMenu({ choices }: { choices: ExportChoice[] }): ReactNode {
  const [running, setRunning] = useState<AbortController | null>(null);
  const [rows, setRows] = useState(0);

  async function start(format: ExportFormat, { run }: ExportChoice): Promise<void> {
    const controller = new AbortController();
    setRows(0);
    setRunning(controller);
    try {
      await run(await import('./export-list'), { format, onProgress: setRows, signal: controller.signal });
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
  const items = (choice: ExportChoice): ReactNode =>
    FORMATS.map(({ format, label, Icon }) => (
      <Menu.Item
        key={format}
        leftSection={<Icon size={16} stroke={1.6} aria-hidden />}
        onClick={() => void start(format, choice)}
      >
        {choice.by ? `${label}, ${choice.by}` : label}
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
        {choices.map((choice, i) => (
          <Fragment key={i}>
            {i > 0 && <Menu.Divider />}
            {items(choice)}
          </Fragment>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
