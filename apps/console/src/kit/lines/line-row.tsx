import { ActionIcon, NativeSelect, Text, TextInput } from '@mantine/core';
import { IconRowInsertBottom, IconTrash } from '@tabler/icons-react';
import { decimal } from '@tallyhouse/domain';
import { type ReactNode, memo, useEffect, useRef } from 'react';
import { usePlace } from '../form/form-context';
import { Picker } from '../form/picker';
import { binsOf } from '../form/sources';
import { formatQuantity } from '../table/format';
import { Tag } from '../table/status';
import { type Line, type LineColumn, amountOf, textOf } from './line';

interface LineRowProps {
  line: Line;
  path: string;
  /** The quantity comes first. */
  columns: LineColumn[];
  location: string;
  places: Set<string>;
  /** A refusal of this line, and the column that it names. */
  refusal?: string;
  refusedColumn?: string;
  latest: boolean;
  /** How much of what is expected has been entered. */
  progress?: string;
  /** A new one moves the focus to the lot. */
  asksLot?: symbol;
  onSplit: (line: Line) => void;
  /** Null removes the line. */
  onChange: (key: string, fields: Record<string, unknown> | null) => void;
}

function Progress({ expected, quantity }: { expected: string; quantity: unknown }): ReactNode {
  const order = decimal.compare(amountOf(quantity), expected);
  return (
    <Tag tone={order === 0 ? 'good' : order > 0 ? 'warning' : 'neutral'}>
      {formatQuantity(amountOf(quantity))} of {formatQuantity(expected)}
    </Tag>
  );
}

function Cell({ column, row }: { column: LineColumn; row: LineRowProps }): ReactNode {
  const { name, label, kind, options, suggestions, required } = column;
  const { line, path, places, location, columns, refusedColumn, onChange } = row;
  usePlace(places, `${path}.${name}`);
  const input = useRef<HTMLInputElement>(null);
  const asked = name === 'lotId' && row.asksLot;
  useEffect(() => {
    if (asked) input.current?.focus();
  }, [asked]);
  const isQuantity = column === columns[0];
  const set = (value: string): void => onChange(line._key, { [name]: value });
  const common = {
    'aria-label': `${label} of ${line.product}`,
    value: textOf(line[name]),
    error: refusedColumn === name,
    required: required && (isQuantity ? line._expected === undefined && !line._needs : !line._skip),
  };
  return (
    <div className="line-cell" data-label={label}>
      {kind === 'bin' ? (
        <Picker {...common} source={binsOf(location)} onChange={set} />
      ) : options ? (
        <NativeSelect
          {...common}
          data={[{ value: '', label: '' }, ...options]}
          onChange={({ target }) => set(target.value)}
        />
      ) : (
        <TextInput
          {...common}
          ref={input}
          list={suggestions && `${line._key}-${name}`}
          data-quantity={isQuantity || undefined}
          type={kind === 'date' ? 'date' : 'text'}
          inputMode={kind === 'number' ? 'decimal' : undefined}
          autoComplete="off"
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => set(target.value)}
        />
      )}
      {suggestions && (
        <datalist id={`${line._key}-${name}`}>
          {suggestions.map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
      )}
    </div>
  );
}

/** Memoised, because a document may have a thousand lines and a scan changes one. */
export const LineRow = memo(function LineRow(row: LineRowProps): ReactNode {
  const { line, path, columns, places, refusal, latest, onChange } = row;
  usePlace(places, path);
  return (
    <div
      className="line"
      role="group"
      aria-label={`Line ${line.product}`}
      data-refused={refusal && ''}
      data-latest={latest || undefined}
    >
      <div className="line-product">
        <div>
          <Text size="sm" fw={550}>
            {line.product}
          </Text>
          <Text size="xs" c="dimmed">
            {line._title}
          </Text>
        </div>
        {line._expected !== undefined && <Progress expected={line._expected} quantity={row.progress} />}
      </div>
      {columns.map((column) => (
        <Cell key={column.name} column={column} row={row} />
      ))}
      <div className="line-buttons">
        {columns.some(({ name }) => name === 'lotId' || name === 'sublocation') && (
          <ActionIcon
            variant="subtle"
            color="gray"
            size={36}
            title="Another lot or bin"
            aria-label={`Another lot or bin of ${line.product}`}
            onClick={() => row.onSplit(line)}
          >
            <IconRowInsertBottom size={16} />
          </ActionIcon>
        )}
        <ActionIcon
          title="Remove"
          variant="subtle"
          color="gray"
          size={36}
          aria-label={`Remove ${line.product}`}
          onClick={() => onChange(line._key, null)}
        >
          <IconTrash size={16} />
        </ActionIcon>
      </div>
      {refusal && (
        <div className="line-problem" role="alert">
          {refusal}
        </div>
      )}
    </div>
  );
});
