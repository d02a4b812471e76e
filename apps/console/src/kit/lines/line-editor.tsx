import { Alert, Button, Group, Input, Kbd, Pill, Stack, Text } from '@mantine/core';
import { decimal } from '@tallyhouse/domain';
import { type CSSProperties, type ReactNode, useMemo } from 'react';
import { useAllowed } from '../../session/session';
import { useFormState } from '../form/form-context';
import { Panel } from '../page/page';
import { valueAt } from '../table/column';
import { formatCount, formatMoney, formatQuantity } from '../table/format';
import {
  LINE_COLUMNS,
  type Line,
  type LineColumn,
  type LineNote,
  type Quantity,
  amountOf,
  progressOf,
  textOf,
} from './line';
import { LineRow } from './line-row';
import { ScanBox } from './scan-box';
import { useLines } from './use-lines';
import { type ScanRules, type Scanning, useScanning } from './use-scanning';

interface LineEditorProps extends ScanRules {
  /** The list in the mutation's input. */
  name?: string;
  title?: string;
  quantity?: Quantity;
  /** Further inputs. With a bin among them, scanning a bin's name sets it for the scans that follow. */
  columns?: (keyof typeof LINE_COLUMNS | LineColumn)[];
  /** What to say beside a line, by its key. */
  notes?: Map<string, LineNote>;
  autoFocus?: boolean;
  placeholder?: string;
}

/** Keeps its identity while its content stays the same. */
function useStable<Value>(value: Value): Value {
  const text = JSON.stringify(value);
  return useMemo(() => JSON.parse(text) as Value, [text]);
}

const widthOf = ({ kind, options, suggestions }: LineColumn): string =>
  kind === 'number' ? '92px' : suggestions ? '176px' : kind === 'date' || kind === 'bin' || options ? '146px' : '108px';

function ScanStatus({ scanning: { bin, chooseBin }, said }: { scanning: Scanning; said?: string }): ReactNode {
  return (
    <Group justify="space-between" gap="xs">
      <Group gap="xs" role="status">
        {bin && (
          <Pill
            size="md"
            withRemoveButton
            onRemove={() => chooseBin(null)}
            removeButtonProps={{ 'aria-label': 'Stop using this bin', 'aria-hidden': false, tabIndex: 0 }}
          >
            Bin {bin.name}
          </Pill>
        )}
        <Text size="sm" fw={600} c="brand">
          {said}
        </Text>
      </Group>
      <Text size="xs" c="dimmed" visibleFrom="sm">
        <Kbd size="xs">12*SKU</Kbd> adds twelve · <Kbd size="xs">Ctrl+Enter</Kbd> finishes
      </Text>
    </Group>
  );
}

/** The subtotal shows once every line that has a quantity has a price. */
function Totals({ lines, quantity }: { lines: Line[]; quantity: string }): ReactNode {
  const entered = lines.filter((line) => !decimal.isZero(amountOf(line[quantity])));
  const priced = entered.length > 0 && entered.every((line) => textOf(line['unitPrice']));
  const amounts = entered.map((line) => decimal.multiply(amountOf(line[quantity]), amountOf(line['unitPrice'])));
  return (
    <div className="table-footer">
      <Text size="xs" c="dimmed">
        {formatCount(lines.length, 'line')} ·{' '}
        {formatQuantity(decimal.sum(entered.map((line) => amountOf(line[quantity]))))} in all
      </Text>
      {priced && (
        <Text size="sm" fw={600}>
          Subtotal {formatMoney(decimal.sum(amounts))}
        </Text>
      )}
    </div>
  );
}

/** A document's lines, entered by scanner, keyboard or touch. */
export function LineEditor(props: LineEditorProps): ReactNode {
  const { name = 'lines', title = 'Lines', locationField } = props;
  const { form, places } = useFormState();
  const quantity = useStable(props.quantity ?? { name: 'quantity', label: 'Quantity' });
  const columns = useStable<LineColumn[]>([
    { ...quantity, kind: 'number', required: true },
    ...(props.columns ?? [])
      .map((each): LineColumn => (typeof each === 'string' ? LINE_COLUMNS[each] : each))
      .filter(useAllowed()),
  ]);
  const location = locationField ? textOf(valueAt(form.values, locationField)) : '';
  const { lines, error, edits } = useLines(name, quantity);
  const scanning = useScanning({ ...props, edits, quantity, columns });

  const [refusedPath = '', reason] = Object.entries(form.errors).find(([path]) => path.startsWith(`${name}.`)) ?? [];
  const [refusedLine, refusedColumn] = refusedPath.slice(name.length + 1).split('.');
  const progress = progressOf(lines, quantity.name);
  const latest = lines.find((line) => line._key === scanning.latest?.key);
  const fill = lines.some((line) => line._expected) && (
    <Button variant="default" size="xs" onClick={edits.fillAll}>
      Fill in all as expected
    </Button>
  );

  return (
    <Panel title={title} actions={fill} flush>
      <Stack gap={6} className="scan-bar">
        <ScanBox autoFocus={props.autoFocus} placeholder={props.placeholder} onScan={scanning.enqueue} />
        {scanning.missed.length > 0 && (
          <Alert color="red" p="xs" withCloseButton closeButtonLabel="Dismiss" onClose={scanning.dismiss}>
            Not added. {scanning.missed.join(' ')}
          </Alert>
        )}
        {error && (
          <Input.Error role="alert">
            {lines.some((line) => !line._skip) ? error : 'Scan or enter at least one product.'}
          </Input.Error>
        )}
        <ScanStatus scanning={scanning} said={latest && `${latest.product}: ${textOf(latest[quantity.name])}`} />
      </Stack>
      {lines.length > 0 && (
        <div className="lines" style={{ '--line-columns': columns.map(widthOf).join(' ') } as CSSProperties}>
          <div className="line line-headings" aria-hidden>
            <span>Product</span>
            {columns.map(({ label }) => (
              <span key={label}>{label}</span>
            ))}
          </div>
          {lines.map((line, i) => (
            <LineRow
              key={line._key}
              line={line}
              path={`${name}.${i}`}
              columns={columns}
              location={location}
              progress={progress.get(line._key)}
              scanned={line === latest ? scanning.latest : null}
              places={places}
              edits={edits}
              enterLot={scanning.enterLot}
              {...props.notes?.get(line._key)}
              {...(refusedLine === String(i) && { refusal: reason as string, refusedColumn })}
            />
          ))}
          <Totals lines={lines} quantity={quantity.name} />
        </div>
      )}
    </Panel>
  );
}
