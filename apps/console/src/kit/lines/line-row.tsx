import { ActionIcon, NativeSelect, Text, TextInput } from '@mantine/core';
import { type Icon, IconChevronDown, IconCopyPlus, IconTrash } from '@tabler/icons-react';
import { decimal } from '@tallyhouse/domain';
import { type ReactNode, memo, useEffect, useRef, useState } from 'react';
import { usePlace } from '../form/form-context';
import { useNumberText } from '../form/number-text';
import { Picker } from '../form/picker';
import { binsOf } from '../form/sources';
import { formatQuantity } from '../table/format';
import { Tag } from '../table/status';
import { type Line, type LineColumn, type LineNote, amountOf, textOf } from './line';
import { LOT_AND_BIN } from './scan';
import type { LineEdits } from './use-lines';
import { useLotInput } from './use-lot-input';
import type { Scanning } from './use-scanning';

interface LineRowProps extends Partial<LineNote> {
  line: Line;
  path: string;
  /** The quantity comes first. */
  columns: LineColumn[];
  location: string;
  places: Set<string>;
  /** A refusal of this line, and the column that it names. */
  refusal?: string;
  refusedColumn?: string;
  /** The last scan, if it went to this line. */
  scanned: Scanning['latest'];
  /** How much of what is expected has been entered. */
  progress?: string;
  edits: LineEdits;
  enterLot: Scanning['enterLot'];
}

function Progress({ expected, quantity }: { expected: string; quantity: unknown }): ReactNode {
  const order = decimal.compare(amountOf(quantity), expected);
  return (
    <Tag tone={order === 0 ? 'good' : order > 0 ? 'warning' : 'neutral'}>
      {formatQuantity(amountOf(quantity))} of {formatQuantity(expected)}
    </Tag>
  );
}

const isBlank = (line: Line, { name, required }: LineColumn): boolean => !required && !textOf(line[name]);

function Cell({ column, row }: { column: LineColumn; row: LineRowProps }): ReactNode {
  const { name, label, kind, options, suggestions, required, signed } = column;
  const { line, path, places, location, columns, refusedColumn, scanned, edits } = row;
  usePlace(places, `${path}.${name}`);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (name === 'lotId' && scanned?.asksLot) input.current?.focus();
  }, [name, scanned]);
  const isQuantity = column === columns[0];
  const set = (value: string): void => edits.change(line._key, { [name]: value });
  const text = {
    value: textOf(line[name]),
    onChange: ({ target }: { target: { value: string } }) => set(target.value),
  };
  const number = useNumberText(text);
  const lot = useLotInput(text, (entered, before) => row.enterLot(line._key, entered, before));
  const common = {
    'aria-label': `${label} of ${line.product}`,
    value: text.value,
    error: refusedColumn === name,
    required: required && (isQuantity ? line._expected === undefined && !line._needs : !line._skip),
  };
  return (
    <div className="line-cell" data-label={label} data-blank={isBlank(line, column) || undefined}>
      {kind === 'bin' ? (
        <Picker {...common} source={binsOf(location)} onChange={set} />
      ) : options ? (
        <NativeSelect {...common} data={[{ value: '', label: '' }, ...options]} onChange={text.onChange} />
      ) : (
        <TextInput
          {...common}
          ref={input}
          list={suggestions && `${line._key}-${name}`}
          data-quantity={isQuantity || undefined}
          type={kind === 'date' ? 'date' : 'text'}
          inputMode={kind === 'number' && !signed ? 'decimal' : undefined}
          autoComplete="off"
          onFocus={({ target }) => target.select()}
          {...(kind === 'number' ? number : name === 'lotId' ? lot : text)}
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

interface LineButtonProps {
  /** What it does, up to the SKU. */
  label: string;
  of: Line;
  icon: Icon;
  act: () => void;
  className?: string;
}

function LineButton({ label, of, icon: Picture, act, className }: LineButtonProps): ReactNode {
  const name = `${label} ${of.product}`;
  return (
    <ActionIcon
      className={className}
      variant="subtle"
      color="gray"
      size={36}
      title={name}
      aria-label={name}
      onClick={act}
    >
      <Picture size={17} />
    </ActionIcon>
  );
}

/** Memoised, because a document may have a thousand lines and a scan changes one. */
export const LineRow = memo(function LineRow(row: LineRowProps): ReactNode {
  const { line, path, columns, places, refusal, scanned, edits } = row;
  usePlace(places, path);
  const [opened, setOpened] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (scanned) element.current?.scrollIntoView({ block: 'nearest' });
  }, [scanned]);
  return (
    <div
      ref={element}
      className="line"
      role="group"
      aria-label={`Line ${line.product}`}
      data-refused={refusal && ''}
      data-latest={!!scanned || undefined}
      data-opened={opened || !!refusal || scanned?.asksLot || undefined}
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
        {row.note && <Tag tone={row.tone}>{row.note}</Tag>}
      </div>
      {columns.map((column) => (
        <Cell key={column.name} column={column} row={row} />
      ))}
      <div className="line-buttons">
        {columns.some((column) => isBlank(line, column)) && (
          <LineButton
            className="line-more"
            label="More about"
            of={line}
            icon={IconChevronDown}
            act={() => setOpened(true)}
          />
        )}
        {columns.some(({ name }) => LOT_AND_BIN.includes(name)) && (
          <LineButton label="Another lot or bin of" of={line} icon={IconCopyPlus} act={() => edits.split(line)} />
        )}
        <LineButton label="Remove" of={line} icon={IconTrash} act={() => edits.remove(line._key)} />
      </div>
      {row.why && !refusal && <div className="line-why">{row.why}</div>}
      {refusal && (
        <div className="line-problem" role="alert">
          {refusal}
        </div>
      )}
    </div>
  );
});
