import { Button, Text, TextInput } from '@mantine/core';
import { groupBy } from '@tallyhouse/domain';
import { type ReactNode, useState } from 'react';
import {
  type Column,
  DataTable,
  Only,
  Panel,
  RecordLink,
  formatCount,
  formatMoney,
  formatQuantity,
  formatUnitMoney,
  plainNumber,
  useAllowed,
} from '../kit';
import { type DueLines, type Line, linesOf, priceAt } from './due';
import { OutlookButton } from './outlook';

const SHOWN = 25;

/** What the buyer has typed, by line. */
export type Quantities = Record<string, string>;

export const quantityOf = (line: Line, quantities: Quantities): string => quantities[line.key] ?? line.suggested;

/** Blank is zero. Null if it is no quantity. */
export const readQuantity = (text: string): string | null =>
  /^\d{0,9}(\.\d{1,6})?$/.test(plainNumber(text.trim())) ? plainNumber(text.trim()) || '0' : null;

export const unitsOf = (line: Line, quantities: Quantities): number =>
  Number(readQuantity(quantityOf(line, quantities)));

/** What the supplier would say to this quantity. */
function objectionTo({ action, due: { supplierPrice } }: Line, units: number): string | null {
  if (action !== 'buy' || !units) return null;
  const [minimum, multiple] = [Number(supplierPrice?.minimumQuantity), Number(supplierPrice?.multiple)];
  if (units < minimum) return `At least ${formatQuantity(minimum)}`;
  return multiple && Math.abs(units / multiple - Math.round(units / multiple)) > 1e-9
    ? `Sold in ${formatQuantity(multiple)}s`
    : null;
}

function totalOf(lines: Line[], quantities: Quantities): string {
  const amounts = lines.flatMap((line) => {
    const units = unitsOf(line, quantities);
    const price = line.action === 'buy' ? priceAt(line.due, units) : null;
    return price === null ? [] : { currency: line.due.currency, amount: price * units };
  });
  return [...groupBy(amounts, ({ currency }) => currency)]
    .map(([currency, all]) => `${formatMoney(all.reduce((sum, { amount }) => sum + amount, 0))} ${currency}`)
    .join(' and ');
}

interface DueGroupProps {
  group: DueLines;
  quantities: Quantities;
  onChange: (key: string, text: string) => void;
  onOrder: () => void;
  waits: boolean;
}

export function DueGroup({
  group: { title, about, lines },
  quantities,
  onChange,
  onOrder,
  waits,
}: DueGroupProps): ReactNode {
  const [shown, setShown] = useState(SHOWN);
  const mayOrder = useAllowed()({ role: 'operator' });
  const isBought = lines[0]?.action === 'buy';
  const price = (line: Line): number | null => priceAt(line.due, unitsOf(line, quantities));
  const columns: Column<Line>[] = [
    {
      label: 'Product',
      wide: true,
      render: ({ due: { product, reason, supplierSku } }) => (
        <>
          <RecordLink to={product?.productUrl}>{product?.productId}</RecordLink> {product?.title}
          {isBought && supplierSku && ` · ${supplierSku}`}
          <Text size="xs" c="dimmed">
            {reason}
          </Text>
        </>
      ),
    },
    { label: 'Position', field: 'due.position', kind: 'quantity' },
    { label: 'Days left', field: 'due.daysLeft', kind: 'quantity', optional: true },
    {
      label: 'Quantity',
      kind: 'quantity',
      render: (line) => {
        const text = quantityOf(line, quantities);
        return (
          <TextInput
            w={96}
            ml="auto"
            size="xs"
            inputMode="decimal"
            styles={{ input: { textAlign: 'right' } }}
            inputWrapperOrder={['input', 'description', 'error']}
            aria-label={`Quantity of ${line.due.product?.productId} to ${line.action}`}
            value={text}
            readOnly={!mayOrder}
            error={readQuantity(text) === null && 'Not a number'}
            description={objectionTo(line, unitsOf(line, quantities))}
            onChange={({ target }) => onChange(line.key, target.value)}
          />
        );
      },
    },
    {
      label: 'Unit price',
      kind: 'unitMoney',
      cost: true,
      render: (line) => isBought && formatUnitMoney(price(line)),
      optional: true,
    },
    {
      label: 'Subtotal',
      kind: 'money',
      cost: true,
      optional: true,
      render: (line) =>
        isBought && formatMoney(price(line) === null ? null : Number(price(line)) * unitsOf(line, quantities)),
    },
  ];
  const count = formatCount(lines.length, 'product');
  const total = totalOf(lines, quantities);
  const action = (
    <Only role="operator">
      <Button variant="default" size="compact-sm" disabled={waits} onClick={onOrder}>
        {isBought ? 'Make this draft' : 'Make these drafts'}
      </Button>
    </Only>
  );
  return (
    <Panel title={title} about={`${count}${total && `, ${total}`}. ${about}`} actions={action} flush>
      <DataTable
        label={title}
        rows={lines.slice(0, shown)}
        columns={columns}
        rowActions={({ due }) => (
          <OutlookButton
            url={due.reorderSuggestionUrl ?? ''}
            title={due.product?.productId ?? ''}
            quantity={linesOf(due).reduce((sum, line) => sum + unitsOf(line, quantities), 0)}
          />
        )}
      />
      {lines.length > shown && (
        <Button variant="subtle" m="xs" onClick={() => setShown(shown + 4 * SHOWN)}>
          Show more ({formatQuantity(lines.length - shown)} left, which are ordered too)
        </Button>
      )}
    </Panel>
  );
}
