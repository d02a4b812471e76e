import { Alert, Button, Group, Input, Kbd, Pill, Stack, Text } from '@mantine/core';
import { decimal, unitsOf } from '@tallyhouse/domain';
import { type CSSProperties, type ReactNode, useCallback, useMemo, useRef, useState } from 'react';
import { graphql } from '../../api/graphql';
import { useRead } from '../../api/use-read';
import { useAllowed } from '../../session/session';
import { useField, useFormState } from '../form/form-context';
import { Panel } from '../page/page';
import { valueAt } from '../table/column';
import { formatQuantity } from '../table/format';
import {
  LINE_COLUMNS,
  type Line,
  type LineColumn,
  addScan,
  amountOf,
  newLine,
  progressOf,
  textOf,
  withFields,
} from './line';
import { LineRow } from './line-row';
import { type Bin, type ScannedProduct, lookUp } from './look-up';
import { ScanBox } from './scan-box';

interface LineEditorProps {
  /** The list in the mutation's input. */
  name?: string;
  title?: string;
  /** The field that a scan adds to. */
  quantity?: { name: string; label: string };
  /** Further inputs. With a bin among them, scanning a bin's name sets it for the scans that follow. */
  columns?: (keyof typeof LINE_COLUMNS | LineColumn)[];
  /** The form's field that holds the location whose bins are offered. */
  locationField?: string;
  /** What a new line starts with, such as its price. */
  defaults?: (product: ScannedProduct) => Record<string, unknown>;
  /** Refuses a scan of a product that is not on the lines yet. */
  closed?: boolean;
  /** Goods are coming in: where the location tracks lots or serial numbers, a scan then asks for one. */
  inbound?: boolean;
  autoFocus?: boolean;
}

const TRACKING = graphql(`
  query Tracking($id: String!) {
    facility(facilityUrl: $id) {
      location {
        tracking
      }
    }
  }
`);

/** A document's lines, entered by scanner, keyboard or touch. */
export function LineEditor(props: LineEditorProps): ReactNode {
  const { name = 'lines', title = 'Lines', quantity = { name: 'quantity', label: 'Quantity' } } = props;
  const { form, places, pending } = useFormState();
  const field = useField<Line[]>(name);
  const lines = field.value ?? [];
  const [notice, setNotice] = useState<{ key: string; text: string; asksLot?: symbol } | null>(null);
  const [missed, setMissed] = useState<string[]>([]);
  const [bin, setBin] = useState<Bin | null>(null);
  const location = props.locationField ? textOf(valueAt(form.values, props.locationField)) : '';
  const tracking =
    useRead(TRACKING, props.inbound && location ? { id: location } : null).data?.facility?.location?.tracking ?? 'NONE';
  const wanted = JSON.stringify([
    { ...quantity, kind: 'number', required: true },
    ...(props.columns ?? [])
      .map((each): LineColumn => (typeof each === 'string' ? LINE_COLUMNS[each] : each))
      .filter(useAllowed()),
  ]);
  const columns = useMemo(() => JSON.parse(wanted) as LineColumn[], [wanted]);

  // Scans finish after later renders, and rows keep their first callback.
  const live = useRef({ form, field, bin });
  Object.assign(live.current, { form, field });
  const current = useCallback(() => (valueAt(live.current.form.getValues(), name) ?? []) as Line[], [name]);

  const change = useCallback(
    (key: string, fields: Record<string, unknown> | null) => {
      const edit = (line: Line): Line[] => (fields ? [withFields(line, fields, quantity.name)] : []);
      live.current.field.set(current().flatMap((line) => (line._key === key ? edit(line) : [line])));
      live.current.form.clearErrors();
    },
    [current, quantity.name],
  );

  const split = useCallback(
    (line: Line) => {
      const all = current();
      const kept = { packing: line['packing'], unitPrice: line['unitPrice'], [quantity.name]: '' };
      const copy = newLine({ productId: line.product, title: line._title }, kept);
      live.current.field.set(all.toSpliced(all.indexOf(line) + 1, 0, copy));
      live.current.form.clearErrors();
    },
    [current, quantity.name],
  );

  function chooseBin(chosen: Bin | null): void {
    live.current.bin = chosen;
    setBin(chosen);
  }

  async function scan(code: string, times: string): Promise<void> {
    const { product, packing, lotId, bin: scannedBin } = await lookUp(code);
    if (!product && scannedBin && columns.some(({ kind }) => kind === 'bin')) return chooseBin(scannedBin);
    if (!product) throw new Error(`Nothing has the code "${code}".`);
    if (props.closed && !current().some((line) => line.product === product.productId))
      throw new Error(`${product.productId} is not on this document.`);
    const said = Object.entries({ packing, lotId, sublocation: live.current.bin?.facilityUrl });
    const item = Object.fromEntries(
      said.filter((entry): entry is [string, string] => !!entry[1] && columns.some((each) => each.name === entry[0])),
    );
    // Where lines have no packing, a case's code counts as its units.
    const count = packing && !item['packing'] ? unitsOf(decimal.parse(times), packing) : times;
    const fresh = newLine(product, { ...(!item['packing'] && props.defaults?.(product)), [quantity.name]: count });
    const added = addScan(current(), fresh, item, quantity.name, tracking === 'SERIAL');
    live.current.field.set(added.lines);
    const asksLot = tracking !== 'NONE' && !added.line['lotId'] && !item['lotId'] ? Symbol() : undefined;
    setNotice({ key: added.line._key, asksLot, text: `${product.productId}: ${textOf(added.line[quantity.name])}` });
  }

  /** One at a time, in order. A miss stays on show, because whoever is scanning may not be looking. */
  function enqueue(code: string, times: string): void {
    pending.current = pending.current
      .then(() => scan(code, times))
      .catch((error: Error) => {
        navigator.vibrate?.(200);
        setMissed((earlier) => [...new Set([...earlier, error.message])].slice(-5));
      });
  }

  const fillAll = (): void =>
    field.set(
      lines.map((line) => {
        const short = decimal.subtract(line._expected ?? '0', progress.get(line._key) ?? '0');
        const filled = { [quantity.name]: decimal.add(amountOf(line[quantity.name]), short) };
        return decimal.compare(short, '0') > 0 ? withFields(line, filled, quantity.name) : line;
      }),
    );
  const [refusedPath = '', reason] = Object.entries(form.errors).find(([path]) => path.startsWith(`${name}.`)) ?? [];
  const [refusedLine, refusedColumn] = refusedPath.slice(name.length + 1).split('.');
  const widths = columns.map(({ kind, options, suggestions }) =>
    kind === 'number' ? '104px' : kind === 'date' || kind === 'bin' || options || suggestions ? '150px' : '116px',
  );
  const progress = progressOf(lines, quantity.name);
  const total = decimal.sum(lines.map((line) => amountOf(line[quantity.name])));
  const fill = lines.some((line) => line._expected) && (
    <Button variant="default" size="xs" onClick={fillAll}>
      Fill in all as expected
    </Button>
  );

  return (
    <Panel title={title} actions={fill} flush>
      <Stack gap={6} px="md" pb="sm">
        <ScanBox autoFocus={props.autoFocus} onScan={enqueue} />
        {missed.length > 0 && (
          <Alert color="red" p="xs" withCloseButton closeButtonLabel="Dismiss" onClose={() => setMissed([])}>
            Not added. {missed.join(' ')}
          </Alert>
        )}
        {field.error && (
          <Input.Error role="alert">
            {lines.some((line) => !line._skip) ? field.error : 'Scan or enter at least one product.'}
          </Input.Error>
        )}
        <Group justify="space-between" gap="xs">
          <Group gap="xs" role="status">
            {bin && (
              <Pill
                withRemoveButton
                onRemove={() => chooseBin(null)}
                removeButtonProps={{ 'aria-label': 'Stop using this bin', 'aria-hidden': false, tabIndex: 0 }}
              >
                Bin {bin.name}
              </Pill>
            )}
            <Text size="xs" fw={550} c="brand">
              {notice?.text}
            </Text>
          </Group>
          <Text size="xs" c="dimmed" visibleFrom="sm">
            <Kbd size="xs">12*SKU</Kbd> adds twelve · <Kbd size="xs">Ctrl+Enter</Kbd> finishes
          </Text>
        </Group>
      </Stack>
      {lines.length > 0 && (
        <div className="lines" style={{ '--line-columns': widths.join(' ') } as CSSProperties}>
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
              asksLot={line._key === notice?.key ? notice.asksLot : undefined}
              onSplit={split}
              places={places}
              latest={line._key === notice?.key}
              onChange={change}
              {...(refusedLine === String(i) && { refusal: reason as string, refusedColumn })}
            />
          ))}
          <Text className="table-footer" size="xs" c="dimmed">
            {lines.length} {lines.length === 1 ? 'line' : 'lines'} · {formatQuantity(total)} in all
          </Text>
        </div>
      )}
    </Panel>
  );
}
